// The built-in flows as Keycloak makes them. An upgrade leaves a realm's flows as they were, so the server's version
// does not tell which version made them. Their steps do, since nobody can add or remove one.

import type { JsonMap } from "../../../lib/export/records.js";
import { precedes } from "../../../lib/util/version.js";
import { FlowTrees } from "../section/trees.js";
import { counterparts, flowsIn, mapSteps, stepsOf, type Tree, type TreeStep, treeOf } from "./tree.js";

/** The steps and sub-flows that a realm may lack, with the version that brought each. Most also need a feature. */
const OPTIONAL = new Set([
  "registration-profile-action", // until 22
  "registration-terms-and-conditions", // 22
  "Organization", // 26.0, and never in master
  "First Broker Login - Conditional Organization", // 26.0, and never in master
  "webauthn-authenticator", // 26.3
  "auth-recovery-authn-code-form", // 26.3
  "conditional-credential", // 26.4
  "federated-jwt", // 26.4
  "attestation-based",
]);

/** The optional steps that the recorded realm lacks. */
const UNRECORDED = [
  { flow: "registration form", provider: "registration-profile-action", requirement: "REQUIRED", priority: 40 },
  { flow: "clients", provider: "attestation-based", requirement: "ALTERNATIVE", priority: 5 },
];

/** Descriptions as they were before a version. */
const OLD_DESCRIPTIONS = [
  { before: "26.0", flow: "browser", text: "browser based authentication" },
  { before: "26.0", flow: "registration", text: "registration flow" },
  { before: "26.0", flow: "registration form", text: "registration form" },
  { before: "26.5", flow: "Account verification options", text: "Method with which to verity the existing account" },
];

/** Before 26.3, the sub-flows that are now named `… 2FA` were named `… OTP`, and required that one second factor. */
const OTP_ONLY = {
  before: "26.3",
  description: "Flow to determine if the OTP is required for the authentication",
  providers: ["conditional-user-configured", "auth-otp-form"],
};

/** The built-in flow that Keycloak 22 removed: its steps, depth first. */
const RETIRED_STEPS = [
  "no-cookie-redirect REQUIRED",
  "Authentication Options REQUIRED",
  "basic-auth REQUIRED",
  "basic-auth-otp DISABLED",
  "auth-spnego DISABLED",
];

export function isOptional({ subFlow, provider = "" }: TreeStep): boolean {
  return OPTIONAL.has(subFlow?.alias ?? provider);
}

export function isRetiredAsMade(flow: Tree): boolean {
  const steps = stepsOf(flow).map(
    ({ subFlow, provider, requirement }) => `${subFlow?.alias ?? provider} ${requirement}`,
  );
  return steps.join() === RETIRED_STEPS.join();
}

export class Stock {
  readonly trees: FlowTrees;
  /** The versions that the stored realm is known to be older than. */
  private readonly laterVersions: string[];
  private readonly serverVersion: string;

  constructor(initial: JsonMap, stored: JsonMap) {
    this.trees = new FlowTrees(initial);
    const { flows } = new FlowTrees(stored);
    this.serverVersion = String(stored.keycloakVersion);
    this.laterVersions = [
      ...OLD_DESCRIPTIONS.filter(({ flow, text }) => flows.get(flow)?.record.description === text),
      ...(flows.has("Browser - Conditional OTP") ? [OTP_ONLY] : []),
    ].map(({ before }) => before);
  }

  has(alias: unknown): boolean {
    return this.trees.flows.get(String(alias))?.record.topLevel === true;
  }

  /** The flow of that alias as the version that made `flow` had it, with all optional steps. */
  like(flow: Tree): Tree | undefined {
    if (!this.has(flow.alias)) return undefined;
    const newest = treeOf(flow.alias, this.trees);
    for (const { flow: alias, ...step } of UNRECORDED) {
      const steps = flowsIn(newest).find((one) => one.alias === alias)?.steps;
      steps?.push({ ...step, position: -1 });
      steps?.sort((one, other) => one.priority - other.priority);
    }
    const twins = new Map(
      Array.from(counterparts(newest, flow), ([step, twin]) => [step.subFlow?.alias, twin.subFlow] as const),
    );
    const dated = mapSteps(newest, (step) => ({
      ...step,
      subFlow: step.subFlow && this.datedLike(step.subFlow, twins.get(step.subFlow.alias)),
    }));
    return this.datedLike(dated, flow);
  }

  private datedLike(newest: Tree, twin: Tree | undefined): Tree {
    if (twin && isOtpOnly(newest, twin)) {
      const steps = newest.steps
        .filter(({ provider = "" }) => OTP_ONLY.providers.includes(provider))
        .map((step, index) => ({ ...step, requirement: "REQUIRED", priority: 10 * (index + 1) }));
      return { ...newest, alias: newest.alias.replace(/2FA$/, "OTP"), description: OTP_ONLY.description, steps };
    }
    const old = OLD_DESCRIPTIONS.find(({ flow }) => flow === newest.alias);
    if (!old || twin?.description === newest.description) return newest;
    return twin?.description === old.text || this.predates(old.before) ? { ...newest, description: old.text } : newest;
  }

  private predates(version: string): boolean {
    return precedes(this.serverVersion, version) || this.laterVersions.some((later) => !precedes(version, later));
  }
}

/** A newer server without the features for other factors has the same steps, under the newer name and description. */
function isOtpOnly(newest: Tree, twin: Tree): boolean {
  const hasNewerStep = twin.steps.some(isOptional);
  const hasNewerLabel = twin.alias === newest.alias && twin.description === newest.description;
  return newest.alias.endsWith("2FA") && !hasNewerStep && !hasNewerLabel;
}
