// What a workflow names. It may come from a file that nobody has checked: whatever has another shape names nothing.
import { normalGroupPath } from "../keycloak/groups.js";
import type { Workflow, WorkflowStep } from "../keycloak/workflows.js";
import type { Address } from "../task/address.js";
import { isMap } from "../util/json.js";
import { expressionIn, replaceArguments, type Term, termsOf } from "./expression.js";

/** A name with its place in the workflow, in the server's keys, such as `steps[0].with.role`. */
export interface Named {
  path: string;
  key: string;
  to: Address;
}

type Reader = (name: string) => Address;

/** The server cuts at every slash, so a realm role with one in its name cannot be named. */
function role(text: string): Address {
  const [client, name] = text.split("/");
  return name ? { kind: "role", name, client } : { kind: "role", name: text };
}
const group: Reader = (path) => ({ kind: "group", name: normalGroupPath(path) });
const identityProvider: Reader = (alias) => ({ kind: "identity provider", name: alias.trim() });

/** The events of roles are not here: they match the role of that name in any client. */
const TERM_ARGUMENTS = new Map([
  ["has-role", role],
  ["is-member-of", group],
  ["has-identity-provider-link", identityProvider],
  ["user-group-membership-added", group],
  ["user-group-membership-removed", group],
  ["user-federated-identity-added", identityProvider],
  ["user-federated-identity-removed", identityProvider],
]);

const STEP_KEYS = new Map<unknown, [key: string, Reader]>([
  ["grant-role", ["role", role]],
  ["revoke-role", ["role", role]],
  ["join-group", ["group", group]],
  ["leave-group", ["group", group]],
  ["unlink-user", ["idp", identityProvider]],
]);

export function namedByTerm({ name, argument }: Term): Address | undefined {
  return argument === undefined ? undefined : TERM_ARGUMENTS.get(name)?.(argument);
}

function namedByStep(step: unknown): Named[] {
  if (!isMap(step) || !isMap(step.with)) return [];
  const [key, read] = STEP_KEYS.get(step.uses) ?? [];
  if (!key || !read) return [];
  const names = [step.with[key] ?? []].flat().map(String);
  return names
    .filter((name) => name !== "" && !(key === "idp" && name === "*"))
    .map((name) => ({ path: `with.${key}`, key, to: read(name) }));
}

/** The roles and groups that a step gives to people. */
export function givenByStep(step: WorkflowStep): Address[] {
  return ["grant-role", "join-group"].includes(step.uses) ? namedByStep(step).map(({ to }) => to) : [];
}

export function namedByWorkflow(workflow: Partial<Workflow>): Named[] {
  const expressions = Object.entries({ on: workflow.on, if: workflow.if }).map(([key, text]) => ({
    path: key,
    key,
    text,
  }));
  for (const [key, text] of Object.entries(workflow.concurrency ?? {}))
    expressions.push({ path: `concurrency.${key}`, key, text });
  const inExpressions = expressions.flatMap(({ path, key, text }) =>
    termsOf(expressionIn(text))
      .flatMap((term) => namedByTerm(term) ?? [])
      .map((to) => ({ path, key, to })),
  );
  const inSteps = [workflow.steps]
    .flat()
    .flatMap((step, index) => namedByStep(step).map((one) => ({ ...one, path: `steps[${index}].${one.path}` })));
  return [...inExpressions, ...inSteps];
}

/** Changes `workflow` in place. `newText` gives what to write for an object, or undefined to keep its name. */
export function renameInWorkflow(workflow: Workflow, newText: (to: Address) => string | undefined): void {
  const inTerm = (term: Term): string | undefined => {
    const to = namedByTerm(term);
    return to && newText(to);
  };
  const inExpressions = (holder: object, keys: string[]): void => {
    for (const [key, text] of Object.entries(holder))
      if (keys.includes(key) && typeof text === "string") Reflect.set(holder, key, replaceArguments(text, inTerm));
  };
  inExpressions(workflow, ["on", "if"]);
  inExpressions(workflow.concurrency ?? {}, Object.keys(workflow.concurrency ?? {}));
  for (const { uses, with: settings } of workflow.steps) {
    const [key = "", read] = STEP_KEYS.get(uses) ?? [];
    const value = settings?.[key];
    if (!settings || !read || value === undefined || typeof value === "boolean") continue;
    const renamed = (name: string): string => newText(read(name)) ?? name;
    settings[key] = Array.isArray(value) ? value.map(renamed) : renamed(value);
  }
}

/** Whether it starts by itself. Any other runs only for those whom an admin hands to it. */
export function isActive({ enabled, on, schedule }: Workflow): boolean {
  return enabled !== false && Boolean(on || schedule?.after);
}
