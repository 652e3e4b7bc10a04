import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { afterEdit, anyOrder, editsBetween, seamlessOrder } from "../../src/kinds/flow/built-in/edits.js";
import { isRetiredAsMade, Stock } from "../../src/kinds/flow/built-in/stock.js";
import { flowsIn, stepsOf, treeOf } from "../../src/kinds/flow/built-in/tree.js";
import { wantedFlow } from "../../src/kinds/flow/built-in/wanted.js";
import { FlowTrees } from "../../src/kinds/flow/section/trees.js";
import { newRealm } from "../../src/lib/export/new-realm.js";
import { toTree } from "../../src/lib/flows/walk/tree.js";
import { walk } from "../../src/lib/flows/walk/walk.js";
import { flowsOf22, stepIn } from "../support/built-in-flows.js";
import { importedFlows, step, subFlow } from "../support/flows.js";

const tree = (realm, alias) => treeOf(alias, new FlowTrees(realm));
const ALIASES = new FlowTrees(newRealm("shop")).topLevel.map(({ record }) => String(record.alias));

/** What a run would write, and what it would name. */
function planned(stored, given, alias = "browser") {
  const current = tree(stored, alias);
  const { flow, unmet } = wantedFlow(current, given && tree(given, alias), new Stock(newRealm("shop"), stored));
  const words = (edit) => {
    const { provider, subFlow } = stepsOf(current)[edit.position];
    return `${subFlow?.alias ?? provider}: ${edit.requirement ?? edit.alias ?? "config"}`;
  };
  const description = flow && flow.description !== current.description ? [flow.description] : [];
  return { writes: flow && [...editsBetween(current, flow).map(words), ...description], unmet };
}

function edited(realm, ...requirements) {
  for (const [flow, name, requirement] of requirements) stepIn(realm, flow, name).requirement = requirement;
  return realm;
}

describe("flows of another version", () => {
  const [newer, older] = [() => newRealm("shop"), () => ({ ...flowsOf22(), keycloakVersion: "26.7.3" })];

  test.each(ALIASES)("'%s' as any version made it needs no write, listed or not", (alias) => {
    for (const stored of [newer(), older()])
      for (const given of [undefined, newer(), older()])
        expect(planned(stored, given, alias)).toEqual({ writes: [], unmet: [] });
  });

  test("an upgraded realm goes back to its own version's flow", () => {
    const stored = edited(older(), ["Browser - Conditional OTP", "auth-otp-form", "ALTERNATIVE"]);
    stored.authenticationFlows.find(({ alias }) => alias === "browser").description = "Mine";
    expect(planned(stored, undefined).writes).toEqual(["auth-otp-form: REQUIRED", "browser based authentication"]);
  });

  test("an old export that requires OTP of all also lets them set it up", () => {
    const given = edited(older(), ["forms", "Browser - Conditional OTP", "REQUIRED"]);
    expect(planned(newer(), given).writes).toEqual(["Browser - Conditional 2FA: REQUIRED", "auth-otp-form: REQUIRED"]);
  });

  test("an edit of a step that the realm lacks is named, and the others are made", () => {
    const given = edited(newer(), ["browser", "Organization", "DISABLED"], ["browser", "auth-cookie", "DISABLED"]);
    expect(planned(older(), given)).toEqual({
      writes: ["auth-cookie: DISABLED"],
      unmet: [expect.stringContaining("'Organization'")],
    });
  });

  test("the flow that Keycloak 22 removed counts only if someone had changed it", () => {
    const challenge = (otp) => {
      const options = [step("basic-auth"), step("basic-auth-otp", otp), step("auth-spnego", "DISABLED")];
      const steps = [step("no-cookie-redirect"), subFlow("Authentication Options", "REQUIRED", options)];
      return tree(importedFlows({ "http challenge": steps }), "http challenge");
    };
    expect([challenge("DISABLED"), challenge("REQUIRED")].map(isRetiredAsMade)).toEqual([true, false]);
  });

  test("no step is disabled in favour of one that cannot be added", () => {
    const byKey = edited(
      newer(),
      ["Browser - Conditional 2FA", "auth-otp-form", "DISABLED"],
      ["Browser - Conditional 2FA", "webauthn-authenticator", "REQUIRED"],
    );
    expect(planned(older(), byKey)).toEqual({ writes: undefined, unmet: [expect.stringContaining("webauthn")] });
    const custom = edited(newer(), ["direct grant", "direct-grant-validate-password", "DISABLED"]);
    custom.authenticationFlows
      .find(({ alias }) => alias === "direct grant")
      .authenticationExecutions.push({ authenticator: "pin", requirement: "REQUIRED", priority: 25 });
    expect(planned(newer(), custom, "direct grant").writes).toBeUndefined();
    expect(planned(custom, undefined, "direct grant").writes).toBeUndefined();
  });
});

describe("the order of writes", () => {
  const PURPOSES = {
    browser: "browser",
    "direct grant": "direct_grant",
    "reset credentials": "reset_credentials",
    "first broker login": "first_login",
  };
  const change = fc.record({
    step: fc.nat(),
    to: fc.oneof(
      ...["REQUIRED", "ALTERNATIVE", "DISABLED", "CONDITIONAL"].map((requirement) => fc.constant({ requirement })),
      fc.integer({ min: 0, max: 5 }).map((tens) => ({ priority: 10 * tens + 1 })),
      fc.constant({ config: { alias: "set", values: { defaultProvider: "partner", included: "true" } } }),
    ),
  });

  function withChanges(flow, changes) {
    const copy = structuredClone(flow);
    const steps = stepsOf(copy);
    for (const { step, to } of changes) {
      const target = steps[step % steps.length];
      if (to.config) target.config = target.provider && { ...to.config, alias: `config ${target.position}` };
      else Object.assign(target, to.priority ? { priority: to.priority + target.position / 100 } : to);
    }
    for (const { steps } of flowsIn(copy)) steps.sort((one, other) => one.priority - other.priority);
    return copy;
  }

  /** By the model: the kinds of login that get through, each by whether it proved anything, and the proof that it lacked. */
  function admitted(flow, purpose) {
    const kinds = ["password", "otp", "email", "cookie"].flatMap((proof) => {
      const { ways } = walk(toTree(flow), { purpose, aids: ["session"], seeks: (_node, used) => used === proof });
      return ways.map(({ sought, isProven }) => `${proof} ${sought}, proven: ${isProven}`);
    });
    return new Set(kinds);
  }

  function isSafe(old, order, purpose) {
    const states = [old];
    for (const edit of order) states.push(afterEdit(states.at(-1), edit));
    const [first, ...later] = states.map((state) => admitted(state, purpose));
    const last = later.at(-1) ?? first;
    const isOneOfBoth = (kind) => first.has(kind) || last.has(kind);
    const ofBoth = [...first].filter((kind) => last.has(kind));
    return later.every((between) => [...between].every(isOneOfBoth) && ofBoth.every((kind) => between.has(kind)));
  }

  test("without a stand-in, no state lets in whom both flows refuse, or refuses whom both let in", () => {
    const seen = { severalWrites: 0, unsafeInAnyOrder: 0 };
    const changes = (minLength) => fc.array(change, { minLength, maxLength: 4 });
    const property = fc.property(
      fc.constantFrom(...Object.keys(PURPOSES)),
      changes(0),
      changes(2),
      (alias, one, other) => {
        const changed = withChanges(tree(newRealm("shop"), alias), one);
        for (const [position, step] of stepsOf(changed).entries()) step.position = position;
        const wanted = withChanges(changed, other);
        const edits = editsBetween(changed, wanted);
        const order = seamlessOrder(changed, edits);
        const outline = (flow) =>
          stepsOf(flow).map(({ position, requirement, config }) => [position, requirement, config]);
        expect(outline((order ?? edits).reduce(afterEdit, changed))).toEqual(outline(wanted));
        if (order) expect(isSafe(changed, order, PURPOSES[alias])).toBe(true);
        if (order?.length > 1) seen.severalWrites++;
        if (!order && !isSafe(changed, anyOrder(changed, edits), PURPOSES[alias])) seen.unsafeInAnyOrder++;
      },
    );
    fc.assert(property, { seed: 21, numRuns: 200 });
    // Both ways are taken, and the model can tell an unsafe order.
    expect(seen.severalWrites).toBeGreaterThan(20);
    expect(seen.unsafeInAnyOrder).toBeGreaterThan(0);
  });
});
