import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { localPlay, playbook, scratchFolder } from "../support/ansible.js";
import { moduleIn } from "../support/module.js";
import { CLIENT_SECRET, useRealm } from "../support/realm.js";

const realm = useRealm();
const GATHER = { alias: "browser", state: "gathered" };

const flows = moduleIn("authentication_v2", realm);

async function expectGathers(folder) {
  const { gathered } = await flows.succeed(GATHER, { env: { REALMKIT_CODE_CACHE: folder } });
  expect(gathered.alias).toBe("browser");
}

async function filledCache() {
  const folder = scratchFolder();
  await expectGathers(folder);
  const files = readdirSync(folder).map((name) => join(folder, name));
  expect(files).not.toEqual([]);
  return { folder, files };
}

test("the first start writes a cache without secrets, and the next takes it as it is", async () => {
  const { folder, files } = await filledCache();
  const inodes = () => files.map((file) => statSync(file).ino);
  const before = inodes();
  await expectGathers(folder);
  expect(inodes()).toEqual(before);
  expect(files.filter((file) => readFileSync(file).includes(CLIENT_SECRET))).toEqual([]);
});

test("the modules share a folder", async () => {
  const { folder } = await filledCache();
  const env = { REALMKIT_CODE_CACHE: folder };
  const { gathered } = await moduleIn("password_policy", realm).succeed({ state: "gathered" }, { env });
  expect(gathered).toHaveProperty("rules");
  await expectGathers(folder);
});

test("a cache that Node cannot use is replaced, and one that cannot be written is done without", async () => {
  const { folder, files } = await filledCache();
  for (const file of files) writeFileSync(file, "from another Node");
  await expectGathers(folder);
  expect(files.filter((file) => readFileSync(file).includes("from another Node"))).toEqual([]);
  await expectGathers(join(folder, "no-such-folder"));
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
