// Warnings about the side effects of writing or deleting a provider.
// Users are counted and never listed, since a list would import and delete some.

import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import type { Address } from "../../lib/reconcile/change.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { asWarning, markRisks } from "../../lib/reconcile/risk-rules.js";
import type { Report } from "../../lib/task/report.js";
import {
  deletedUsers,
  deletionRisks,
  droppedGroups,
  keepsUnfoundUsers,
  keysThatLoseUsers,
  lostAccountControl,
  lostUsernameMapper,
  lostUserRisks,
} from "./risks.js";

const addressOf = ({ name }: PlainComponent): Address => ({ kind: "user federation", name });

export async function warnOfLostUsers(context: Context, before: PlainComponent, after: PlainComponent): Promise<void> {
  if (after.type !== "ldap") return;
  const keys = keysThatLoseUsers(before.config, after.config);
  const howMany = keys.length > 0 ? await describeUserCount(context) : undefined;
  markRisks(context, lostUserRisks(addressOf(after), keys, after.config, howMany));
  if (!howMany) return;
  const fate = keepsUnfoundUsers(after.config)
    ? "shows as disabled, until this is undone"
    : "is deleted at their next login or lookup, with their roles and groups. Undoing this does not restore those. From Keycloak 26.2 on, removeInvalidUsersEnabled: false disables them instead";
  for (const key of keys)
    context.report.warn(
      `config.${key}`,
      `every imported user (${howMany}) whom the server then no longer finds ${fate}.`,
    );
}

export async function warnOfDeletedUsers(context: Context, provider: PlainComponent): Promise<void> {
  const [at, howMany] = [addressOf(provider), await describeUserCount(context)];
  markRisks(context, deletionRisks(at, provider.config, howMany));
  for (const risk of deletedUsers(at, howMany))
    context.report.warn("state", `${asWarning(risk)} To keep them, set config.enabled to false instead.`);
}

/** The server can count its stored users, but not those of one provider. Undefined where it has none. */
async function describeUserCount({ api }: Context): Promise<string | undefined> {
  const count = await api.users.countAll().catch(unlessForbidden);
  if (count === undefined) return "counting them needs view-users";
  return count > 0 ? `up to ${count}` : undefined;
}

/** Call for a provider that is written or deleted. */
export function warnOfKerberosSteps(
  before: PlainComponent | undefined,
  after: PlainComponent | undefined,
  report: Report,
): void {
  const isOn = (component?: PlainComponent): boolean =>
    component?.type === "kerberos" || component?.config.allowKerberosAuthentication === "true";
  const isKerberos = (after ?? before)?.type === "kerberos";
  if (!isKerberos && isOn(before) === isOn(after)) return;
  const edit = isOn(after) ? "each DISABLED auth-spnego step ALTERNATIVE" : "the auth-spnego steps DISABLED";
  const path = !after ? "state" : isKerberos ? "provider_id" : "config.allowKerberosAuthentication";
  report.warn(path, `with this change, the server makes ${edit} in all flows, such as 'browser'.`);
}

interface Setup {
  provider: PlainComponent;
  mappers: PlainComponent[];
}

export function warnOfMappers(context: Context, before: Setup | undefined, after: Setup, syncs: boolean): void {
  const { report } = context;
  const { provider, mappers } = after;
  if (provider.type !== "ldap") return;
  const attributeOf = ({ config }: PlainComponent): string => String(config["user.model.attribute"]);
  const [at, old] = [addressOf(provider), before?.mappers ?? []];
  const [unnamed, dropped] = [lostUsernameMapper(at, before?.mappers, mappers), droppedGroups(at, old, mappers, syncs)];
  markRisks(context, [...(before ? unnamed : []), ...dropped, ...lostAccountControl(at, old, mappers)]);
  for (const risk of unnamed)
    report.warn(
      "mappers",
      `${asWarning(risk)} List the default mapper 'username', or set remove_unspecified_mappers to false.`,
    );

  const readOnly = mappers.filter((one) => one.config["read.only"] === "true" && !/Timestamp$/.test(attributeOf(one)));
  const becomesWritable =
    before && before.provider.config.editMode !== "WRITABLE" && provider.config.editMode === "WRITABLE";
  if (becomesWritable && readOnly.length > 0)
    report.warn(
      "config.editMode",
      `mappers do not follow it. These write nothing to the directory until their read.only is false: ${readOnly.map(({ name }) => `'${name}'`).join(", ")}.`,
    );

  for (const { reason } of dropped) report.warn("mappers", reason);
}
