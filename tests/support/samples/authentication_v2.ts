import { configured, step, subFlow } from "../flows.js";
import { identityProviders } from "./parts.js";

export default {
  kind: "flow",
  realm: { clients: [{ clientId: "kiosk", publicClient: true }], identityProviders },
  task: (n) => ({
    alias: "sample",
    authenticationExecutions: [
      step("auth-username-password-form", "ALTERNATIVE"),
      subFlow("sample sub", "ALTERNATIVE", [
        configured("deny-access-authenticator", "sample config", {
          denyErrorMessage: `v${n}`,
          token: "s3cret-of-a-step",
        }),
      ]),
      step("auth-cookie", "DISABLED"),
    ],
    bindings: { realm: ["browser"], clients: [{ client_id: "kiosk", flow: "browser" }] },
  }),
  subject: { alias: "sample" },
  // A flow in use cannot be deleted.
  beforeAbsent: {
    alias: "browser",
    bindings: { realm: ["browser"], clients: [{ client_id: "kiosk", flow: "browser" }] },
  },
  withoutServer: [[{ authenticationExecutions: [{ requirement: "REQUIRED" }] }, "needs providerId or subFlow"]],
  refused: [
    [{ authenticationExecutions: [step("client-secret")] }, "misplaced"],
    [{ authenticationExecutions: [configured("auth-cookie", "a:b", {})] }, "forbids ':'"],
  ],
  typos: [
    [{ bindings: { clients: [{ client_id: "kiosc", flow: "browser" }] } }, "kiosk"],
    [{ bindings: { identity_providers: [{ alias: "githab", flow: "post_login" }] } }, "github"],
    [{ authenticationExecutions: [step("auth-cooky")] }, "auth-cookie"],
  ],
  async observe(realm) {
    const { authenticationFlows, authenticatorConfig, browserFlow, clients } = await realm.post(
      "/partial-export?exportClients=true",
    );
    const kioskFlow = clients.find(({ clientId }) => clientId === "kiosk").authenticationFlowBindingOverrides.browser;
    const withoutIds = (records) =>
      records.map(({ id, ...record }) => record).sort((a, b) => a.alias.localeCompare(b.alias));
    return {
      flows: withoutIds(authenticationFlows),
      configs: withoutIds(authenticatorConfig),
      bound: [browserFlow, authenticationFlows.find(({ id }) => id === kioskFlow)?.alias],
    };
  },
};
