import type { DefinitionContext } from "../../../lib/export/section.js";
import { isBuiltIn } from "../built-in/plan.js";
import { declareDeleted } from "../built-in/restore.js";
import { FlowTrees } from "./trees.js";

/** For the definition's own flows. Given steps and configs are exact anyway, and built-in flows have their own plan. */
export function fillDefaults(context: DefinitionContext): void {
  const { definition, stored, isExact, coversBuiltIns } = context;
  if (coversBuiltIns) declareDeleted(context);
  if (!isExact("flows")) return;
  const [given, held] = [new FlowTrees(definition), new FlowTrees(stored.record)];
  for (const { record: top } of given.topLevel.filter(({ record }) => !isBuiltIn(record.alias, given, held))) {
    top.providerId ??= "basic-flow";
    top.authenticationExecutions ??= [];
    for (const alias of [top.alias, ...given.stepsUnder(top.alias).map(({ flowAlias }) => flowAlias)]) {
      const flow = given.flows.get(String(alias));
      if (flow) flow.record.description ??= "";
    }
  }
}
