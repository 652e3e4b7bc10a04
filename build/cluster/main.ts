// The integration tests on a cluster, and then the tests that kill its nodes. Arguments go to vitest, and choose files.
import { root } from "../paths.js";
import { capture } from "../setup/commands.js";
import { startCluster } from "./cluster.js";

const env = { ...process.env, ...(await startCluster()) };
const { status } = await capture("vitest", ["run", ...process.argv.slice(2)], { cwd: root, env, echo: true });
process.exit(status ?? 1);
