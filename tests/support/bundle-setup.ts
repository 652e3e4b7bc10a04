import { bundleModules } from "../../build/bundle.js";

/** The tests of refusals run the executables. */
export default async function setup() {
  await bundleModules();
}
