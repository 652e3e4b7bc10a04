// One small but real task per module, for the tests that every module must pass.
import { configured, step, subFlow } from "./flows.js";

/** Secrets of the samples themselves. They all match this, as the connection's do. */
export const SECRET = /s3cret/;

/**
 * `realm` is what the task needs. `task(n)` declares version n: each differs from the one before, and version 0 creates.
 * `observe(realm)` reads from the server all that the task may touch, without ids.
 */
export const samples = {
  authentication_v2: {
    realm: { clients: [{ clientId: "kiosk", publicClient: true }] },
    task: (n) => ({
      alias: "sample",
      authenticationExecutions: [
        subFlow("sample sub", "REQUIRED", [
          configured("deny-access-authenticator", "sample config", {
            denyErrorMessage: `v${n}`,
            token: "s3cret-of-a-step",
          }),
        ]),
        step("auth-cookie", "DISABLED"),
      ],
      bindings: { realm: ["browser"], clients: [{ client_id: "kiosk", flow: "browser" }] },
    }),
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
  },
};
