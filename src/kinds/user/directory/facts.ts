import type { Component } from "../../../lib/keycloak/components.js";
import { type Directory, isDisabled, settingOf } from "../../../lib/keycloak/directories.js";
import type { DirectoryFacts, Membership } from "../model.js";

/** For each kind of mapper that supplies fields of its own choice, those fields. */
const FIXED_FIELDS: Record<string, string[]> = {
  "full-name-ldap-mapper": ["firstName", "lastName"],
  "msad-user-account-control-mapper": ["enabled", "requiredActions"],
  "msad-lds-user-account-control-mapper": ["enabled", "requiredActions"],
};

export function directoryFacts(directory: Directory, mappers: Component[]): DirectoryFacts {
  const setting = (key: string): string | undefined => settingOf(directory.component ?? {}, key);
  return {
    ...directory,
    editMode: directory.isLdap && directory.component ? (setting("editMode") ?? "READ_ONLY") : undefined,
    imports: setting("importEnabled") !== "false",
    mapped: new Set(mappers.flatMap(fieldsOf)),
    mappers,
  };
}

/** The directory in which the server puts each new user, if any. */
export function directoryForNewUsers(directories: readonly Directory[]): Directory | undefined {
  const setting = ({ component }: Directory, key: string): string | undefined => settingOf(component ?? {}, key);
  return directories
    .filter((one) => one.isLdap && !isDisabled(one))
    .filter((one) => setting(one, "editMode") === "WRITABLE" && setting(one, "syncRegistrations") === "true")
    .sort((one, other) => Number(setting(one, "priority") ?? 0) - Number(setting(other, "priority") ?? 0))[0];
}

/** Why a change to this field of the user's record, or to this attribute, would not hold. It completes "the directory …". */
export function whyUnwritable(field: string, isProfileData: boolean, directory: DirectoryFacts): string | undefined {
  const { editMode, imports, mapped, mappers } = directory;
  if (editMode === "READ_ONLY" && isProfileData) return "is read-only. Change it there.";
  if (!imports && editMode !== undefined && (editMode === "READ_ONLY" || !mapped.has(field)))
    return "has importEnabled off, so Keycloak has nowhere to store it.";
  const own = mappers.filter((mapper) => fieldsOf(mapper).includes(field));
  const isOn = (mapper: Component, key: string): boolean => settingOf(mapper, key) === "true";
  const writes = (mapper: Component): boolean => editMode === "WRITABLE" && !isOn(mapper, "read.only");
  const fixing = own.find(
    (mapper) =>
      mapper.providerId === "hardcoded-attribute-mapper" ||
      (!own.some(writes) && (!imports || isOn(mapper, "always.read.value.from.ldap"))),
  );
  return fixing && `supplies it through the mapper '${fixing.name}', which takes no changes. Change it there.`;
}

/** A directory that imports nobody can store `enabled` only through Active Directory's mappers. */
export function cannotDisable({ imports, mapped }: DirectoryFacts): boolean {
  return !imports && !mapped.has("enabled");
}

/** The mapper that gives this group or role to all of the directory's people. */
export function hardcoding({ kind, name, clientId }: Membership, directory?: DirectoryFacts): Component | undefined {
  return directory?.mappers.find((mapper) =>
    kind === "groups"
      ? mapper.providerId === "hardcoded-ldap-group-mapper" && settingOf(mapper, "group")?.replace(/^\/?/, "/") === name
      : mapper.providerId === "hardcoded-ldap-role-mapper" &&
        settingOf(mapper, "role") === (clientId === undefined ? name : `${clientId}.${name}`),
  );
}

/** The mapper in this mode that handles such a group or role. */
export function mapperFor(
  { kind, name, clientId }: Membership,
  mode: string,
  { mappers }: DirectoryFacts,
): Component | undefined {
  const handles = (mapper: Component): boolean => {
    const setting = (key: string): string | undefined => settingOf(mapper, key);
    if (kind === "groups")
      return (
        mapper.providerId === "group-ldap-mapper" &&
        name.startsWith((setting("groups.path") ?? "").replace(/\/?$/, "/"))
      );
    const owner = setting("use.realm.roles.mapping") === "false" ? setting("client.id") : undefined;
    return mapper.providerId === "role-ldap-mapper" && owner === clientId;
  };
  return mappers.find((mapper) => settingOf(mapper, "mode") === mode && handles(mapper));
}

function fieldsOf(mapper: Component): string[] {
  return [settingOf(mapper, "user.model.attribute") ?? FIXED_FIELDS[mapper.providerId ?? ""] ?? []].flat();
}
