import { maskedIn } from "../../../lib/export/gathering.js";
import { isSame, type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { Gathering } from "../../../lib/export/section.js";
import { sortedBy, withoutEmpty } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { flows as entries } from "./entries.js";
import { FlowTrees, RETIRED_FLOW } from "./trees.js";

/** The realm's own flows, each followed by its sub-flows. A config keeps its masks, since an omitted key would be removed. */
export async function gatherFlows(gathering: Gathering): Promise<JsonMap> {
  const { stored, initial, skipped, secrets } = gathering;
  const [trees, usual] = [new FlowTrees(stored.record), new FlowTrees(initial.record)];
  const flows = sortedBy(trees.topLevel, ({ record }) => String(record.alias)).map(({ record }) => record);
  const isBuiltIn = ({ alias, builtIn }: JsonMap): boolean =>
    builtIn === true && (usual.flows.has(String(alias)) || alias === RETIRED_FLOW);
  for (const { alias } of flows.filter(isBuiltIn)) {
    const reason = `this built-in flow is not as Keycloak ${initial.record.keycloakVersion} makes it. To carry it over, use a copy of it.`;
    if (!isSame(trees.outline(alias), usual.outline(alias)))
      skipped.push({ kind: "flow", name: String(alias), reason });
  }

  const [records, configs] = [new Map<unknown, JsonMap>(), new Map<string, JsonMap>()];
  const add = (flow: JsonMap, steps: unknown): void => {
    const record = withoutEmpty(flow);
    records.set(flow.alias, record);
    record.authenticationExecutions = mapsIn(steps).map((step) => {
      const { subFlow, subFlowType = "basic-flow", description, providerId, requirement } = step;
      const { alias, config } = mapOf(step.authenticationConfig);
      if (alias) configs.set(String(alias), { alias, config });
      if (subFlow)
        add({ alias: subFlow, description, providerId: subFlowType, topLevel: false }, step.authenticationExecutions);
      return withoutEmpty({
        authenticator: providerId,
        flowAlias: subFlow,
        authenticatorFlow: subFlow && true,
        requirement,
        authenticatorConfig: alias,
      });
    });
  };
  const own = flows.filter((flow) => !isBuiltIn(flow));
  for (const { gathered } of await concurrently(own, ({ alias }) => entries.gather(gathering, { alias }))) {
    const { alias, description, providerId, authenticationExecutions } = mapOf(gathered);
    add({ alias, description, providerId, topLevel: true }, authenticationExecutions);
  }
  for (const [alias, { config }] of configs)
    secrets.push(...maskedIn(config).map((key) => `authenticatorConfig[${alias}].config.${key}`));
  return {
    authenticationFlows: [...records.values()],
    authenticatorConfig: sortedBy(configs.values(), ({ alias }) => String(alias)),
  };
}
