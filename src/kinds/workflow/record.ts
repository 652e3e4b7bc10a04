// Between a task's options and the server's record of a workflow.
import type { Workflow, WorkflowStep } from "../../lib/keycloak/workflows.js";
import { secretKeysOf, secretPaths, withoutSecretValues, withSecretsHidden } from "../../lib/reconcile/secret-keys.js";
import { isEmpty, mapValues, withoutEmpty, withoutUndefined, withSortedKeys } from "../../lib/util/collections.js";
import type { Declared } from "./schema.js";

export const DEFAULT_BATCH_SIZE = 100;

type Settings = NonNullable<WorkflowStep["with"]>;

/** One spelling for workflows that mean the same: without ids, defaults or empty values. */
export function normalised({ name, enabled, on, schedule, concurrency, steps, ...rest }: Workflow): Workflow {
  const { after, "batch-size": batchSize } = schedule ?? {};
  const rounds = { after: after?.trim(), "batch-size": batchSize === DEFAULT_BATCH_SIZE ? undefined : batchSize };
  const laterEvents = mapValues({ ...concurrency }, (text) => (/^false$/i.test(text ?? "") ? "" : text?.trim()));
  return {
    name,
    ...withoutEmpty({
      enabled: enabled === false ? false : undefined,
      on: on?.trim(),
      schedule: rounds.after ? withoutEmpty(rounds) : undefined,
      if: rest.if?.trim(),
      concurrency: withSortedKeys(withoutEmpty(laterEvents)),
    }),
    steps: steps.map(({ uses, after, with: settings }) => ({
      uses,
      ...withoutEmpty({ after: after?.trim(), with: normalisedSettings(settings) }),
    })),
  };
}

/** The server gives a list in any order, a list of one as its member, and `TRUE` as a boolean. */
function normalisedSettings(settings: Settings = {}): Settings {
  const values = mapValues(settings, (value) => {
    if (Array.isArray(value) && value.length !== 1) return value.toSorted();
    return /^(true|false)$/i.test(String(value)) ? String(value).toLowerCase() : String(value);
  });
  return withSortedKeys(withoutEmpty(values) as Settings);
}

/** Applies the declared fields to the stored record. */
export function merged(declared: Declared, stored?: Workflow): Workflow {
  const { name, enabled, events, condition, schedule = {}, concurrency = {}, steps } = declared;
  const laterEvents = {
    "cancel-in-progress": concurrency.cancel_in_progress,
    "restart-in-progress": concurrency.restart_in_progress,
  };
  return normalised({
    ...stored,
    ...withoutUndefined({ enabled, on: events, if: condition }),
    name,
    schedule: {
      ...stored?.schedule,
      ...withoutUndefined({ after: schedule.after, "batch-size": schedule.batch_size }),
    },
    concurrency: { ...stored?.concurrency, ...withoutUndefined(laterEvents) },
    steps: steps?.map((step) => keepingSecrets(step, counterpartOf(step, steps, stored))) ?? stored?.steps ?? [],
  });
}

/** Steps have no names, so the second `notify-user` of one list stands for the second of another. */
export function counterpartOf(step: WorkflowStep, steps: WorkflowStep[], other?: Workflow): WorkflowStep | undefined {
  const isAlike = ({ uses }: WorkflowStep): boolean => uses === step.uses;
  return other?.steps.filter(isAlike)[steps.filter(isAlike).indexOf(step)];
}

/** Gathering leaves out what may be a custom step's secret, so its omission must not erase it. */
function keepingSecrets(step: WorkflowStep, { with: stored = {} }: Partial<WorkflowStep> = {}): WorkflowStep {
  const secrets = Object.entries(stored).filter(([key]) => secretKeysOf(stored).includes(key));
  return { ...step, with: { ...Object.fromEntries(secrets), ...step.with } };
}

export function withoutSecrets(workflow: Workflow, mask?: string): Workflow {
  const steps = workflow.steps.map((step) => ({ ...step, with: withoutSecretValues(step.with ?? {}, mask) }));
  return normalised({ ...workflow, steps });
}

export function secretsOf({ steps }: Workflow): string[] {
  return steps.flatMap((step, index) => secretPaths(`steps[${index}].with`, step.with));
}

export function asOptions({ name, enabled, on, schedule, concurrency, steps, ...rest }: Workflow): object {
  return withoutEmpty({
    name,
    enabled,
    events: on,
    schedule: withoutEmpty({ after: schedule?.after, batch_size: schedule?.["batch-size"] }),
    condition: rest.if,
    concurrency: withoutEmpty({
      cancel_in_progress: concurrency?.["cancel-in-progress"],
      restart_in_progress: concurrency?.["restart-in-progress"],
    }),
    steps,
  });
}

/** For the diff, with each step under its number. `before` tells which of the hidden values change. */
export function diffValues(workflow: Workflow, before?: Workflow): object {
  const { name, enabled = true, steps, ...rest } = workflow;
  const numbered = steps.map((step, index) => {
    const settings = withSecretsHidden(step.with ?? {}, counterpartOf(step, steps, before)?.with);
    return [`steps[${index}]`, isEmpty(settings) ? step : { ...step, with: settings }];
  });
  return { enabled, ...rest, ...Object.fromEntries(numbered) };
}
