// When each of Keycloak's own conditions holds, in terms of facts about a login.
import { referredSubFlow, type Step } from "../model.js";
import { behaviourOf, type Proof } from "./providers.js";
import type { Node } from "./tree.js";
import { branchOn, merged, type Way } from "./way.js";

/** `throws` fails the flow around the condition's sub-flow. */
export type Verdict = [Way, boolean | "throws"];

export interface Condition {
  /** The facts that it reads. */
  facts: string[];
  /** Whether it is about the user or the request, and so has one answer for a whole login. */
  isConstant: boolean;
  needsUser?: true;
  judge(way: Way): Verdict[];
}

/** These facts are false when a login starts. The walk sets them. */
export const progress = {
  used: (proof: Proof): string => `did:use ${proof}`,
  finished: (alias: string): string => `did:finish ${alias}`,
  reachedLevel: "did:reach a level",
  includes: (fact: string): boolean => fact.startsWith("did:"),
};

export const hasCredential = (credential: Proof): string => `has:${credential}`;

export const LEVEL_CONDITION = "conditional-level-of-authentication";

const PROOFS_BY_TYPE = new Map<string, Proof>([
  ["password", "password"],
  ["otp", "otp"],
  ["webauthn", "webauthn"],
  ["webauthn-passwordless", "passkey"],
  ["recovery-authn-codes", "recovery_code"],
  ["kerberos", "kerberos"],
]);

const either = (way: Way): Verdict[] => [
  [way, true],
  [way, false],
];
const UNPREDICTABLE: Condition = { facts: [], isConstant: false, judge: either };
const NEVER: Condition = { facts: [], isConstant: true, judge: (way) => [[way, false]] };

/** `dangling` are the steps whose config names a role or a client scope that does not exist. */
export function conditionOf(node: Node, dangling: ReadonlySet<Step>): Condition {
  const { step } = node;
  const values = step.config?.values ?? {};
  const isOn = (key: string): boolean => values[key]?.toLowerCase() === "true";
  if (dangling.has(step)) return NEVER;
  switch (step.provider) {
    case "conditional-user-role":
      return values.condUserRole ? aboutUser(`role:${values.condUserRole}`, isOn("negate"), false) : NEVER;
    case "conditional-user-attribute": {
      const test = [
        values.attribute_name,
        values.attribute_expected_value,
        isOn("regex"),
        isOn("include_group_attributes"),
      ];
      if (!step.config) return { ...NEVER, judge: (way) => [[way, "throws"]] };
      if (!values.attribute_name || !values.attribute_expected_value) return isOn("not") ? UNPREDICTABLE : NEVER;
      return aboutUser(`attribute:${JSON.stringify(test)}`, isOn("not"), "throws");
    }
    case "conditional-client-scope":
      return values.client_scope ? onFact(`scope:${values.client_scope}`, isOn("negate")) : NEVER;
    case "conditional-sub-flow-executed":
      if (!step.config) return NEVER;
      return onFact(progress.finished(referredSubFlow(step) ?? ""), values.check_result === "not-executed");
    case "conditional-credential":
      return onUsedCredentials(values.credentials?.split("##") ?? [], isOn("included"));
    case "conditional-user-configured":
      return onSetUpSteps(node.parent);
    case LEVEL_CONDITION:
      return { facts: [progress.reachedLevel], isConstant: false, judge: judgeLevel };
    default:
      return UNPREDICTABLE;
  }
}

/** The fact that stands for the verdict of a condition which the model cannot predict. */
export function verdictFact({ provider, config }: Step): string {
  const values = config?.values ?? {};
  if (provider === LEVEL_CONDITION) return `level:${values["loa-condition-level"]}`;
  return `condition:${provider} ${JSON.stringify(Object.entries(values).sort())}`;
}

/** The facts about the user or the request that decide a condition. */
export function factsDeciding(node: Node): string[] {
  const condition = conditionOf(node, new Set());
  if (condition === UNPREDICTABLE || node.step.provider === LEVEL_CONDITION) return [verdictFact(node.step)];
  return condition.facts.filter((fact) => !progress.includes(fact));
}

function onFact(fact: string, isNegated: boolean): Condition {
  return {
    facts: [fact],
    isConstant: !progress.includes(fact),
    judge: (way) => branchOn(way, fact).map(([branch, value]) => [branch, value !== isNegated]),
  };
}

function aboutUser(fact: string, isNegated: boolean, withoutUser: Verdict[1]): Condition {
  const condition = onFact(fact, isNegated);
  return { ...condition, needsUser: true, judge: (way) => (way.hasUser ? condition.judge(way) : [[way, withoutUser]]) };
}

/** The first level of a new login always applies. The others depend on what the client asks for. */
function judgeLevel(way: Way): Verdict[] {
  return way.hasSession || way.facts.get(progress.reachedLevel) !== false ? either(way) : [[way, true]];
}

function onUsedCredentials(types: string[], wantsUsed: boolean): Condition {
  const proofs = types.flatMap((type) => PROOFS_BY_TYPE.get(type) ?? []);
  if (proofs.length < types.length) return UNPREDICTABLE;
  const facts = proofs.map(progress.used);
  const byCustomStep = progress.used("other");
  return {
    facts: [...facts, byCustomStep],
    isConstant: false,
    judge(way) {
      if (facts.some((fact) => way.facts.get(fact))) return [[way, wantsUsed]];
      const isUnused = types.length === 0 || [...facts, byCustomStep].every((fact) => way.facts.get(fact) === false);
      return isUnused ? [[way, !wantsUsed]] : either(way);
    },
  };
}

/** The user must have set up all REQUIRED steps beside the condition, or else one ALTERNATIVE. Sub-flows do not count. */
function onSetUpSteps(subFlow: Node | undefined): Condition {
  const marked = (requirement: string): Step[] =>
    (subFlow?.children ?? [])
      .filter(({ step, isCondition }) => !isCondition && !step.subFlow && step.requirement === requirement)
      .map(({ step }) => step);
  const needsAll = marked("REQUIRED").length > 0 || marked("ALTERNATIVE").length === 0;
  const behaviours = marked(needsAll ? "REQUIRED" : "ALTERNATIVE").map(behaviourOf);
  return {
    facts: behaviours.flatMap(({ credential }) => (credential ? hasCredential(credential) : [])),
    isConstant: behaviours.every(({ isSetUp }) => isSetUp !== "varies"),
    needsUser: behaviours.some(({ needsUser }) => needsUser) || undefined,
    judge(start) {
      const decided: Verdict[] = [];
      let open = [start];
      for (const { needsUser, credential, isSetUp = true } of behaviours) {
        const verdicts = open.flatMap((way): Verdict[] => {
          if (needsUser && !way.hasUser) return [[way, false]];
          if (credential) return way.hasUser ? branchOn(way, hasCredential(credential)) : either(way);
          return isSetUp === "varies" ? either(way) : [[way, isSetUp]];
        });
        decided.push(...verdicts.filter(([, value]) => value !== needsAll));
        open = merged(verdicts.flatMap(([way, value]) => (value === needsAll ? way : [])));
      }
      return [...decided, ...open.map((way): Verdict => [way, needsAll])];
    },
  };
}
