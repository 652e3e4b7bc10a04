import { allSteps, type Flow, referredSubFlow, type StoredFlow } from "../../../lib/flows/model.js";
import { isDotSegment, RESERVED_CHARACTER } from "../../../lib/keycloak/segments.js";
import { text } from "../../../lib/schema/common.js";
import { Refusal } from "../../../lib/task/problems.js";
import type { Report } from "../../../lib/task/report.js";
import { MASK } from "../../../lib/util/masks.js";
import { didYouMean } from "../../../lib/util/suggest.js";
import type { TemporaryNames } from "../swap/temporary-names.js";
import { type HeldName, placeOf } from "./catalogue.js";
import { innerNames, type NameKind, nameKey } from "./names.js";
import { nearestProvider } from "./nearest-provider.js";

const PLACES: Record<string, string> = {
  "basic-flow": "a step of a basic-flow",
  "client-flow": "a step of a client-flow",
  "form-flow": "a step of a form-flow",
  form: "the provider of a sub-flow with subFlowType: form-flow",
};

/** Only for a flow that must be built: an import can store what the Admin API refuses, and such a flow may stay as it is. */
export function checkBuildable(flow: Flow, names: TemporaryNames, report: Report): void {
  const refuseForbidden = (path: string, alias: string): void => {
    const character = RESERVED_CHARACTER.exec(alias)?.[0];
    const problem = `the server forbids '${character}' in '${alias}', as it does : / ? # @ ! $ & ( ) * + , ; = [ ] \\.`;
    if (character) report.refuse(path, problem);
  };
  const refuseLong = (path: string, longestForm: string): void => {
    const excess = longestForm.length - text.maxLength;
    if (excess > 0) report.refuse(path, `is ${excess} characters too long to take its temporary name in a swap.`);
  };
  refuseForbidden("temporary_swap_flow_suffix", names.suffix);
  refuseForbidden("alias", flow.alias);
  refuseLong("alias", names.partial("00000000"));

  const paths = new Map<string, string>();
  for (const name of [{ kind: "flow" as NameKind, alias: flow.alias, path: "alias" }, ...innerNames(flow)]) {
    const { kind, alias, path } = name;
    const twin = paths.get(nameKey(name));
    if (twin) report.refuse(path, `'${alias}' is already the value of ${twin}. Each ${kind} needs its own alias.`);
    paths.set(nameKey(name), twin ?? path);
    // The server takes any character in a sub-flow's alias, and so does its console.
    if (kind === "config") refuseForbidden(path, alias);
    if (alias.trim() === "" || isDotSegment(alias))
      report.refuse(path, `'${alias}' cannot be used in the server's URLs.`);
    if (path === "alias") continue;
    refuseLong(path, alias + names.suffix);
    if (kind === "flow" && alias !== flow.alias && names.isRelated(alias))
      report.refuse(path, "is the flow's own temporary name.");
  }
  checkConfigs(flow, report);
}

function checkConfigs(flow: Flow, report: Report): void {
  const subFlows = allSteps(flow).flatMap(({ step }) => step.subFlow?.alias ?? []);
  for (const { step, path } of allSteps(flow)) {
    const configPath = `${path}.authenticationConfig.config`;
    const masked = Object.entries(step.config?.values ?? {}).filter(([, value]) => value === MASK);
    const advice =
      "the flow must be built anew, and the server only shows a mask for this value. Declare the real one.";
    for (const [key] of masked) report.refuse(`${configPath}.${key}`, advice);
    if (Object.keys(step.config?.values ?? {}).some((key) => key.length > text.maxLength))
      report.refuse(configPath, `each key must have ${text.maxLength} characters or fewer.`);
    const referred = referredSubFlow(step);
    if (referred !== undefined && !subFlows.includes(referred)) {
      const problem = `this flow has no sub-flow '${referred}', so the server would count it as never executed.`;
      report.refuse(`${configPath}.flow_to_check`, problem + didYouMean(referred, subFlows));
    }
  }
}

/** Call last: with an unknown provider, it ends the task. */
export function checkProviders(flow: Flow, providers: Map<string, string[]>, report: Report): void {
  const unknown: string[] = [];
  for (const placed of allSteps(flow)) {
    const { provider } = placed.step;
    const place = placeOf(placed);
    const fitting = providers.get(place) ?? [];
    if (provider === undefined || fitting.includes(provider)) continue;
    const home = Object.keys(PLACES).find((other) => providers.get(other)?.includes(provider));
    const problem = home
      ? `'${provider}' is misplaced: it is ${PLACES[home]}, but stands here as ${PLACES[place]}.`
      : `'${provider}' is unknown to the server.${nearestProvider(provider, fitting)}`;
    report.refuse(`${placed.path}.providerId`, problem);
    if (!home) unknown.push(`'${provider}'`);
  }
  if (unknown.length === 0) return;
  // Playbooks compare msg with this very sentence, so the paths and suggestions are under `errors`.
  const sentence = `Validation of executions failed: The following execution providerIds are unknown and therefore invalid: ${unknown.join(", ")}`;
  throw new Refusal([...report.mistakes.all], {}, (lines) =>
    lines.length === unknown.length ? sentence : [sentence, ...lines].join("\n- "),
  );
}

export function checkNamesAreFree(flow: Flow, names: TemporaryNames, foreign: HeldName[], report: Report): void {
  const holders = new Map(foreign.map((held) => [nameKey(held), held]));
  const needed = [
    { kind: "flow" as const, alias: flow.alias, path: "alias" },
    { kind: "flow" as const, alias: names.temporary, path: "temporary_swap_flow_suffix" },
    ...innerNames(flow),
  ];
  for (const name of needed) {
    const held = holders.get(nameKey(name));
    if (!held) continue;
    const endpoint = `authentication/${held.kind === "flow" ? "flows" : "config"}/${held.id}`;
    const problem =
      held.owner === undefined
        ? `is held by an orphan, which the console does not show. Choose another, or delete ${endpoint} through the Admin API.`
        : `is taken by flow '${held.owner}'. Aliases are unique in a realm, so choose another.`;
    report.refuse(name.path, `the ${name.kind} alias '${name.alias}' ${problem}`);
  }
}

/** Deleting a flow deletes its sub-flows, and the server can no longer list a realm in which another flow had one. */
export function checkSubFlowsAreUnshared(doomed: StoredFlow[], foreign: HeldName[], report: Report): void {
  const own = new Set(doomed.flatMap(({ executions }) => executions.map(({ flowId }) => flowId)));
  for (const { alias, owner } of foreign.filter(({ kind, id, owner }) => kind === "flow" && owner && own.has(id))) {
    const problem = `the sub-flow '${alias}' is also in flow '${owner}', and the server would delete it there too. Declare this flow under new aliases, with its bindings, and leave the old one unused.`;
    report.refuse("alias", problem);
  }
}

export function warnOfUninstalled(stored: StoredFlow | undefined, report: Report): void {
  for (const { step, parent } of stored?.uninstalled ?? []) {
    const effect =
      step.requirement === "DISABLED" ? "" : ` Logins that come to '${parent.alias}' fail while it is there.`;
    const problem = `The step '${step.provider}' in '${parent.alias}' has a provider that is not installed.${effect}`;
    report.warn("", `${problem} Install the provider, or declare flow '${stored?.flow.alias}' without the step.`);
  }
}
