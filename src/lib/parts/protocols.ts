import type { Context } from "../reconcile/kind.js";

/** For the protocol that a client or scope is to get. Only two are always there. */
export async function checkProtocol({ api, report }: Context, protocol?: string): Promise<void> {
  if (!protocol || protocol === "openid-connect" || protocol === "saml") return;
  if (!(await api.serverInfo.offered("providers/login-protocol")).includes(protocol))
    report.refuse("protocol", `the server has no protocol '${protocol}'. Its feature may be off.`);
}
