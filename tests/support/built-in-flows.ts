import { newRealm } from "../../src/lib/export/new-realm.js";

/** A step of an export, by its provider or its sub-flow. */
export function stepIn({ authenticationFlows }, flow, name) {
  return authenticationFlows
    .find(({ alias }) => alias === flow)
    .authenticationExecutions.find(({ authenticator, flowAlias }) => (flowAlias ?? authenticator) === name);
}

/** The built-in flows and configs of Keycloak 22, as the upgrade to 23 leaves them. */
export function flowsOf22() {
  const { authenticationFlows, authenticatorConfig } = JSON.parse(
    JSON.stringify(newRealm("old"))
      .replaceAll("Conditional 2FA", "Conditional OTP")
      .replaceAll("if any 2FA is", "if the OTP is")
      .replace("to verify the existing", "to verity the existing")
      .replace(/"(Browser based authentication|Registration flow|Registration form)"/g, (text) => text.toLowerCase()),
  );
  const isNewer = (name) => /Organization|conditional-credential|webauthn|recovery|federated/.test(name);
  const flows = authenticationFlows.filter(({ alias }) => !isNewer(alias));
  for (const flow of flows) {
    const steps = flow.authenticationExecutions.filter((step) => !isNewer(step.flowAlias ?? step.authenticator));
    flow.authenticationExecutions = steps.map((step) =>
      step.authenticator === "auth-otp-form" ? { ...step, requirement: "REQUIRED", priority: 20 } : step,
    );
  }
  return {
    authenticationFlows: flows,
    authenticatorConfig: authenticatorConfig.filter(({ alias }) => !isNewer(alias)),
  };
}
