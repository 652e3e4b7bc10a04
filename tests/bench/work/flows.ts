import { PLAYBOOKS, range } from "../rows.js";

/** Six steps, two of them sub-flows, for each of `blocks`. */
function flowSteps(blocks, cookie) {
  const step = (providerId, requirement = "REQUIRED") => ({ providerId, requirement });
  return range(blocks).flatMap((block) => [
    step("auth-cookie", cookie),
    {
      subFlow: `forms ${block}`,
      requirement: "ALTERNATIVE",
      authenticationExecutions: [
        step("auth-username-password-form"),
        {
          subFlow: `otp ${block}`,
          requirement: "CONDITIONAL",
          authenticationExecutions: [step("conditional-user-configured"), step("auth-otp-form")],
        },
      ],
    },
  ]);
}

/** Builds a flow and binds it. Gives the requests that would take `suffix` off its names. */
async function bindNewFlow(request, realm, steps, suffix) {
  const renames = [];
  async function build(alias, topLevel, children) {
    const flow = { alias, topLevel, providerId: "basic-flow" };
    const parentFlow = await request("POST", `/${realm}/authentication/flows`, { ...flow, alias: alias + suffix });
    renames.push(() => request("PUT", `/${realm}/authentication/flows/${parentFlow}`, flow));
    for (const [priority, { providerId, subFlow, requirement, authenticationExecutions }] of children.entries()) {
      const target = subFlow
        ? { authenticatorFlow: true, flowId: await build(subFlow, false, authenticationExecutions) }
        : { authenticator: providerId };
      await request("POST", `/${realm}/authentication/executions`, { parentFlow, priority, requirement, ...target });
    }
    return parentFlow;
  }
  await build("bench", true, steps);
  await request("PUT", `/${realm}`, { browserFlow: `bench${suffix}` });
  return renames;
}

function swaps(count, blocks = 1) {
  const tasks = range(count).map((index) => ({
    alias: "bench",
    authenticationExecutions: flowSteps(blocks, index % 2 ? "ALTERNATIVE" : "DISABLED"),
  }));
  return {
    module: "authentication_v2",
    legacyModule: "keycloak_authentication_v2",
    repeatable: count % 2 === 0,
    changes: true,
    prepare: (request, realm) => bindNewFlow(request, realm, flowSteps(blocks, "ALTERNATIVE"), ""),
    tasks,
    legacyTasks: tasks,
    async floor(connect, realm) {
      for (const { authenticationExecutions } of tasks) {
        const request = connect();
        const [flows] = await Promise.all(
          ["flows", "flows/bench/executions"].map((path) => request("GET", `/${realm}/authentication/${path}`)),
        );
        const renames = await bindNewFlow(request, realm, authenticationExecutions, " new");
        await request("DELETE", `/${realm}/authentication/flows/${flows.find(({ alias }) => alias === "bench").id}`);
        for (const rename of renames) await rename();
      }
    },
  };
}

export const rows = [
  { title: "6 swaps of a bound six-step flow", headline: 10, work: swaps(6), who: PLAYBOOKS },
  { title: "Tenfold: 6 swaps of a 60-step flow", work: swaps(6, 10), who: ["playbook", "floor"], rounds: 1 },
  { title: "50 ms delay: a swap", work: swaps(1), who: [...PLAYBOOKS, "executable"], delay: 50, rounds: 3 },
];
