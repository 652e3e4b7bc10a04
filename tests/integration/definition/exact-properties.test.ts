// The law of `exact`: whatever is changed in a realm, its gathered definition brings it back.
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "yaml";
import { comparable, futureRealm, shop } from "../../support/definitions.js";
import { drift } from "../../support/drift.js";

const EXACT = { exact: true, prune: true };
const SEED = Number(process.env.SEED ?? 21);
const ROUNDS = Number(process.env.ROUNDS ?? 8);
const randomNumbers = (seed) => {
  const numbers = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 5000 });
  return () => numbers.pop();
};

/** The names of the objects in which two exports differ, with those of all that they are a part of. */
function changedNames(one, other) {
  const named = (value) => {
    if (typeof value !== "object" || value === null) return [];
    const name =
      value.clientId ?? value.serviceAccountClientId ?? value.path ?? value.alias ?? value.name ?? value.realm;
    const own = [name, value.client, value.clientScope, value.identityProviderAlias]
      .filter((text) => typeof text === "string")
      .map((text) => [text, JSON.stringify(value)]);
    return [...own, ...Object.values(value).flatMap(named)];
  };
  const [first, second] = [one, other].map((realm) => new Set(named(realm).map((pair) => JSON.stringify(pair))));
  return [...first, ...second]
    .filter((pair) => !first.has(pair) || !second.has(pair))
    .map((pair) => JSON.parse(pair)[0]);
}

async function gatheredShop() {
  const { realm, config } = futureRealm();
  await config.succeed({ definition: shop() });
  const { gathered } = await config.succeed({ state: "gathered" });
  return { realm, config, definition: stringify(gathered.definition), original: await comparable(realm) };
}

test("check mode shows a change and no other, the run restores the export, and the next is quiet", async () => {
  const { realm, config, definition, original } = await gatheredShop();
  expect((await config.succeed({ definition, ...EXACT })).changes).toEqual([]);
  let restored = 0;
  for (let seed = SEED; seed < SEED + ROUNDS; seed++) {
    const done = await drift(realm, randomNumbers(seed), { records: 5, share: 0.4, others: 4 });
    const why = `seed ${seed}: ${done.join("; ")}`;
    const drifted = await comparable(realm);
    const review = await config.run({ definition, ...EXACT }, { check: true });
    expect([review.failed, review.changed], `${review.msg} ${why}`).toEqual([
      undefined,
      !isDeepStrictEqual(drifted, original),
    ]);

    const names = changedNames(original, drifted).map((name) => name.replace("REALM", realm.name));
    const lines = `${review.diff?.before}${review.diff?.after}`.split("\n");
    const titles = lines.filter((line) => /^(?!Plan: |Changes:$)\S/.test(line));
    const isOfRealm = (title) => /^(texts for|user profile|order of the profile|authorization settings)/.test(title);
    expect(
      titles.filter((title) => !isOfRealm(title) && !names.some((name) => title.includes(name))),
      why,
    ).toEqual([]);

    const applied = await config.run({ definition, ...EXACT });
    expect([applied.failed, applied.changes], `${applied.msg} ${why}`).toEqual([undefined, review.changes]);
    expect(await comparable(realm), why).toEqual(original);
    const again = await config.succeed({ definition, ...EXACT });
    expect(again.diff, why).toBeUndefined();
    restored += applied.changes.length;
  }
  expect(restored).toBeGreaterThan(ROUNDS * 3);
}, 1_800_000);

test("applying A, B and A again equals applying A", async () => {
  const { realm, config, definition } = await gatheredShop();
  const target = futureRealm();
  await target.config.succeed({ definition, ...EXACT });
  const first = await comparable(target.realm);
  let applied = 0;
  for (let seed = SEED; seed < SEED + ROUNDS / 2; seed++) {
    const done = await drift(realm, randomNumbers(-seed), { records: 4, share: 0.3, others: 6, editsTexts: false });
    const why = `seed ${seed}: ${done.join("; ")}`;
    const { gathered, skipped } = await config.succeed({ state: "gathered" });
    const other = await target.config.run({ definition: stringify(gathered.definition), ...EXACT });
    // The server stores some values that the modules refuse to write, and gathering names those.
    if (skipped.length === 0) expect(other.failed, `${other.msg} ${why}`).toBeUndefined();
    applied += other.changes.length;
    await target.config.succeed({ definition, ...EXACT });
    expect(await comparable(target.realm), why).toEqual(first);
    await config.succeed({ definition, ...EXACT });
  }
  expect(applied).toBeGreaterThan(ROUNDS);
}, 1_800_000);
