// Reads the list `only` of an expectation.
import { DEFAULTS, type Holder } from "../../lib/effects/holdings/holder.js";
import { normalGroupPath } from "../../lib/keycloak/groups.js";
import type { HoldersExpectation } from "./schema.js";

type Only = HoldersExpectation["only"];

/** A holder as `only` names it. */
export function listedName({ kind, name, client, owner }: Holder): string {
  if (kind === DEFAULTS.kind) return "new_users";
  const prefix = owner?.name ?? client;
  if (prefix === undefined) return name;
  return kind === "organization group" ? prefix + name : `${prefix}/${name}`;
}

export function isAllowed(holder: Holder, only: Only): boolean {
  const name = listedName(holder);
  const inAnyCase = (list: string[] = []): boolean => list.some((one) => one.toLowerCase() === name.toLowerCase());
  switch (holder.kind) {
    case "user":
      return inAnyCase(only.users);
    case "service account":
      return inAnyCase(only.service_accounts);
    case "group":
      return (only.groups ?? []).some((path) => `${name}/`.startsWith(`${normalGroupPath(path)}/`));
    case "role":
      return (only.roles ?? []).includes(name);
    case "organization group":
      return (only.organizations ?? []).includes(String(holder.owner?.name));
    case "mapper":
      return (only.mappers ?? []).includes(name);
    case "workflow":
      return (only.workflows ?? []).includes(name);
    default:
      return holder.kind === DEFAULTS.kind && only.new_users === true;
  }
}
