// Judges a workflow that is about to be written. The server stores much that then does nothing, or the opposite.
// What the stored workflow has already is left alone, so that it can still be disabled or changed elsewhere.
import { isDeepStrictEqual } from "node:util";
import { keyOf } from "../../lib/export/objects.js";
import type { Workflow, WorkflowStep } from "../../lib/keycloak/workflows.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Report } from "../../lib/task/report.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { expressionIn, strayCharacters, type Term, termsOf } from "../../lib/workflows/expression.js";
import { namedByWorkflow } from "../../lib/workflows/names.js";
import { ACTIONS, hasDelay, type Subject, subjectsOf } from "./actions.js";
import { DURATION_FORMS } from "./check.js";
import { secondsOf } from "./duration.js";

const OWN_CONDITIONS = ["has-role", "is-member-of", "has-user-attribute", "has-identity-provider-link"];

/** The steps for required actions know no others. */
const REQUIRED_ACTIONS = [
  ...["CONFIGURE_RECOVERY_AUTHN_CODES", "CONFIGURE_TOTP", "TERMS_AND_CONDITIONS", "UPDATE_EMAIL"],
  ...["UPDATE_PASSWORD", "UPDATE_PROFILE", "VERIFY_EMAIL", "VERIFY_PROFILE"],
];

/** From the server's keys to the options. */
const OPTION_PATHS: Record<string, string> = {
  on: "events",
  if: "condition",
  "concurrency.cancel-in-progress": "concurrency.cancel_in_progress",
  "concurrency.restart-in-progress": "concurrency.restart_in_progress",
};

export async function review(context: Context, before: Workflow | undefined, after: Workflow): Promise<void> {
  const { api, report } = context;
  const offeredSteps = await api.serverInfo.offered("providers/workflow-step");
  if (offeredSteps.length === 0)
    report.refuseAndStop(
      "",
      "this server has no workflows. They need its feature 'workflows', which Keycloak 26.7 has on by default.",
    );

  if (after.steps.length === 0) report.refuse("steps", "required for a new workflow.");
  for (const [index, step] of after.steps.entries())
    if (!before?.steps.some((stored) => isDeepStrictEqual(stored, step)))
      reviewStep(step, offeredSteps, report.within(`steps[${index}]`));

  const round = after.schedule?.after;
  const isRoundUsed = after.enabled !== false || round !== before?.schedule?.after;
  if (round && isRoundUsed && (secondsOf(round) ?? 0) < 1)
    report.refuse("schedule.after", `'${round}' is no duration of a second or more. ${DURATION_FORMS}`);

  await reviewExpressions(context, before, after);
  await reviewNames(context, before, after);
  if (before && hasDelay(before.steps) && !hasSameCourse(before, after))
    report.unforeseeable(
      "",
      "while anyone waits for one of its steps, it refuses other events and another list of steps.",
    );
}

function reviewStep({ uses, with: settings }: WorkflowStep, offered: string[], report: Report): void {
  if (!offered.includes(uses)) report.refuse("uses", `the server has no step '${uses}'.${didYouMean(uses, offered)}`);
  const key = ACTIONS.get(uses)?.needs;
  if (!key) return;
  const value = settings?.[key];
  if (value === undefined) report.refuse(`with.${key}`, `required, or ${uses} does nothing.`);
  else if (key === "action") {
    const action = uses === "add-required-action" ? String(value).replaceAll("-", "_").toUpperCase() : String(value);
    if (!REQUIRED_ACTIONS.includes(action))
      report.refuse("with.action", `this step takes one of ${REQUIRED_ACTIONS.join(", ")}, and ignores any other.`);
  }
}

function expressionsOf({
  on,
  if: condition,
  concurrency = {},
}: Partial<Workflow> = {}): Record<string, string | undefined> {
  const laterEvents = Object.entries(concurrency).filter(([, text]) => text.toLowerCase() !== "true");
  return { on, if: condition, ...Object.fromEntries(laterEvents.map(([key, text]) => [`concurrency.${key}`, text])) };
}

async function reviewExpressions(
  { api, report }: Context,
  before: Workflow | undefined,
  after: Workflow,
): Promise<void> {
  const stored = expressionsOf(before);
  const [subject] = subjectsOf(after.steps);
  for (const [key, text] of Object.entries(expressionsOf(after))) {
    if (text === undefined || text === stored[key]) continue;
    const own = report.within(OPTION_PATHS[key] ?? key);
    for (const character of strayCharacters(text))
      own.refuse("", `the server would drop '${character}' without a word. Write and, or and not as words.`);
    const noun = key === "if" ? "condition" : "event";
    const offered = await api.serverInfo.offered(`providers/workflow-${noun}`);
    for (const term of termsOf(expressionIn(text))) {
      const { name } = term;
      if (offered.includes(name)) reviewTerm(term, subject, own);
      else own.refuse("", `the server has no ${noun} '${name}'.${didYouMean(name, offered)}`);
    }
  }
}

function reviewTerm({ name, argument }: Term, subject: Subject | undefined, report: Report): void {
  const isCondition = OWN_CONDITIONS.includes(name);
  const isAbout = isCondition ? "user" : /^(user|client)-/.exec(name)?.[1];
  if (subject && isAbout && isAbout !== subject)
    report[isCondition ? "refuse" : "warn"]("", `${name} is about ${isAbout}s, but the steps act on ${subject}s.`);
  if (isCondition && !argument?.trim()) report.refuse("", `${name} needs a value in parentheses.`);
  if (name.startsWith("user-role-") && argument?.includes("/"))
    report.warn("", `${name} compares only the role's own name, so give a client's role without its client.`);
}

async function reviewNames({ view, report }: Context, before: Workflow | undefined, after: Workflow): Promise<void> {
  const stored = new Set(namedByWorkflow(before ?? {}).map(({ to }) => keyOf(to)));
  for (const { path, to } of namedByWorkflow(after).filter(({ to }) => !stored.has(keyOf(to)))) {
    const why = await view.of(to).whyMissing(to.name);
    const mayMeanClientRole = why && to.kind === "role" && to.client === undefined && /[.:]/.test(to.name);
    report.missing(
      OPTION_PATHS[path] ?? path,
      mayMeanClientRole ? `${why} A client's role is written CLIENT_ID/ROLE.` : why,
    );
  }
}

/** What the server lets change while people wait for a step. */
function hasSameCourse(before: Workflow, after: Workflow): boolean {
  const courseOf = ({ on, steps }: Workflow): unknown[] => [on, steps.map(({ uses }) => uses)];
  return isDeepStrictEqual(courseOf(before), courseOf(after));
}
