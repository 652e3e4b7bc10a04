// What a realm has beside its own record.
import type { ScopeType } from "../../../lib/keycloak/client-scopes.js";
import type { Texts } from "../../../lib/keycloak/localization.js";
import type { Role } from "../../../lib/keycloak/roles.js";
import { unlessForbidden } from "../../../lib/keycloak/statuses.js";
import type { Settings } from "../fields.js";
import type { Context } from "../schema.js";

/** Each is read only for a task that needs it. */
export interface Lists {
  defaultRoles: string[];
  scopes: Record<ScopeType, string[]>;
  texts: Texts;
}

/** What the server gives a new realm. An older one lacks a few of the scopes. */
export const INITIAL_LISTS: Lists = {
  defaultRoles: ["offline_access", "uma_authorization"],
  scopes: {
    default: [
      "AuthnContextClassRef",
      "acr",
      "basic",
      "email",
      "profile",
      "role_list",
      "roles",
      "saml_organization",
      "web-origins",
    ],
    optional: ["address", "microprofile-jwt", "offline_access", "organization", "phone"],
  },
  texts: {},
};

export async function readLists({ options, api, report }: Context, realm: Settings): Promise<Lists> {
  const isGathering = options.state === "gathered";
  const locales = isGathering ? undefined : Object.keys(options.localization_texts ?? {});
  const readsScopes = isGathering || options.default_default_client_scopes || options.default_optional_client_scopes;
  const scopeNames = async (type: ScopeType): Promise<string[]> => {
    if (!readsScopes) return [];
    const reading = api.clientScopes.ofRealm(type);
    const scopes = await (isGathering ? reading.catch(unlessForbidden) : reading);
    if (!scopes)
      report.warn("", "The default client scopes are left out, since reading them needs the role view-clients.");
    return scopes?.map(({ name }) => name) ?? INITIAL_LISTS.scopes[type];
  };

  const readScopesAndTexts = async (): Promise<Omit<Lists, "defaultRoles">> => {
    // One export has them all, but an account that may only view the realm cannot get one.
    const exported =
      readsScopes || (locales?.length ?? 0) > 1 ? await api.realm.export().catch(unlessForbidden) : undefined;
    if (exported) {
      const scopes = {
        default: exported.defaultDefaultClientScopes ?? [],
        optional: exported.defaultOptionalClientScopes ?? [],
      };
      return { scopes, texts: (Reflect.get(exported, "localizationTexts") ?? {}) as Texts };
    }
    const [ofDefault, optional, texts] = await Promise.all([
      scopeNames("default"),
      scopeNames("optional"),
      api.localization.texts(locales),
    ]);
    return { scopes: { default: ofDefault, optional }, texts };
  };
  const [roles, lists] = await Promise.all([
    isGathering || options.default_roles ? api.roles.realmComposites(realm.defaultRole as Role) : [],
    readScopesAndTexts(),
  ]);
  return { defaultRoles: roles.map(({ name }) => name), ...lists };
}
