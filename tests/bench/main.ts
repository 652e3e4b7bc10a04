// npm run bench [-- WORDS]: times every row, and writes the figures into the manual. WORDS choose rows by their
// titles, which are then only printed.
// With BENCH_AGAINST set to a built checkout of another release, each row times the executables of the two in turns.
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { bundleModules } from "../../build/bundle.js";
import { createAnsibleHome } from "../../build/setup/ansible.js";
import { run, withProgress } from "../../build/setup/commands.js";
import { keycloakForTests } from "../../build/setup/keycloak.js";
import { findPython, pythonTools } from "../../build/setup/python.js";
import { bareClient } from "./bare-client.js";
import { contenders } from "./contenders.js";
import { startRelay } from "./relay.js";
import { isPlain, loadRows } from "./rows.js";
import { detailLines, detailsTable, writeFigures } from "./tables.js";

const earlierCheckout = process.env.BENCH_AGAINST;
// An executable runs only a row's first task, so work that changes something needs a new realm each time.
const againstEarlier = ({ work, ...row }) => ({
  ...row,
  who: ["executable", "earlier"],
  work: { ...work, repeatable: work.repeatable && !work.changes },
});
const ALL_ROWS = await loadRows();
// Releases before 0.3.0 cannot plan with a viewer's account.
const ROWS = earlierCheckout ? ALL_ROWS.filter(({ work }) => !work.account).map(againstEarlier) : ALL_ROWS;
const LEGACY_ROUNDS = 3;
const WARM_UP_SECONDS = 180;

const isChosen = (title) => process.argv.length === 2 || process.argv.slice(2).some((words) => title.includes(words));

const python = await findPython(13);
const [tools, legacyTools, keycloak] = await Promise.all([
  pythonTools(["ansible-core==2.22.*"], python),
  // Only for its community.general. In later packages, the Keycloak modules have moved to a collection that is not included.
  pythonTools(["ansible==14.*"], python),
  keycloakForTests(),
  bundleModules(),
]);
const home = createAnsibleHome();
process.on("exit", home.remove);
const legacyCollection = join(
  (await run(join(legacyTools, "python"), ["-c", "import sysconfig; print(sysconfig.get_path('purelib'))"])).trim(),
  "ansible_collections/community/general",
);
const namespace = join(home.folder, "collections/ansible_collections/community");
mkdirSync(namespace);
symlinkSync(legacyCollection, join(namespace, "general"));
const ways = contenders({ keycloak, tools, home: home.folder, earlierCheckout });

/** A realm that is ready for `work`, for as long as `use` runs. */
async function inNewRealm(work, use) {
  const realm = `bench-${crypto.randomUUID()}`;
  const request = bareClient(keycloak.url, keycloak);
  await request("POST", "", { realm, enabled: true, ...work.realm });
  try {
    await work.prepare?.(request, realm);
    return await use(realm);
  } finally {
    await request("DELETE", `/${realm}`);
    await work.cleanUp?.();
  }
}

/** The contenders take turns, so that the server's warming favours none. Round 0 counts requests and is not timed. */
async function measureRow({ work, who, rounds = 5, delay = 0 }, sharedRealm) {
  const results = Object.fromEntries(who.map((name) => [name, { runs: [] }]));
  const relay = await startRelay(keycloak.url, delay);
  for (let round = 0; round <= rounds; round++) {
    for (const name of who.filter((candidate) => candidate !== "legacy" || round <= LEGACY_ROUNDS)) {
      const attempt = (realm) => ways[name](work, round === 0 || delay > 0 ? relay.url : keycloak.url, realm);
      relay.count = 0;
      const result = await (sharedRealm ? attempt(sharedRealm) : inNewRealm(work, attempt));
      if (round === 0) results[name].requests = relay.count * ((name === "legacy" && work.legacyScale) || 1);
      else results[name].runs.push(result);
    }
  }
  relay.close();
  return results;
}

/** A new server compiles its own code for minutes, which would slow the first rows and flatter the tenfold ones. */
async function warmUp() {
  const end = Date.now() + WARM_UP_SECONDS * 1000;
  while (Date.now() < end) {
    for (const { work } of ROWS.filter(isPlain)) {
      await inNewRealm(work, (realm) => ways.floor(work, keycloak.url, realm));
    }
  }
}

if (!process.env.KEYCLOAK_URL) await withProgress(`Warming the server for ${WARM_UP_SECONDS} s`, warmUp);

const server = await bareClient(keycloak.url, keycloak)("GET", "/../serverinfo");
const packages = await run(join(tools, "pip"), ["list", "--format=freeze"]);
const [, coreVersion] = packages.match(/^ansible.core==(.*)/m);
const legacyVersion = JSON.parse(readFileSync(join(legacyCollection, "MANIFEST.json"), "utf8")).collection_info.version;
const machine = `${cpus().length} cores of an ${cpus()[0].model}, with Node ${process.versions.node}, Keycloak ${server.systemInfo.version}, ansible-core ${coreVersion} and community.general ${legacyVersion}`;
console.log(`\n${machine}\n\n${detailsTable([])}`);

const measured = [];
for (const row of ROWS.filter(({ title }) => isChosen(title))) {
  const results = await (row.work.repeatable
    ? inNewRealm(row.work, (realm) => measureRow(row, realm))
    : measureRow(row));
  measured.push({ ...row, results });
  for (const cells of detailLines({ ...row, results })) console.log(`| ${cells.join(" | ")} |`);
}
if (process.argv.length === 2 && !earlierCheckout) writeFigures(measured, machine);
await keycloak.stop();
