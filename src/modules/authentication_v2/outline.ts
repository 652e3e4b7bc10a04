import type { Diff } from "../../lib/ansible/task.js";
import { type Binding, describeBinding } from "./bindings.js";
import { type Flow, findConfig, MASK, type Step } from "./model.js";
import type { Secrecy } from "./secrets.js";

interface Comparison {
  before?: Flow;
  after?: Flow;
  /** Bindings that come to point at the flow, each with the flow that it leaves. */
  bound?: Binding[];
  /** What is cleared up, in words. */
  leftovers?: string[];
  /** Whether masked values are written. */
  rewritten?: boolean;
}

/** Both flows with a line per step and setting, so that Ansible's diff shows each change beside its neighbours. */
export function outlineDiff(
  { before, after, bound = [], leftovers = [], rewritten = false }: Comparison,
  secrecy: Secrecy,
): Diff {
  const storedValue = (step: Step, key: string): string | undefined =>
    findConfig(before, step.config?.alias ?? "")?.values[key];
  const shown = (step: Step, key: string): string => {
    const value = step.config?.values[key];
    const stored = storedValue(step, key);
    if (stored === MASK) return "(hidden)";
    return secrecy.isSecret(step, key) ? "(hidden)" : JSON.stringify(value);
  };
  const shownAfter = (step: Step, key: string): string => {
    const stored = storedValue(step, key);
    const text = shown(step, key);
    if (text !== "(hidden)" || stored === undefined) return text;
    if (stored === MASK) return rewritten ? "(hidden, written again)" : text;
    return stored === step.config?.values[key] ? text : "(hidden, changed)";
  };
  const binding = (place: Binding, flow: string | undefined): string[] =>
    flow ? [`${describeBinding(place)} uses ${flow}`] : [];
  return {
    before: toText([
      ...(before ? flowLines(`flow ${before.alias}`, before, shown) : []),
      ...bound.flatMap((place) => binding(place, place.flow)),
      ...leftovers.map((leftover) => `leftover ${leftover}`),
    ]),
    after: toText([
      ...(after ? flowLines(`flow ${after.alias}`, after, shownAfter) : []),
      ...bound.flatMap((place) => binding(place, after?.alias)),
    ]),
  };
}

type ShowValue = (step: Step, key: string) => string;

function flowLines(heading: string, flow: Flow, show: ShowValue, provider?: string): string[] {
  const kind = [flow.type === "basic-flow" ? [] : flow.type, provider ?? []].flat().join(", ");
  const description = flow.description === "" ? [] : [`description: ${JSON.stringify(flow.description)}`];
  return [
    kind ? `${heading} (${kind})` : heading,
    ...indent([...description, ...flow.steps.flatMap((step) => stepLines(step, show))]),
  ];
}

function stepLines(step: Step, show: ShowValue): string[] {
  const { requirement, provider, subFlow, config } = step;
  const settings = Object.keys(config?.values ?? {})
    .sort()
    .map((key) => `${key}: ${show(step, key)}`);
  return [
    ...(subFlow
      ? flowLines(`${requirement} sub-flow ${subFlow.alias}`, subFlow, show, provider)
      : [`${requirement} ${provider}`]),
    ...(config ? indent([`config ${config.alias}`, ...indent(settings)]) : []),
  ];
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function toText(lines: string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
