import type { PolicyOptions } from "./options.js";

type Member<Option extends keyof PolicyOptions> = Exclude<
  NonNullable<PolicyOptions[Option] & unknown[]>[number],
  string
>;

export type RoleMember = Member<"roles">;

export type GroupMember = Member<"groups">;

export type Policy = Omit<PolicyOptions, "roles" | "groups" | "client_scopes" | "config"> & {
  type: string;
  roles?: RoleMember[];
  groups?: GroupMember[];
  client_scopes?: Member<"client_scopes">[];
  config?: Record<string, string>;
};

/** Starts the name of an object that is out of use and waits for its deletion. */
export const RETIRED = "realmkit-retired-";

export function isRetired(name: string): boolean {
  return name.startsWith(RETIRED);
}

export function isPermission({ type }: { type?: unknown }): boolean {
  return type === "resource" || type === "scope";
}

export function isScript({ type }: Policy): boolean {
  return type === "js";
}

/** A policy or a permission. They share their names, and the server's table. */
export type Rule = Policy & { resources?: string[]; resource_type?: string; scopes?: string[] };

/** Whatever has policies, by name. */
export interface WithPolicies {
  policies: Map<string, Policy>;
}
