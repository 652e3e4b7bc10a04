// What every module promises. A new module gets these tests by adding its sample to tests/support/samples/.
// Its refusals are tested without a server, in tests/unit/refusals/.
import { describe, expect, test } from "vitest";
import { importFromModule, mainModuleNames } from "../../build/paths.js";
import { runModule } from "../support/module.js";
import { startProxy } from "../support/proxy.js";
import { useRealm } from "../support/realm.js";
import { SECRET, samples } from "../support/samples.js";
import { asServerAdmin } from "../support/server.js";
import { offeredByServer } from "../support/server-samples.js";

describe.each(await offeredByServer(mainModuleNames()))("%s", async (name) => {
  const { schema } = await importFromModule(name, "options");
  const states = schema.properties.state.enum;
  const sample = samples[name];
  const realm = useRealm(sample.realm);
  const taskIn = (state) => (state === "present" ? sample.task(1) : { ...sample.subject, state });
  const managesRealm = name === "realm";
  const statesThatNeedRealm = { realm: [], realm_config: ["gathered"] }[name] ?? states;

  /** Every result here is searched for secrets, and every run in check mode for writes. */
  async function run(args, { check = false, connection = realm.connection } = {}) {
    const proxy = await startProxy();
    const result = await runModule(name, { ...connection, auth_keycloak_url: proxy.url, ...args }, { check });
    expect(JSON.stringify(result)).not.toMatch(SECRET);
    if (check) expect(proxy.writes()).toEqual([]);
    return { result, writes: proxy.writes() };
  }

  async function expectQuiet(args, options = {}) {
    const { result, writes } = await run(args, options);
    expect(result, result.msg).toMatchObject({ changed: false, changes: [] });
    expect([result.failed, result.diff, writes], result.msg).toEqual([undefined, undefined, []]);
    return result;
  }

  async function expectForetoldAndSettled(args, connection = realm.connection) {
    const before = await sample.observe(realm);
    const { result: review } = await run(args, { check: true, connection });
    expect(await sample.observe(realm)).toEqual(before);
    const { result: applied } = await run(args, { connection });
    expect(applied, applied.msg).toMatchObject({ changed: true, changes: review.changes, diff: review.diff });
    expect(applied.diff).toEqual(review.diff);
    expect(applied.diff.after).not.toEqual(applied.diff.before);
    expect([review.msg.includes("would be"), applied.msg.includes("would be")]).toEqual([true, false]);
    expect(await sample.observe(realm)).not.toEqual(before);
    await expectQuiet(args, { connection });
    await expectQuiet(args, { check: true, connection });
  }

  test.each([1, 2])("check mode foretells version %i, and a second run is quiet", async (version) => {
    await expectForetoldAndSettled(sample.task(version));
  });

  test("what is gathered is a whole task, which changes nothing", async () => {
    const { gathered } = await expectQuiet(taskIn("gathered"));
    expect(gathered.realm).toBe(realm.name);
    expect(gathered.state).toBeUndefined();
    // This admin could write to any realm, so a task that had lost its own would show.
    await expectQuiet(gathered, { connection: asServerAdmin });
    expect((await expectQuiet(taskIn("gathered"), { check: true })).gathered).toEqual(gathered);
  });

  test.each(sample.refusedOnceApplied ?? [])("check mode foretells the refusal of %j", async (args, message) => {
    const task = { ...sample.task(1), ...args };
    const [review, real] = [await run(task, { check: true }), await run(task)];
    expect(real.result, real.result.msg).toMatchObject({ failed: true, changed: false, changes: [] });
    expect(real.result.errors).toContainEqual(expect.stringContaining(message));
    expect(real.writes).toEqual([]);
    expect(review.result).toMatchObject({ failed: true, errors: real.result.errors });
  });

  test.each(statesThatNeedRealm)(
    "with state: %s, a missing realm is an error, but in check mode a warning",
    async (state) => {
      const typo = realm.name.slice(0, -1);
      const problem = `realm: realm '${typo}' does not exist. Did you mean '${realm.name}'?`;
      const args = { ...taskIn(state), realm: typo };
      const { result: real, writes } = await run(args);
      expect(real).toMatchObject({ failed: true, changed: false, errors: [problem] });
      expect(writes).toEqual([]);

      const { result: review } = await run(args, { check: true });
      expect(review.failed, review.msg).toBeUndefined();
      expect(review.warnings).toEqual([`${problem} A real run fails unless an earlier task creates it.`]);
      // An earlier task may create the realm, with something in it to change or delete.
      expect(review.changed).toBe(state !== "gathered");
      if (state === "gathered") expect(review.gathered.realm).toBe(typo);
      else expect(review.diff.after).not.toEqual(review.diff.before);
    },
  );

  if (states.includes("absent"))
    test("check mode foretells the removal, a second run is quiet, and so is what is then gathered", async () => {
      if (sample.beforeAbsent) expect((await run(sample.beforeAbsent)).result.failed).toBeUndefined();
      // The realm's own admin goes with it.
      const connection = managesRealm ? { ...asServerAdmin, realm: realm.name } : realm.connection;
      await expectForetoldAndSettled(taskIn("absent"), connection);
      await expectQuiet((await expectQuiet(taskIn("gathered"), { connection })).gathered, {
        connection: asServerAdmin,
      });
    });

  test("every option has a snake_case name, and `prune` also goes by `exclusive`", () => {
    const optionsIn = (node) =>
      typeof node === "object" && node !== null
        ? [...Object.entries(node.properties ?? {}), ...Object.values(node).flatMap(optionsIn)]
        : [];
    const spellings = optionsIn(schema).map(([option, { aliases = [] }]) => [option, ...aliases]);
    expect(spellings.filter((names) => names.every((one) => /[A-Z]/.test(one)))).toEqual([]);
    for (const names of spellings.filter((names) => names.includes("prune") || names.includes("exclusive")))
      expect(names).toEqual(["prune", "exclusive"]);
  });
});
