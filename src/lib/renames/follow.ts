// Gives the new names to the records in which the server would keep the old ones.

import type { Workflow } from "../keycloak/workflows.js";
import {
  ofClientPolicy,
  ofClientProfile,
  ofProfileAttribute,
  ofProtocolMapper,
  ofProviderMapper,
  ofRegistrationPolicy,
  ofStepConfig,
  ofSubFlowCondition,
  type Reference,
  type Replace,
  rewrite,
} from "../references/index.js";
import { isMap } from "../util/json.js";
import { namedByWorkflow, renameInWorkflow } from "../workflows/names.js";
import type { NewNames } from "./new-names.js";
import { isStandIn } from "./stand-in-names.js";

type Json = Record<string, unknown>;

/** The names in one of the server's records, whose sort is told by its keys. */
export function referencesIn(record: object): Reference[] {
  const { config, protocolMapper, identityProviderMapper, providerId, alias, conditions, executors } = record as Json;
  if (isWorkflow(record)) return namedByWorkflow(record);
  if (conditions) return ofClientPolicy(record);
  if (executors) return ofClientProfile(record);
  if (!isMap(config)) return ofProfileAttribute(record);
  if (protocolMapper) return ofProtocolMapper({ config });
  if (providerId === "allowed-client-templates") return ofRegistrationPolicy(config);
  const mapperType = identityProviderMapper ?? providerId;
  if (mapperType) return ofProviderMapper(String(mapperType), config);
  return alias ? [...ofStepConfig(undefined, config), ...ofSubFlowCondition(config)] : [];
}

/** Changes `record` in place. */
export function follow(record: object, names: NewNames): void {
  const references = referencesIn(record);
  const replace: Replace = (reference) => names.textOf(reference);
  if (isWorkflow(record)) renameInWorkflow(record, (to) => names.textOf({ path: "", key: "", to }));
  else rewrite(record, references, replace);
  // Only a condition that asked for `executed` gets a stand-in for its sub-flow.
  if (references.some((one) => one.key === "flow_to_check" && isStandIn(one.to.name) && replace(one)))
    Object.assign((record as Json).config as Json, { check_result: "executed" });
}

export function followed<T extends object>(record: T, names: NewNames): T {
  const copy = structuredClone(record);
  follow(copy, names);
  return copy;
}

function isWorkflow(record: object): record is Workflow {
  return "steps" in record && Array.isArray(record.steps);
}
