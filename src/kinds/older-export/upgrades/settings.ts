import { type JsonMap, mapOf, mapsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { profileTextIn } from "../../../lib/export/user-profile.js";
import { isEmpty } from "../../../lib/util/collections.js";
import { isWholeRealm } from "../whole-realm.js";

const KEY_TYPE = "org.keycloak.keys.KeyProvider";

export function replaceAdminTheme({ definition }: DefinitionContext): void {
  replace(definition, "adminTheme", ["keycloak", "rh-sso"], "keycloak.v2");
}

export function replaceRetiredThemes({ definition }: DefinitionContext): void {
  replace(definition, "accountTheme", ["keycloak", "rh-sso", "rh-sso.v2"], "keycloak.v2");
  for (const key of ["loginTheme", "emailTheme"]) replace(definition, key, ["rh-sso"], "");
  for (const { attributes } of mapsIn(definition.clients)) replace(mapOf(attributes), "login_theme", ["rh-sso"], "");
}

/** The step that creates the user now makes this one's checks. */
export function dropProfileAction({ definition }: DefinitionContext): void {
  for (const flow of mapsIn(definition.authenticationFlows))
    flow.authenticationExecutions &&= mapsIn(flow.authenticationExecutions).filter(
      ({ authenticator }) => authenticator !== "registration-profile-action",
    );
}

/** Users could have any attribute, unless the realm had turned the user profile on. Now it is always on. */
export function allowUnmanagedAttributes(context: DefinitionContext): void {
  const { definition, stored, coversBuiltIns } = context;
  const attributes = mapOf(definition.attributes);
  const hadProfile = attributes.userProfileEnabled === "true";
  delete attributes.userProfileEnabled;
  if (hadProfile || definition.userProfile) return;
  // The policy that someone gave an existing realm stays, and so does none where no user needs one.
  const held = JSON.parse(String(profileTextIn(stored.record) ?? "{}")).unmanagedAttributePolicy;
  const isNeeded = isWholeRealm(context) || mapsIn(definition.users).some((user) => !isEmpty(user.attributes));
  const policy = held && !coversBuiltIns ? held : isNeeded && "ENABLED";
  if (!policy) return;
  const given = profileTextIn(definition);
  if (given) mapOf(given).unmanagedAttributePolicy ??= policy;
  else definition.userProfile = { unmanagedAttributePolicy: policy };
}

/** A realm now generates a key for HS512 instead. The former one is only worth naming if the export has its secret. */
export function dropStockHmacKey({ definition }: DefinitionContext): void {
  const components = mapOf(definition.components);
  const isStock = ({ name, config }: JsonMap): boolean => name === "hmac-generated" && !mapOf(config).secret;
  components[KEY_TYPE] &&= mapsIn(components[KEY_TYPE]).filter((key) => !isStock(key));
}

function replace(record: JsonMap, key: string, retired: string[], successor: string): void {
  if (retired.includes(String(record[key]))) record[key] = successor;
}
