// The required actions of a new realm.

import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import { isEmpty, sortedBy } from "../../lib/util/collections.js";
import { type ActionFields, table } from "./schema.js";

const BUILT_IN: [alias: string, name: string, enabled: boolean, priority: number][] = [
  ["TERMS_AND_CONDITIONS", "Terms and Conditions", false, 20],
  ["UPDATE_PROFILE", "Update Profile", true, 40],
  ["VERIFY_EMAIL", "Verify Email", true, 50],
  ["CONFIGURE_TOTP", "Configure OTP", true, 54],
  ["UPDATE_PASSWORD", "Update Password", true, 57],
  ["delete_account", "Delete Account", false, 60],
  ["UPDATE_EMAIL", "Update Email", false, 70],
  ["webauthn-register", "Webauthn Register", true, 80],
  ["webauthn-register-passwordless", "Webauthn Register Passwordless", true, 90],
  ["VERIFY_PROFILE", "Verify Profile", true, 100],
  ["delete_credential", "Delete Credential", true, 110],
  ["idp_link", "Linking Identity Provider", true, 120],
  ["CONFIGURE_RECOVERY_AUTHN_CODES", "Recovery Authentication Codes", true, 130],
  ["update_user_locale", "Update User Locale", true, 1000],
];

const FIRST_ORDER = { CONFIGURE_TOTP: 10, UPDATE_PASSWORD: 30 };

/** Where older servers differ. Null stands for an action that they do not register. */
const OLDER_PRIORITIES: [versions: RegExp, priorities: Record<string, number | null>][] = [
  [
    /^26\.[0-2]\./,
    {
      ...FIRST_ORDER,
      "webauthn-register": 70,
      "webauthn-register-passwordless": 80,
      VERIFY_PROFILE: 90,
      delete_credential: 100,
      UPDATE_EMAIL: null,
      idp_link: null,
      CONFIGURE_RECOVERY_AUTHN_CODES: null,
    },
  ],
  [/^26\.[34]\./, FIRST_ORDER],
];

/** Keycloak 21 renamed this provider, and older exports still name it so. */
export function currentAlias(alias: string): string {
  return alias === "terms_and_conditions" ? "TERMS_AND_CONDITIONS" : alias;
}

export function registered(alias: string, name: string, priority: number): RequiredAction {
  return { alias, name, providerId: alias, enabled: true, defaultAction: false, priority, config: {} };
}

/** `serverVersion` is as the server's description has it, such as `26.0.8`. Without it, the newest counts. */
export function newRealmActions(serverVersion = ""): RequiredAction[] {
  const older = OLDER_PRIORITIES.find(([versions]) => versions.test(serverVersion))?.[1] ?? {};
  return BUILT_IN.flatMap(([alias, name, enabled, newest]) => {
    const { [alias]: priority = newest } = older;
    return priority === null ? [] : [{ ...registered(alias, name, priority), enabled }];
  });
}

/** What a definition leaves out: the actions that the server's version has, as the newest version has them. */
export function builtInActions(serverVersion?: string): RequiredAction[] {
  const aliases = newRealmActions(serverVersion).map(({ alias }) => alias);
  return newRealmActions().filter(({ alias }) => aliases.includes(alias));
}

/**
 * The entries that turn a new realm's actions into `actions`, sorted by alias and with the server's keys. A built-in
 * action that is not registered comes with `state: absent`.
 */
export function beyondNewRealm(
  actions: readonly RequiredAction[],
  serverVersion?: string,
): (ActionFields & { alias: string; state?: "absent" })[] {
  const usual = builtInActions(serverVersion);
  const differing = actions.flatMap((action) => {
    const { alias, enabled, priority } = action;
    const base = usual.find((one) => one.alias === alias);
    const fields = base ? table.changes(base, action) : { ...table.changes({}, action), enabled, priority };
    return alias && !isEmpty(fields) ? [{ alias, ...fields }] : [];
  });
  const gone = usual.filter(({ alias }) => !actions.some((one) => one.alias === alias));
  const removals = gone.map(({ alias }) => ({ alias, state: "absent" as const }));
  return sortedBy([...differing, ...removals], ({ alias }) => alias);
}
