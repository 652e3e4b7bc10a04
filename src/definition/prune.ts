// The objects that the server has and the definition lacks.

import { flowAlias } from "../kinds/client/section/section.js";
import { findAccount, ownRights } from "../kinds/user/section/own-account.js";
import type { Part } from "../lib/export/entry.js";
import { FEDERATION_TYPE, isAdminClient, newRealm } from "../lib/export/new-realm.js";
import { keyOf, objectsIn, referencesIn, rolesNamedBy, scopesNamedBy, withAncestors } from "../lib/export/objects.js";
import { inCamelCase, type Loose, mapOf, mapsIn } from "../lib/export/records.js";
import type { Scene } from "../lib/export/section.js";
import { byKey } from "../lib/export/snapshot.js";
import type { Address } from "../lib/reconcile/change.js";
import { indexBy } from "../lib/util/collections.js";
import { prunes } from "../modules/realm_config/options.js";

/** Follows the alias of a flow that an interrupted swap has left, which the flow's own part clears up. */
const SWAP_SUFFIX = /_tmp_for_swap(_partial_\w+)?$/;
const NEEDED = "not pruned, since the account that the task logs in with needs it.";
const NOUNS: Record<Address["kind"], string> = {
  clients: "client",
  client_scopes: "client scope",
  flows: "flow",
  groups: "group",
  identity_providers: "identity provider",
  roles: "role",
  users: "user",
};

/** In the order in which they go: each before what it may refer to. */
export async function pruneParts(scene: Scene): Promise<Part[]> {
  const { options, view } = scene.context;
  if (!options.prune || !view.isOnServer) return [];
  const doomed = await findDoomed(scene);
  const namesOf = (kind: Address["kind"]): string[] =>
    doomed.filter((one) => one.kind === kind).map(({ name }) => name);
  const absent = (module: Part["module"], record: Loose): Part => ({
    module,
    path: "",
    record,
    options: { state: "absent" },
  });
  const absentList = (module: Part["module"], key: string, rows: Loose[]): Part[] =>
    rows.length > 0 ? [absent(module, { [key]: rows })] : [];
  const groups = namesOf("groups");
  for (const clientId of namesOf("clients")) view.clients.planAbsent(clientId);

  const bound = boundFlows(scene, doomed);
  const unusedFlows = namesOf("flows").filter((alias) => !bound.has(alias));
  for (const alias of unusedFlows) view.flows.planAbsent(alias);
  for (const alias of namesOf("flows").filter((one) => bound.has(one)))
    scene.context.report.refuse(
      "prune",
      `flow '${alias}' would be removed, but stays in use. Declare it, or bind another flow.`,
    );
  return [
    ...absentList(
      "user",
      "users",
      namesOf("users").map((username) => ({ username })),
    ),
    ...namesOf("identity_providers").map((alias) => absent("identity_provider", { alias })),
    ...(await doomedFederations(scene)).map(({ id, name }) => absent("user_federation", { id, name })),
    ...namesOf("clients").map((clientId) => absent("client", { clientId })),
    ...namesOf("client_scopes").map((name) => absent("clientscope", { name })),
    ...unusedFlows.map((alias) => absent("authentication_v2", { alias })),
    ...absentList(
      "group",
      "groups",
      groups.filter((path) => !groups.some((other) => path.startsWith(`${other}/`))).map((path) => ({ path })),
    ),
    ...absentList(
      "role",
      "roles",
      doomed.filter(({ kind }) => kind === "roles").map(({ name, client }) => ({ name, clientId: client })),
    ),
  ];
}

async function findDoomed(scene: Scene): Promise<Address[]> {
  const { context, definition, stored } = scene;
  const emailIsUsername =
    stored.record.registrationEmailAsUsername || (await context.view.settings.afterRun()).registrationEmailAsUsername;
  const byEmail = objectsIn({
    users: mapsIn(emailIsUsername && definition.users).map(({ email }) => ({ username: email })),
  });
  const kept = new Set([...objectsIn(definition), ...byEmail, ...builtIns(scene)].flatMap(withAncestors).map(keyOf));
  const owners = new Set([
    ...Object.keys(mapOf(mapOf(definition.roles).client)),
    ...byKey(definition.clients, "clientId").keys(),
  ]);
  const stays = ({ kind, name, client }: Address): boolean =>
    kept.has(keyOf({ kind, name: kind === "flows" ? name.replace(SWAP_SUFFIX, "") : name, client })) ||
    kept.has(keyOf({ kind, name, client })) ||
    (client !== undefined && (name === "uma_protection" || !owners.has(client)));

  const held = [...objectsIn(stored.record).filter(({ kind }) => kind !== "users"), ...(await people(scene))];
  const undeclared = held.filter((one) => prunes(context.options, one.kind as never) && !stays(one));
  const needed = new Set((undeclared.length > 0 ? await ownRights(scene) : []).flatMap(withAncestors).map(keyOf));
  for (const { kind, name } of undeclared.filter((one) => needed.has(keyOf(one))))
    scene.skip({ kind: String(NOUNS[kind]), name, reason: NEEDED });

  const doomed = undeclared.filter((one) => !needed.has(keyOf(one)));
  const doomedByKey = indexBy(doomed, keyOf);
  for (const reference of [...referencesIn(definition), ...scopesNamedBy(await context.view.userProfile.afterRun())]) {
    const { kind, name, client } = reference;
    const what = `${NOUNS[kind]} '${name}'${client === undefined ? "" : ` of client '${client}'`}`;
    if (doomedByKey.has(keyOf(reference)))
      context.report.refuse("prune", `${what} would be removed, but the definition refers to it. Declare it.`);
  }
  return doomed;
}

async function doomedFederations(scene: Scene): Promise<Loose[]> {
  const federationsIn = ({ components }: Loose): Loose[] => mapsIn(mapOf(components)[FEDERATION_TYPE]);
  const declared = byKey(federationsIn(scene.definition), "name");
  const undeclared = federationsIn(scene.stored.record).filter(({ name }) => !declared.has(String(name)));
  if (!prunes(scene.context.options, "federations") || undeclared.length === 0) return [];
  const link = (await findAccount(scene))?.federationLink;
  for (const { name } of undeclared.filter(({ id }) => id === link))
    scene.skip({ kind: "federation", name: String(name), reason: NEEDED });
  return undeclared.filter(({ id }) => id !== link);
}

function builtIns({ stored }: Scene): Address[] {
  const { record } = stored;
  const adminIds = [...stored.clients].flatMap(([clientId, client]) =>
    isAdminClient(client, stored.name) ? clientId : [],
  );
  return [
    ...objectsIn(newRealm(stored.name)),
    ...objectsIn({ authenticationFlows: mapsIn(record.authenticationFlows).filter(({ builtIn }) => builtIn) }),
    ...rolesNamedBy(
      [stored.defaultRole, ...(stored.name === "master" ? ["admin", "create-realm"] : [])],
      Object.fromEntries(adminIds.map((clientId) => [clientId, [...stored.rolesIn(clientId).keys()]])),
    ),
  ];
}

/** Service accounts go with their clients. */
async function people({ context: { options, api, report }, stored }: Scene): Promise<Address[]> {
  if (!prunes(options, "users")) return [];
  if (mapsIn(mapOf(stored.record.components)[FEDERATION_TYPE]).length > 0) {
    report.refuse(
      "prune",
      "users cannot be pruned in a realm with a user federation, since listing them imports its people.",
    );
    return [];
  }
  return objectsIn({ users: await api.users.list({ brief: true }) });
}

/** The flows that something uses once the definition is applied. */
function boundFlows(scene: Scene, doomed: Address[]): Set<unknown> {
  const { definition, stored } = scene;
  const remaining = (kind: Address["kind"], key: string, nameKey: string): Loose[] => {
    const given = byKey(mapsIn(definition[key]).map(inCamelCase), nameKey);
    const held = [...byKey(stored.record[key], nameKey)].filter(
      ([name]) => !doomed.some((one) => one.kind === kind && one.name === name),
    );
    return [...given.values(), ...held.map(([name, record]) => ({ ...record, ...given.get(name) }))];
  };
  const settings = Object.entries({ ...stored.record, ...inCamelCase(definition) });
  const profiles = JSON.stringify(
    definition.clientProfiles ?? (prunes(scene.context.options, "client_policies") ? {} : stored.record.clientProfiles),
  );
  return new Set([
    ...settings.flatMap(([key, alias]) => (key.endsWith("Flow") ? [alias] : [])),
    ...remaining("clients", "clients", "clientId").flatMap(({ authenticationFlowBindingOverrides: overrides }) =>
      Object.values(mapOf(overrides)).map((flow) => flowAlias(flow, scene)),
    ),
    ...remaining("identity_providers", "identityProviders", "alias").flatMap((one) => [
      one.firstBrokerLoginFlowAlias,
      one.postBrokerLoginFlowAlias,
    ]),
    ...doomed
      .filter(({ name }) => profiles?.includes(`"auth-flow-alias":${JSON.stringify(name)}`))
      .map(({ name }) => name),
  ]);
}
