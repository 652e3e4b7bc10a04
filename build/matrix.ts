// The tests that need a server on each Keycloak, and the playbook tests on the oldest and the newest ansible-core.
// Arguments choose among the runs, such as "26.0.8" or "ansible".
import { root } from "./paths.js";
import { capture } from "./setup/commands.js";
import { findPython } from "./setup/python.js";

interface Run {
  title: string;
  filters: string[];
  environment(): Promise<NodeJS.ProcessEnv>;
}

const runs: Run[] = [
  ...["26.0.8", "26.4.7", "26.7.3"].map((version) => ({
    title: `Keycloak ${version}`,
    filters: ["--project", "server"],
    environment: async () => ({ KEYCLOAK_VERSION: version, KEYCLOAK_URL: "" }),
  })),
  {
    title: "ansible-core 2.16",
    filters: ["tests/playbooks"],
    environment: async () => ({ ANSIBLE_CORE: "ansible-core==2.16.*", PYTHON: await findPython(10, 12) }),
  },
  {
    title: "ansible-core, newest",
    filters: ["tests/playbooks"],
    environment: async () => ({ ANSIBLE_CORE: "ansible-core>=2.22", PYTHON: await findPython(13) }),
  },
];

const wanted = process.argv.slice(2);
const chosen = runs.filter(({ title }) => wanted.length === 0 || wanted.some((part) => title.includes(part)));
if (chosen.length === 0) throw new Error(`Choose among: ${runs.map(({ title }) => title).join("; ")}`);

const summary: string[] = [];
for (const { title, filters, environment } of chosen) {
  console.log(`\n=== ${title}`);
  const env = { ...process.env, ...(await environment()) };
  const { status, stdout } = await capture("vitest", ["run", ...filters], { cwd: root, env, echo: true });
  summary.push(
    `${title}: ${stdout.match(/^\d+ passed, \d+ failed$/m)?.[0] ?? "did not run"}${status === 0 ? "" : " (FAILED)"}`,
  );
  if (status !== 0) process.exitCode = 1;
}
console.log(`\n${summary.join("\n")}`);
