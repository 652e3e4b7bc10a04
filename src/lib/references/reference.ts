import type { Address } from "../reconcile/change.js";

/** A name in one object that stands for another object. */
export interface Reference {
  /** Where it stands in the object that holds it, such as `config.role`. */
  path: string;
  /** The last key of `path`. */
  key: string;
  /** The name as written. With a `clientSeparator` or `isGroupName`, that is only one way to read it. */
  to: Address;
  /** For a role: the character between a client's id and the name of its role. Both may hold that character too. */
  clientSeparator?: "." | "/";
  /** For a group: it is named without its parents, and means each group of that name at any depth. */
  isGroupName?: true;
  /** The key is one of the server's own mappers, but the mapper is not, and may read it otherwise. */
  isGuess?: true;
}

/** All the objects that a reference may mean, and those that they need: a role's client and a group's ancestors. */
export function readingsOf(reference: Reference): Address[] {
  const { kind, name } = reference.to;
  const ancestors = kind === "group" ? cutsAt("/", name).map(([parent]) => ({ kind, name: parent })) : [];
  const ofClients = clientRolesOf(reference).flatMap((role) => [role, { kind: "client", name: role.client }]);
  return [reference.to, ...ancestors, ...ofClients];
}

/** The client roles that a reference may mean, with the longest client id first, as the server tries them. */
export function clientRolesOf({ to, clientSeparator }: Reference): Required<Omit<Address, "owner">>[] {
  if (!clientSeparator) return [];
  return cutsAt(clientSeparator, to.name).map(([client, name]) => ({ kind: "role", name, client }));
}

/** Each way to cut `text` in two at a separator, from the last to the first. */
function cutsAt(separator: string, text: string): [before: string, after: string][] {
  const cuts: [string, string][] = [];
  for (let at = text.lastIndexOf(separator); at > 0; at = text.lastIndexOf(separator, at - 1))
    cuts.push([text.slice(0, at), text.slice(at + 1)]);
  return cuts;
}
