// The client scopes of an export, from ordinary reads.
import type { JsonMap } from "../../lib/export/records.js";
import type { ScopeType } from "../../lib/keycloak/client-scopes.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { REALM_LISTS } from "./defaults.js";

export async function readScopes({ api, view }: Context): Promise<JsonMap> {
  const namesOf = async (type: ScopeType): Promise<string[]> =>
    (await api.clientScopes.ofRealm(type)).map(({ name }) => name);
  const [clientScopes, ofDefault, optional] = await Promise.all([
    view.clientScopes.all(),
    namesOf("default"),
    namesOf("optional"),
  ]);
  return { clientScopes, [REALM_LISTS.default]: ofDefault, [REALM_LISTS.optional]: optional };
}
