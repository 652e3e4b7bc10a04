import fc from "fast-check";
import { expect, test } from "vitest";
import { sameSteps } from "../../src/kinds/flow/flow/compare.js";
import { innerNames, nameKey, withInnerNames } from "../../src/kinds/flow/flow/names.js";
import { planOperations } from "../../src/kinds/flow/swap/plan.js";
import { TemporaryNames } from "../../src/kinds/flow/swap/temporary-names.js";
import { allSteps, referredSubFlow } from "../../src/lib/flows/model.js";

const names = new TemporaryNames("main", "_t");

// Few names, some with the suffix already, so that old, new and temporary ones collide often.
const innerAliases = fc.shuffledSubarray(["a", "b", "c", "a_t", "b_t_t"]);
const flows = fc
  .record({
    subFlows: innerAliases,
    configs: innerAliases,
    refers: fc.boolean(),
    description: fc.constantFrom("", "x"),
  })
  .map(({ subFlows, configs, refers, description }) => {
    const nested = subFlows.reduce(
      (steps, alias) => [{ requirement: "REQUIRED", subFlow: { alias, type: "basic-flow", description: "", steps } }],
      [],
    );
    const provider = refers && subFlows.length > 0 ? "conditional-sub-flow-executed" : "auth-cookie";
    const steps = configs.map((alias) => ({
      requirement: "REQUIRED",
      provider,
      config: { alias, values: { flow_to_check: subFlows[0] ?? "" } },
    }));
    return { alias: "main", type: "basic-flow", description, steps: [...nested, ...steps] };
  });

/** The server's rules in miniature. Yields after every write. */
function* carryOut(server, operations) {
  const find = (alias) => server.flows.find((flow) => flow.alias === alias);
  for (const operation of operations) {
    if (operation.do === "build") {
      const partial = { ...structuredClone(operation.flow), alias: names.partial("00000000") };
      server.flows.push(partial);
      yield;
      partial.alias = operation.flow.alias;
    } else if (operation.do === "bind") {
      for (const { holder } of operation.bindings) {
        server.users.find((user) => user.holder === holder).flow = operation.to;
        yield;
      }
    } else if (operation.do === "delete") {
      server.flows.splice(server.flows.indexOf(find(operation.alias)), 1);
    } else {
      const flow = find(operation.alias);
      for (const [position, { step }] of allSteps(flow).entries()) {
        const { subFlow, config } = allSteps(operation.as)[position].step;
        (step.subFlow ?? step.config).alias = (subFlow ?? config).alias;
        yield;
      }
      for (const user of server.users)
        if (user.flow === flow.alias && user.kind !== "client_profile") user.flow = operation.as.alias;
      Object.assign(flow, { alias: operation.as.alias, description: operation.as.description });
    }
    yield;
  }
}

function expectSound(server) {
  const held = server.flows.flatMap((flow) => [{ kind: "flow", alias: flow.alias }, ...innerNames(flow)]).map(nameKey);
  expect(new Set(held).size).toBe(held.length);
  for (const user of server.users) {
    expect(names.isPartial(user.flow)).toBe(false);
    const steps = allSteps(server.flows.find(({ alias }) => alias === user.flow)).map(({ step }) => step);
    for (const referred of steps.flatMap((step) => referredSubFlow(step) ?? [])) {
      expect(steps.map(({ subFlow }) => subFlow?.alias)).toContain(referred);
    }
  }
}

function plan(server, desired, rewrite = false) {
  const { flows: stored, users } = structuredClone(server);
  const [main, temporary] = [names.alias, names.temporary].map((alias) => stored.find((flow) => flow.alias === alias));
  const partials = stored.filter(({ alias }) => names.isPartial(alias));
  return planOperations({ names, main, temporary, partials, users, foreignNames: [], rewrite }, desired);
}

test("interrupted anywhere, any number of times, with any declarations, bindings stay whole and the last run finishes", () => {
  const runs = fc.array(fc.record({ choice: fc.nat(2), writes: fc.nat(30), rewrite: fc.boolean() }), {
    minLength: 1,
    maxLength: 4,
  });
  const kinds = fc.subarray(["realm", "client", "client_profile"]);
  const property = fc.property(fc.tuple(flows, flows, flows), kinds, runs, (versions, userKinds, interrupted) => {
    const server = {
      flows: [structuredClone(versions[0])],
      users: userKinds.map((kind) => ({ kind, holder: kind, slot: "", flow: "main" })),
    };
    for (const [index, { choice, writes, rewrite }] of interrupted.entries()) {
      let written = 0;
      for (const _ of carryOut(server, plan(server, versions[choice], rewrite))) {
        expectSound(server);
        if (index < interrupted.length - 1 && written++ === writes) break;
      }
    }
    const desired = versions[interrupted.at(-1).choice];
    expect(server.flows).toEqual([desired]);
    expect(server.users.map(({ flow }) => flow)).toEqual(userKinds.map(() => "main"));
    expect(plan(server, desired)).toEqual([]);
  });
  fc.assert(property, { seed: 3, numRuns: 2000 });
});

test("a different name anywhere is a different flow", () => {
  const property = fc.property(flows, fc.nat(), (flow, pick) => {
    const all = innerNames(flow);
    fc.pre(all.length > 0);
    const chosen = nameKey(all[pick % all.length]);
    expect(sameSteps(flow, structuredClone(flow))).toBe(true);
    expect(
      sameSteps(
        flow,
        withInnerNames(flow, (kind, alias) => (nameKey({ kind, alias }) === chosen ? "other" : alias)),
      ),
    ).toBe(false);
  });
  fc.assert(property, { seed: 4 });
});
