// Warnings about the side effects of writing or deleting a provider.
// Users are counted and never listed, since a list would import and delete some.
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { PlainComponent } from "../../lib/parts/component.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { Report } from "../../lib/task/report.js";

const DROPS_GROUPS = "drop.non.existing.groups.during.sync";

/** The keys that decide whom the server finds in the directory, each with whether a new value can leave somebody out. */
const SELECTING_KEYS: Record<string, (before: Config, after: Config) => boolean> = {
  customUserSearchFilter: (_before, after) => "customUserSearchFilter" in after,
  searchScope: (before) => before.searchScope === "2",
  usersDn: () => true,
  userObjectClasses: () => true,
  uuidLDAPAttribute: () => true,
  connectionUrl: () => true,
  bindDn: () => true,
  authType: (_before, after) => after.authType === "none",
};

export async function warnOfLostUsers(context: Context, before: PlainComponent, after: PlainComponent): Promise<void> {
  if (after.type !== "ldap") return;
  const keys = Object.keys(SELECTING_KEYS).filter(
    (key) =>
      String(before.config[key]) !== String(after.config[key]) && SELECTING_KEYS[key]?.(before.config, after.config),
  );
  const keeps = ({ config }: PlainComponent): boolean => config.removeInvalidUsersEnabled === "false";
  if (keeps(before) && !keeps(after)) keys.push("removeInvalidUsersEnabled");
  const howMany = keys.length > 0 && (await describeUserCount(context));
  if (!howMany) return;
  const fate = keeps(after)
    ? "shows as disabled, until this is undone"
    : "is deleted at their next login or lookup, with their roles and groups. Undoing this does not restore those. From Keycloak 26.2 on, removeInvalidUsersEnabled: false disables them instead";
  for (const key of keys)
    context.report.warn(
      `config.${key}`,
      `every imported user (${howMany}) whom the server then no longer finds ${fate}.`,
    );
}

export async function warnOfDeletedUsers(context: Context, { name }: PlainComponent): Promise<void> {
  const howMany = await describeUserCount(context);
  if (howMany)
    context.report.warn(
      "state",
      `deleting user federation '${name}' deletes every user that it imported (${howMany}), with their roles and groups. To keep them, set config.enabled to false instead.`,
    );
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

export function warnOfMappers(before: Setup | undefined, after: Setup, syncs: boolean, report: Report): void {
  const { provider, mappers } = after;
  if (provider.type !== "ldap") return;
  const attributeOf = ({ config }: PlainComponent): string => String(config["user.model.attribute"]);
  const mapsUsername = (setup?: Setup): boolean =>
    setup?.mappers.some((one) => attributeOf(one) === "username") ?? true;
  if (mapsUsername(before) && !mapsUsername(after))
    report.warn(
      "mappers",
      "no mapper for the username remains, so nobody new can log in and searches fail. List the default mapper 'username', or set remove_unspecified_mappers to false.",
    );

  const readOnly = mappers.filter((one) => one.config["read.only"] === "true" && !/Timestamp$/.test(attributeOf(one)));
  const becomesWritable =
    before && before.provider.config.editMode !== "WRITABLE" && provider.config.editMode === "WRITABLE";
  if (becomesWritable && readOnly.length > 0)
    report.warn(
      "config.editMode",
      `mappers do not follow it. These write nothing to the directory until their read.only is false: ${readOnly.map(({ name }) => `'${name}'`).join(", ")}.`,
    );

  const droppingGroups = (setup?: Setup): PlainComponent[] =>
    setup?.mappers.filter(({ config }) => config[DROPS_GROUPS] === "true") ?? [];
  for (const { id, name, config } of droppingGroups(after)) {
    const path = config["groups.path"] ?? "/";
    if (syncs || !droppingGroups(before).some((one) => one.id === id && (one.config["groups.path"] ?? "/") === path))
      report.warn(
        "mappers",
        `'${name}' has ${DROPS_GROUPS}, so a sync deletes every group under '${path}' that the directory lacks, local ones too.`,
      );
  }
}
