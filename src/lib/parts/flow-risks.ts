// What it does to access when one flow takes the place of another: ways in that are new or easier, and ways that are gone.

import { type Demands, demandsIn, NEW_ACCOUNT, SET_UP, type Situation, situationsIn } from "../flows/demands.js";
import { LOGINS } from "../flows/logins.js";
import type { Flow, Step } from "../flows/model.js";
import { describeDemands, describeSituations } from "../flows/risk-wording.js";
import { hasCredential, LEVEL_CONDITION } from "../flows/walk/conditions.js";
import { maySkipOtp, type Proof } from "../flows/walk/providers.js";
import { type Purpose, showsPages } from "../flows/walk/purpose.js";
import { enabledNodesOf, type Node, toTree } from "../flows/walk/tree.js";
import type { Address } from "../reconcile/change.js";
import { locksOut, type Risk, widensAccess } from "../reconcile/risk.js";
import { applyRules, type RiskRule, turnedOff, turnedOn, when } from "../reconcile/risk-rules.js";
import { groupBy } from "../util/collections.js";

/** What the flows are run for, and the realm's settings that their steps depend on. */
export interface FlowUse {
  purpose: Purpose;
  hasPasskeys: boolean;
  hasOrganizations: boolean;
}

/** Something that differs in one situation. */
interface Difference {
  mark: typeof widensAccess;
  effect: string;
  situation: Situation;
}

export function flowRisks(at: Address, before: Flow, after: Flow, use: FlowUse): Risk[] {
  const [old, next] = [before, after].map((flow) =>
    toTree(use.hasOrganizations ? flow : withoutOrganizations(flow)),
  ) as [Node, Node];
  const ofWays = situationsIn(old, next).flatMap((situations) => {
    const differences = situations.flatMap((situation) => differencesIn(situation, old, next, use));
    return [...groupBy(differences, ({ effect }) => effect).values()].map((alike) => ({
      ...alike[0],
      circumstances: describeSituations(alike.map(({ situation }) => situation)),
    }));
  });
  // Each sub-flow's situations can show the same effect. The fewest circumstances tell of the most logins.
  const risks = [...groupBy(ofWays, ({ effect }) => effect).values()].map((alike) => {
    const { mark, effect, circumstances } = alike.reduce((one, other) =>
      other.circumstances.length < one.circumstances.length ? other : one,
    );
    return mark(at, `${effect}${circumstances.length > 0 ? `, if ${circumstances.join(" and ")}` : ""}.`);
  });
  return [...risks, ...applyRules(STEP_RULES, at, enabledSteps(old), enabledSteps(next))];
}

function differencesIn(situation: Situation, old: Node, next: Node, { purpose, hasPasskeys }: FlowUse): Difference[] {
  // A client's hint at a provider opens no way of its own, since the login form offers the same providers.
  const scenario = { purpose, aids: hasPasskeys ? (["session", "passkeys"] as const) : (["session"] as const) };
  const [before, after] = [demandsIn(old, scenario, situation), demandsIn(next, scenario, situation)];
  const login = LOGINS[purpose].replace(/^a/, "A");

  const opened = easiest(after).filter((way) => !before.some((known) => asksNoMore(known, way)));
  const whyOpen = (way: Demands): string => {
    const [harder] = before.filter((known) => asksNoMore(way, known)).sort((one, other) => one.length - other.length);
    const skipped = harder?.filter((demand) => !way.includes(demand));
    return skipped
      ? `${login} can get through without ${describeDemands(skipped)}`
      : `${login} can get through in a new way, with ${describeDemands(way)}`;
  };
  // Who loses only the single sign-on can log in again.
  const closed = easiest(before.filter((way) => !way.includes("cookie"))).filter(
    (way) => !after.some((other) => canTake(other, way, situation, purpose)),
  );
  return [
    ...opened.map((way) => ({ mark: widensAccess, effect: whyOpen(way), situation })),
    ...closed.map((way) => ({
      mark: locksOut,
      effect: `${login} with ${describeDemands(way)} no longer gets through`,
      situation,
    })),
  ];
}

/** A way into a new account and a way into an existing one are never the same, whatever they ask for. */
function asksNoMore(way: Demands, other: Demands): boolean {
  return way.includes(NEW_ACCOUNT) === other.includes(NEW_ACCOUNT) && way.every((demand) => other.includes(demand));
}

function easiest(ways: Demands[]): Demands[] {
  return ways.filter((way) => !ways.some((other) => other !== way && asksNoMore(other, way)));
}

/** Whether someone who came by `known` can take `way`. On a page, they can also set up a credential or use one that they have. */
function canTake(way: Demands, known: Demands, situation: Situation, purpose: Purpose): boolean {
  const isAtHand = (demand: string): boolean =>
    demand.startsWith(SET_UP) || situation.get(hasCredential(demand as Proof)) === true;
  // Whatever a registration asks for, the person makes up on the spot.
  if (purpose === "registration") return true;
  if (known.includes(NEW_ACCOUNT) && !way.includes(NEW_ACCOUNT)) return false;
  return way.every((demand) => known.includes(demand) || (showsPages(purpose) && isAtHand(demand)));
}

/** The step `organization` passes every login on while the realm has organizations off. */
function withoutOrganizations(flow: Flow): Flow {
  const steps = flow.steps.map((step) => ({
    ...step,
    requirement: step.provider === "organization" ? "DISABLED" : step.requirement,
    subFlow: step.subFlow && withoutOrganizations(step.subFlow),
  }));
  return { ...flow, steps };
}

function enabledSteps(root: Node): Step[] {
  return enabledNodesOf(root).map(({ step }) => step);
}

const has =
  (pattern: RegExp) =>
  (steps: Step[]): boolean =>
    steps.some(({ provider = "" }) => pattern.test(provider));

function configsOf(steps: Step[], provider: string): Record<string, string>[] {
  return steps.filter((step) => step.provider === provider).map(({ config }) => config?.values ?? {});
}

/** Whether the conditional OTP form, which could be skipped before too, has a further exemption. */
function skipsOtpMoreOften(before: Step[], after: Step[]): boolean {
  const [old, next] = [before, after].map((steps) => configsOf(steps, "auth-conditional-otp-form").find(maySkipOtp));
  if (!old || !next) return false;
  const differs = (key: string): boolean => old[key] !== next[key];
  return (
    ["otpControlAttribute", "skipOtpRole", "noOtpRequiredForHeaderPattern"].some((key) => next[key] && differs(key)) ||
    ["forceOtpRole", "forceOtpForHeaderPattern"].some((key) => old[key] && differs(key)) ||
    (next.defaultOtpOutcome === "skip" && differs("defaultOtpOutcome"))
  );
}

function keepsLevelLonger(before: Step[], after: Step[]): boolean {
  const secondsOf = (values: Record<string, string>): number => Number(values["loa-max-age"] ?? 0);
  return configsOf(after, LEVEL_CONDITION).some((next) =>
    configsOf(before, LEVEL_CONDITION).some(
      (old) => old["loa-condition-level"] === next["loa-condition-level"] && secondsOf(next) > secondsOf(old),
    ),
  );
}

/** For what the ways do not show, since it proves nothing about a person. */
const STEP_RULES: RiskRule<Step[]>[] = [
  turnedOff(
    has(/^registration-recaptcha/),
    widensAccess,
    "Programs can register accounts, since no captcha stops them.",
  ),
  turnedOff(has(/^user-session-limits$/), widensAccess, "A user can have any number of sessions."),
  turnedOn(has(/^reset-otp$/), widensAccess, "Whoever can reset a password can replace the user's one-time codes too."),
  when(skipsOtpMoreOften, widensAccess, "Further logins may skip the one-time code, as its step's config allows."),
  when(keepsLevelLonger, widensAccess, "A session keeps its level of authentication for longer without a new proof."),
];
