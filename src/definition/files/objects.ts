// A plan knows an object by its kind and name. This finds where the files declare it.
import { ADMIN_PERMISSIONS_CLIENT } from "../../lib/keycloak/admin-permissions.js";
import { componentNoun } from "../../lib/keycloak/components.js";
import { isPermission } from "../../lib/policies/policy.js";
import { namesAlong } from "../../lib/reconcile/group-paths.js";
import type { Address } from "../../lib/task/address.js";
import { formOf } from "./naming.js";
import type { Node } from "./tree.js";

/** By kind, the keys that lead to each list that may hold such an object. */
const LISTS: Record<string, string[][]> = {
  client: [["clients"]],
  "client scope": [["clientScopes"]],
  flow: [["authenticationFlows"]],
  config: [["authenticatorConfig"]],
  "identity provider": [["identityProviders"]],
  "required action": [["requiredActions"]],
  user: [["users"], ["federatedUsers"]],
  organization: [["organizations"]],
  workflow: [["workflows"]],
  "client policy": [["clientPolicies", "policies"]],
  "client profile": [["clientProfiles", "profiles"]],
  "admin policy": [["adminPermissions", "policies"]],
  "admin permission": [["adminPermissions", "permissions"]],
};

const childrenOf = (node?: Node): Node[] => [...(node?.children?.values() ?? [])];
const under = (node: Node, ...keys: string[]): Node | undefined =>
  keys.reduce<Node | undefined>((parent, key) => parent?.children?.get(key), node);
const textUnder = (node: Node, key: string): string => String(under(node, key)?.value ?? "");

/** A part that the files lack, such as a mapper that goes, stands where its owner does. */
export function nodeOfObject(tree: Node, address: Address): Node | undefined {
  const { kind, name, client } = address;
  const isOfClient = client !== undefined && kind !== "role";
  const owner = address.owner ?? (isOfClient ? { kind: "client", name: client } : undefined);
  if (!owner) return declared(tree, address) ?? listedAsAbsent(tree, address);
  const around = nodeOfObject(tree, owner);
  return around && (partOf(around, name) ?? around);
}

/** An export has its `adminPermissions` in a client, from where the checks take them. */
export function exportedAs(tree: Node, path: string): Node | undefined {
  const [, list, index] = /^adminPermissions\.(policies|permissions)\[(\d+)\]/.exec(path) ?? [];
  const client = list && itemNamed(under(tree, "clients"), ADMIN_PERMISSIONS_CLIENT);
  const model = client ? under(client, "authorizationSettings") : undefined;
  const rules = childrenOf(model && under(model, "policies")).filter(
    (rule) => rule.form === "map" && isPermission({ type: textUnder(rule, "type") }) === (list === "permissions"),
  );
  return rules[Number(index)] ?? model;
}

function declared(tree: Node, { kind, name, client }: Address): Node | undefined {
  if (kind === "group") return groupAt(tree, name);
  if (kind === "role")
    return itemNamed(
      client === undefined ? under(tree, "roles", "realm") : under(tree, "roles", "client", client),
      name,
    );
  const lists =
    LISTS[kind]?.map((keys) => under(tree, ...keys)) ??
    childrenOf(under(tree, "components")).filter(({ label = "" }) => componentNoun(label) === kind);
  if (kind !== "user") return lists.map((list) => itemNamed(list, name)).find(Boolean);
  return lists.flatMap(childrenOf).find((user) => usernamesOf(user).includes(name.toLowerCase()));
}

function itemNamed(list: Node | undefined, name: string): Node | undefined {
  const { namedBy = ["name"] } = (list && formOf(list.schema, "array")) ?? {};
  const namesOf = (item: Node): string[] => [
    ...namedBy.map((key) => textUnder(item, key)),
    // Registration policies share their names.
    `${textUnder(item, "name")} (${textUnder(item, "subType")})`,
  ];
  return childrenOf(list).find((item) => namesOf(item).includes(name));
}

function usernamesOf(user: Node): string[] {
  const account = `service-account-${textUnder(user, "serviceAccountClientId")}`;
  return [textUnder(user, "username"), textUnder(user, "id"), account].map((name) => name.trim().toLowerCase());
}

function groupAt(tree: Node, path: string): Node | undefined {
  let [list, group]: (Node | undefined)[] = [under(tree, "groups")];
  for (const name of namesAlong(path)) {
    group = itemNamed(list, name);
    list = group && under(group, "subGroups");
  }
  return group ?? childrenOf(under(tree, "groups")).find((one) => textUnder(one, "path") === path);
}

function partOf(node: Node, name: string): Node | undefined {
  const children = childrenOf(node);
  const own = node.form === "list" ? children.find(({ label }) => label === name) : undefined;
  return own ?? children.map((child) => partOf(child, name)).find(Boolean);
}

function listedAsAbsent(tree: Node, { kind, name, client = "" }: Address): Node | undefined {
  return childrenOf(under(tree, "absentBuiltIns")).find((one) =>
    Object.entries({ kind, name, client }).every(([key, text]) => textUnder(one, key) === text),
  );
}
