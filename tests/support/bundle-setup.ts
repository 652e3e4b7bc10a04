import { bundleModules } from "../../build/bundle.js";

/** Runs once for all projects. The unit tests of refusals need the executables too. */
export default async function setup() {
  await bundleModules();
}
