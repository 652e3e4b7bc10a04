import { type Flow, findConfig, type Step } from "../../../lib/flows/model.js";
import type { Difference } from "../../../lib/reconcile/change.js";
import { MASK } from "../../../lib/util/masks.js";
import type { Secrecy } from "./secrets.js";

type ShowValue = (step: Step, key: string) => string;

/** A line per step and setting, in order, so that Ansible's diff shows each change beside its neighbours. */
export function flowDifference(
  before: Flow | undefined,
  after: Flow | undefined,
  secrecy: Secrecy,
  writesMasked = false,
): Difference {
  const show = (step: Step, key: string, isAfter: boolean): string => {
    const value = step.config?.values[key];
    const stored = findConfig(before, step.config?.alias ?? "")?.values[key];
    if (stored === MASK) return isAfter && writesMasked ? "(hidden, written again)" : "(hidden)";
    if (!secrecy.isSecret(step, key)) return JSON.stringify(value);
    return isAfter && stored !== undefined && stored !== value ? "(hidden, changed)" : "(hidden)";
  };
  return {
    before: before && flowLines(before, (step, key) => show(step, key, false)),
    after: after && flowLines(after, (step, key) => show(step, key, true)),
  };
}

function flowLines({ type, description, steps }: Flow, show: ShowValue, provider?: string): string[] {
  return [
    ...(type === "basic-flow" ? [] : [`type: ${type}${provider ? ` (${provider})` : ""}`]),
    ...(description === "" ? [] : [`description: ${JSON.stringify(description)}`]),
    ...steps.flatMap((step) => stepLines(step, show)),
  ];
}

function stepLines(step: Step, show: ShowValue): string[] {
  const { requirement, provider, subFlow, config } = step;
  const settings = Object.keys(config?.values ?? {}).sort();
  return [
    `${requirement} ${subFlow ? `sub-flow ${subFlow.alias}` : provider}`,
    ...indent(subFlow ? flowLines(subFlow, show, provider) : []),
    ...indent(config ? [`config ${config.alias}`, ...indent(settings.map((key) => `${key}: ${show(step, key)}`))] : []),
  ];
}

function indent(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
