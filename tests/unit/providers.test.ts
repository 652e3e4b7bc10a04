import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { settle } from "../../src/kinds/federation/component.js";
import { FEDERATION_TYPE } from "../../src/lib/keycloak/components.js";
import { isSame, mergeConfig, pairMappers } from "../../src/lib/parts/provider-mappers.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { MASK } from "../../src/lib/util/masks.js";

const holds = (...property) => fc.assert(fc.property(...property), { seed: 16, numRuns: 1000 });

describe("pairing mappers", () => {
  const configOf = (...values) => fc.dictionary(fc.constantFrom("x", "y"), fc.constantFrom(...values));
  const mapperOf = (config) =>
    fc.record({ name: fc.constantFrom("a", "b", "c"), type: fc.constantFrom("s", "t"), config });
  const withIds = (mappers) =>
    mappers.map((one, index) => ({ ...one, id: `id${index}`, config: mergeConfig(one.config, {}) }));
  const storedMappers = fc.array(mapperOf(configOf("1", "2")), { maxLength: 6 }).map(withIds);
  const declaredMappers = fc.array(mapperOf(configOf("1", "2", "", MASK)), { maxLength: 6 });
  const pair = (stored, declared) => pairMappers(stored, declared, "type", new Report(new Task(false)));

  test("each stored mapper is either paired once or unlisted, and no mask or empty value is kept", () => {
    holds(storedMappers, declaredMappers, (stored, declared) => {
      const { pairs, unlisted } = pair(stored, declared);
      const ids = [...pairs.flatMap(({ before }) => before ?? []), ...unlisted].map(({ id }) => id);
      expect(ids.sort()).toEqual(stored.map(({ id }) => id));
      expect(pairs.flatMap(({ merged }) => Object.values(merged.config)).join("-")).toMatch(/^([12](-[12])*)?$/);
    });
  });

  test("a second run changes nothing, in whatever order the server lists namesakes", () => {
    holds(storedMappers, declaredMappers, (stored, declared) => {
      const left = withIds(pair(stored, declared).pairs.map(({ merged }) => merged));
      const { pairs, unlisted } = pair(left.toReversed(), declared);
      expect([pairs.filter(({ before, merged }) => !isSame(before, merged)), unlisted]).toEqual([[], []]);
    });
  });
});

describe("the secrets of a custom federation", () => {
  const properties = [{ name: "url" }, { name: "token", secret: true }, { name: "pin", secret: true }];
  const api = {
    serverInfo: { canKeepInvalidUsers: async () => true, componentTypes: async () => [{ id: "custom", properties }] },
  };
  const part = (config, more = {}) => ({ name: "a", type: "custom", providerType: FEDERATION_TYPE, config, ...more });
  const options = { realm: "shop", rewrite_masked: false, password_key: "a-key-of-sixteen-letters" };
  const run = (before, given) => {
    const merged = { ...part({}), ...before, config: mergeConfig(before?.config ?? {}, given) };
    return settle({ options, api }, { owner: "a", before, merged, given }, new Report(new Task(false)));
  };

  test("one is hidden from the start, and its fingerprint tells a new value", async () => {
    const { after, shown, difference } = await run(undefined, { url: "u", token: "s3cret" });
    expect([after.config.token, JSON.stringify([shown, difference]).includes("s3cret")]).toEqual(["s3cret", false]);
    expect((await run(shown, { token: "s3cret" })).difference).toBeUndefined();
    expect((await run(shown, { token: "s3cret-2" })).difference.after.config.token).toBe("(hidden, changed)");
  });

  test("two, or one beside a subType that is in use, stay unverified", async () => {
    const two = await run(part({ token: MASK, pin: MASK }), { token: "s3cret", pin: "s3cret" });
    expect([two.difference, two.unverified]).toEqual([undefined, ["config.pin", "config.token"]]);
    const taken = part({ token: MASK }, { subType: "theirs" });
    expect((await run(taken, { token: "s3cret" })).unverified).toEqual(["config.token"]);
    expect((await run(taken, { token: "s3cret", url: "u" })).after.subType).toBe("theirs");
  });
});
