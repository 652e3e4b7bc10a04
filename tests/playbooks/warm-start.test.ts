import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { executablePath, warmStart } from "../../build/paths.js";
import { run } from "../../build/setup/commands.js";
import { localPlay, playbook, scratchFolder } from "../support/ansible.js";
import { CLIENT_SECRET, useRealm } from "../support/realm.js";

const realm = useRealm();
const GATHER = { alias: "browser", state: "gathered" };

async function expectGathers(cache) {
  const args = [warmStart, executablePath("authentication_v2"), cache, "-"];
  const output = await run(process.execPath, args, { input: JSON.stringify({ ...realm.connection, ...GATHER }) });
  expect(JSON.parse(output).gathered.alias).toBe("browser");
}

test("the first start writes a cache without secrets, and the next takes it as it is", async () => {
  const cache = join(scratchFolder(), "cache");
  await expectGathers(cache);
  const { ino } = statSync(cache);
  await expectGathers(cache);
  expect(statSync(cache).ino).toBe(ino);
  expect(readFileSync(cache).includes(CLIENT_SECRET)).toBe(false);
});

test("a cache that Node cannot use is replaced, and one that cannot be written is done without", async () => {
  const cache = join(scratchFolder(), "cache");
  writeFileSync(cache, "from another Node");
  await expectGathers(cache);
  expect(statSync(cache).size).toBeGreaterThan(100_000);
  await expectGathers(join(scratchFolder(), "no-such-folder/cache"));
});

test("the cache lasts as long as the playbook runs", async () => {
  const folder = scratchFolder();
  const tasks = [
    { "realmkit.keycloak.authentication_v2": GATHER },
    { assert: { that: `lookup('pipe', 'find ${folder} -name "realmkit-*.code"') | length > 0` } },
  ];
  await playbook(localPlay(realm.connection, tasks), [], { env: { ANSIBLE_LOCAL_TEMP: folder } });
  expect(readdirSync(folder)).toEqual([]);
});
