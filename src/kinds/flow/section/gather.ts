import { maskedIn } from "../../../lib/export/gathering.js";
import { byKey, type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { Gathering } from "../../../lib/export/section.js";
import { sortedBy, withoutEmpty } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { gatherBuiltIns } from "../built-in/gather.js";
import { isStandIn } from "../built-in/plan.js";
import { Stock } from "../built-in/stock.js";
import { flows as entries } from "./entries.js";
import { FlowTrees, RETIRED_FLOW } from "./trees.js";

/** The changed built-in flows and the realm's own, each followed by its sub-flows. A config keeps its masks, since an omitted key would be removed. */
export async function gatherFlows(gathering: Gathering): Promise<JsonMap> {
  const { stored, initial, report, secrets } = gathering;
  const [trees, stock] = [new FlowTrees(stored.record), new Stock(initial.record, stored.record)];
  const flows = sortedBy(trees.topLevel, ({ record }) => String(record.alias)).map(({ record }) => record);
  const isBuiltIn = ({ alias, builtIn }: JsonMap): boolean =>
    builtIn === true && (stock.has(alias) || alias === RETIRED_FLOW);
  for (const { alias } of flows.filter((flow) => isStandIn(String(flow.alias), trees)))
    report.warn("", `An interrupted run left the flow '${alias}'. Apply the definition again, which clears it up.`);

  const aliases = flows.filter(isBuiltIn).map(({ alias }) => String(alias));
  const builtIn = await gatherBuiltIns(gathering, aliases, trees, stock);
  const [records, configs] = [byKey(builtIn.flows, "alias"), byKey(builtIn.configs, "alias")];
  const add = (flow: JsonMap, steps: unknown): void => {
    const record = withoutEmpty(flow);
    records.set(String(flow.alias), record);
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
