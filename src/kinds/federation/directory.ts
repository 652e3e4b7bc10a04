// What the server asks of the directory for us: binds and syncs.

import { hasStatus, KeycloakError } from "../../lib/connection/errors.js";
import type { SyncResult } from "../../lib/keycloak/federations.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { type PlainComponent, toServer } from "../../lib/parts/component.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Comparisons } from "../../lib/reconcile/masked.js";
import { isVaultReference, MASK } from "../../lib/util/masks.js";
import { counted } from "../../lib/util/wording.js";
import { PASSWORD_KEY } from "./keys.js";
import type { Options } from "./schema.js";

export type SyncCounts = Omit<SyncResult, "ignored">;

const WRONG_PASSWORD = "AuthenticationFailure";
const PASSWORD_PATH = `config.${PASSWORD_KEY}`;

/**
 * Tries the task's password and then the stored one. In that order, a bind that works follows one that fails, and
 * resets the directory's count towards a lockout.
 */
export async function comparePasswords(
  { options, api, report }: Context<Options>,
  stored: PlainComponent,
  wanted: PlainComponent,
): Promise<Comparisons> {
  const { enabled, authType, [PASSWORD_KEY]: password = MASK } = wanted.config;
  const isInUse = stored.type === "ldap" && enabled !== "false" && authType !== "none";
  const isHidden = stored.config[PASSWORD_KEY] === MASK && password !== MASK && !isVaultReference(String(password));
  const hasOtherRule = options.password_key || options.bind_credential_update_mode;
  if (!isInUse || !isHidden || (hasOtherRule && !options.test_connection)) return {};

  const bind = (component: PlainComponent): Promise<string> =>
    api.federations.testConnection(toServer(component)).then(
      (reason) => reason ?? "works",
      (error: unknown) => unlessForbidden(error) ?? "forbidden",
    );
  const ofTask = await bind(wanted);
  if (ofTask !== "works" && ofTask !== WRONG_PASSWORD) return {};
  const ofStored = await bind(stored);
  if (ofTask === "works") return { [PASSWORD_KEY]: ofStored === "works" ? "same" : "different" };
  const stays = ofStored === "works" ? "The stored one works" : "The stored one does not work either";
  report.warn(PASSWORD_PATH, `the directory refuses this password. ${stays}.`);
  return {};
}

/** Refuses the task unless the server can bind with the settings that it would leave. */
export async function requireConnection(
  { options, api, view, report }: Context<Options>,
  before: PlainComponent | undefined,
  after: PlainComponent,
): Promise<void> {
  const path = options.test_connection ? "test_connection" : "sync";
  if (after.type !== "ldap") {
    if (options.test_connection) report.warn(path, "the server can test only an LDAP provider.");
    return;
  }
  if (!view.isOnServer) return report.unforeseeable(path, "whether it can bind to the directory.");
  const moved = ["connectionUrl", "bindDn"].find((key) => before?.config[key] !== after.config[key]);
  if (moved && after.config[PASSWORD_KEY] === MASK && after.config.authType !== "none")
    return report.refuse(
      PASSWORD_PATH,
      `required to test a new ${moved}, for which the server keeps the stored one back.`,
    );
  try {
    const reason = await api.federations.testConnection(toServer(after));
    const suspects =
      reason === WRONG_PASSWORD ? "bindDn and bindCredential" : "connectionUrl, bindDn and the directory";
    if (reason) report.refuse(path, `the server cannot bind to the directory: ${reason}. Check ${suspects}.`);
  } catch (error) {
    if (!hasStatus(error, 403)) throw error;
    report.forbidden(error.message);
  }
}

/** The server answers a sync of such a provider with success, and does nothing. */
export function whyNoSync({ type, config }: PlainComponent): string | undefined {
  if (type === "kerberos" || type === "sssd") return `a provider of type '${type}' cannot list its users`;
  const off = ["enabled", "importEnabled"].find((key) => config[key] === "false");
  return off && `config.${off} is false`;
}

export async function sync({ api, report }: Context, provider: PlainComponent): Promise<SyncCounts> {
  const { ignored, added, updated, removed, failed } = await api.federations
    .sync(toServer(provider))
    .catch((error: unknown) => {
      if (!(error instanceof KeycloakError)) throw error;
      // The next run finds no change, and so would not sync.
      throw error.withAdvice(`${error.advice} Then run the task once with sync set to always.`.trim());
    });
  if (ignored) report.warn("sync", "the server left it out, since another sync is under way.");
  if (failed > 0) report.warn("sync", `${counted(failed, "user")} could not be imported. The server's log names them.`);
  return { added, updated, removed, failed };
}
