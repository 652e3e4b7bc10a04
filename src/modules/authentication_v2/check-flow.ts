import { didYouMean, type Mistakes } from "../../lib/ansible/failure.js";
import { allSteps, type Flow, innerNames, MASK, type NameKind, nameKey, referredSubFlow } from "./model.js";
import { type HeldName, placeOf } from "./read-catalogue.js";
import type { TemporaryNames } from "./temporary-names.js";

const FORBIDDEN = /[:/?#@!$&()*+,;=[\]\\]/;
const MAX_ALIAS_LENGTH = 255;

const PLACES: Record<string, string> = {
  "basic-flow": "a step of a basic-flow",
  "client-flow": "a step of a client-flow",
  "form-flow": "a step of a form-flow",
  form: "the provider of a sub-flow with subFlowType: form-flow",
};

/** What is wrong with a flow that is to be built, whatever the server holds. */
export function checkBuildable(flow: Flow, names: TemporaryNames, mistakes: Mistakes): void {
  const refuseForbidden = (path: string, alias: string): void => {
    const character = FORBIDDEN.exec(alias)?.[0];
    if (character)
      mistakes.add(
        path,
        `the server forbids '${character}' in '${alias}', as it does : / ? # @ ! $ & ( ) * + , ; = [ ] \\.`,
      );
  };
  const refuseLong = (path: string, longestForm: string): void => {
    const excess = longestForm.length - MAX_ALIAS_LENGTH;
    if (excess > 0) mistakes.add(path, `is ${excess} characters too long to take its temporary name in a swap.`);
  };
  refuseForbidden("temporary_swap_flow_suffix", names.suffix);
  refuseForbidden("alias", flow.alias);
  refuseLong("alias", names.partial("00000000"));

  const paths = new Map<string, string>();
  for (const name of [{ kind: "flow" as NameKind, alias: flow.alias, path: "alias" }, ...innerNames(flow)]) {
    const { kind, alias, path } = name;
    const twin = paths.get(nameKey(name));
    if (twin) mistakes.add(path, `'${alias}' is already the value of ${twin}. Each ${kind} needs its own alias.`);
    paths.set(nameKey(name), twin ?? path);
    // The server takes any character in a sub-flow's alias, and so does its console.
    if (kind === "config") refuseForbidden(path, alias);
    if (/^(\s*|\.\.?)$/.test(alias)) mistakes.add(path, `'${alias}' cannot be used in the server's URLs.`);
    if (path === "alias") continue;
    refuseLong(path, alias + names.suffix);
    if (kind === "flow" && alias !== flow.alias && names.isRelated(alias))
      mistakes.add(path, "is the flow's own temporary name.");
  }
  checkConfigs(flow, mistakes);
}

function checkConfigs(flow: Flow, mistakes: Mistakes): void {
  const subFlows = allSteps(flow).flatMap(({ step }) => step.subFlow?.alias ?? []);
  for (const { step, path } of allSteps(flow)) {
    const configPath = `${path}.authenticationConfig.config`;
    for (const [key, value] of Object.entries(step.config?.values ?? {})) {
      if (value !== MASK) continue;
      mistakes.add(
        `${configPath}.${key}`,
        "the flow must be built anew, and the server only shows a mask for this value. Declare the real one.",
      );
    }
    const referred = referredSubFlow(step);
    if (referred !== undefined && !subFlows.includes(referred)) {
      const problem = `this flow has no sub-flow '${referred}', so the server would count it as never executed.`;
      mistakes.add(`${configPath}.flow_to_check`, problem + didYouMean(referred, subFlows));
    }
  }
}

/** Reports unknown and misplaced providers, and returns the unknown ones in order of appearance. */
export function checkProviders(flow: Flow, providers: Map<string, string[]>, mistakes: Mistakes): string[] {
  const unknown: string[] = [];
  for (const placed of allSteps(flow)) {
    const { provider } = placed.step;
    const place = placeOf(placed);
    const fitting = providers.get(place) ?? [];
    if (provider === undefined || fitting.includes(provider)) continue;
    const home = Object.keys(PLACES).find((other) => providers.get(other)?.includes(provider));
    const problem = home
      ? `'${provider}' is misplaced: it is ${PLACES[home]}, but stands here as ${PLACES[place]}.`
      : `'${provider}' is unknown to the server.${didYouMean(provider, fitting)}`;
    mistakes.add(`${placed.path}.providerId`, problem);
    if (!home) unknown.push(provider);
  }
  return unknown;
}

export function checkNamesAreFree(flow: Flow, names: TemporaryNames, foreign: HeldName[], mistakes: Mistakes): void {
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
    mistakes.add(name.path, `the ${name.kind} alias '${name.alias}' ${problem}`);
  }
}

/** Deleting a flow deletes its configs, even from under another flow that uses them. */
export function checkConfigsAreUnshared(doomed: Flow[], foreign: HeldName[], mistakes: Mistakes): void {
  const own = new Set(doomed.flatMap(innerNames).map(nameKey));
  for (const { kind, alias, owner } of foreign) {
    if (kind !== "config" || owner === undefined || !own.has(nameKey({ kind, alias }))) continue;
    mistakes.add(
      "alias",
      `the config '${alias}' is also in flow '${owner}', which could lose it. Give that flow its own.`,
    );
  }
}
