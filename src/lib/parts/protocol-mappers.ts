// The protocol mappers of a client or a client scope.

import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { isNamesake, type ProtocolMapper } from "../keycloak/client-scopes.js";
import { type Address, type Change, changeOf } from "../reconcile/change.js";
import { anyKeyOf, flagText, warnOfOddFlags } from "../reconcile/fields.js";
import type { Context } from "../reconcile/kind.js";
import { flag, name, storedKeys } from "../schema/common.js";
import type { Infer, Schema } from "../schema/schema.js";
import type { Report } from "../task/report.js";
import { sortedBy, withoutEmpty, withSortedKeys } from "../util/collections.js";
import { MASK } from "../util/masks.js";
import { didYouMean } from "../util/suggest.js";

const IGNORED = "Ignored, as the server ignores it.";

export const protocolMappers = {
  type: "array",
  aliases: ["protocolMappers"],
  items: {
    type: "object",
    properties: {
      name: { ...name, description: "The mapper's name, which finds it." },
      protocol_mapper: {
        ...name,
        aliases: ["protocolMapper", "protocol_mapper_type"],
        description: "Its type, such as `oidc-audience-mapper`. Required for a new mapper.",
      },
      protocol: { ...name, description: "When omitted, the protocol of its client or client scope." },
      config: {
        type: "object",
        additionalProperties: { type: "string" },
        ...storedKeys,
        description:
          "All of its settings. If you give this option, unlisted keys are removed, except those that Keycloak fills in by itself, such as a pairwise salt.",
      },
      id: {
        type: "string",
        description: "Finds the mapper where `name` finds none. Beside `name`, it renames the mapper.",
      },
      consent_required: { ...flag, aliases: ["consentRequired"], description: IGNORED },
      consent_text: { type: "string", aliases: ["consentText"], description: IGNORED },
    },
  },
} as const satisfies Schema;

export type MapperOptions = Infer<typeof protocolMappers>[number];

/** Keys that the server or its console fills in from another key. */
const COPIED_FROM = { "userinfo.token.claim": "id.token.claim", "introspection.token.claim": "access.token.claim" };
const FLAG_KEYS = anyKeyOf(
  "*.token.claim",
  "*.tokenResponse.claim",
  "lightweight.claim",
  "multivalued",
  "full.path",
  "aggregate.attrs",
  "single",
  "addOrganizationAttributes",
  "addOrganizationDomain",
  "addOrganizationId",
  "addGroupRoleMappings",
);
const PAIRWISE_MAPPER = "oidc-sha256-pairwise-sub-mapper";
/** Generated once. Another would give every user a new `sub`. */
const PAIRWISE_SALT = "pairwiseSubAlgorithmSalt";

export interface MapperChange {
  before?: ProtocolMapper;
  after?: ProtocolMapper;
}

export interface MapperPlan {
  /** All mappers after the run. */
  mappers: ProtocolMapper[];
  /** Deletions come first. */
  changed: MapperChange[];
}

export function checkMappers(declared: MapperOptions[] | undefined, report: Report): void {
  for (const [index, { name, id, protocol }] of (declared ?? []).entries()) {
    const first = declared?.findIndex((other) => other.name === name && other.protocol === protocol);
    if (name === undefined && !id)
      report.refuse(`protocol_mappers[${index}].name`, "required, unless id finds the mapper.");
    else if (name !== undefined && first !== index)
      report.refuse(`protocol_mappers[${index}].name`, `'${name}' is also the name of protocol_mappers[${first}].`);
  }
}

/** A given list removes the mappers that it lacks, unless `keeps` holds for them. An omitted one never does. */
export async function planMappers(
  { api, report }: Context,
  stored: ProtocolMapper[],
  declared: MapperOptions[] | undefined,
  { protocol, keeps }: { protocol: string; keeps(unlisted: ProtocolMapper): boolean },
): Promise<MapperPlan> {
  const unlisted = new Set(stored);
  const listedNames = new Set(declared?.map(({ name }) => name));
  const pairs: (MapperChange & { after: ProtocolMapper })[] = [];
  for (const [index, given] of (declared ?? []).entries()) {
    const ofMapper = report.within(`protocol_mappers[${index}]`);
    const candidates = [...unlisted].filter((one) => one.protocol === (given.protocol ?? protocol));
    const before =
      candidates.find(({ name }) => name === given.name) ??
      candidates.find(({ id, name }) => id && id === given.id && !listedNames.has(name));
    const after = mapperAfter(given, before, protocol);
    if (before) unlisted.delete(before);
    pairs.push({ before, after });
    warnOfOddFlags(ofMapper.within("config"), FLAG_KEYS, given.config, after.config);
    if (after.name === "") ofMapper.refuse("id", "no mapper has this id. Give its name.");
    else if (after.protocolMapper === "") ofMapper.refuse("protocol_mapper", "required for a new mapper.");
    else if (before?.protocolMapper !== after.protocolMapper)
      checkType(after, protocol, await api.serverInfo.mapperTypes(protocol), ofMapper);
  }
  const stays = (mapper: ProtocolMapper): boolean => !declared || keeps(mapper);
  return {
    mappers: [...pairs.map(({ after }) => after), ...[...unlisted].filter(stays)],
    changed: [
      ...[...unlisted].filter((one) => !stays(one)).map((before) => ({ before })),
      ...pairs.filter(({ before, after }) => !before || !isSame(before, after)),
    ],
  };
}

export function describeMapper({ before, after }: MapperChange, owner: Address): Change {
  const at = { kind: "mapper", name: (after ?? before)?.name ?? "", owner };
  const [old, next] = before && after ? [before, after].map(withoutForcedKeys) : [before, after];
  const values = (mapper?: ProtocolMapper): object | undefined =>
    mapper && { ...(isRename({ before, after }) && { name: mapper.name }), ...shown(mapper) };
  return changeOf(at, { before: values(old), after: values(next) });
}

export function isRename({ before, after }: MapperChange): boolean {
  return before !== undefined && after !== undefined && before.name !== after.name;
}

/** Whatever is stored, the server sets `multivalued` on its cached group mapper when it issues a token, and then shows it. */
export function withoutForcedKeys(mapper: ProtocolMapper): ProtocolMapper {
  if (mapper.protocolMapper !== "oidc-group-membership-mapper") return mapper;
  const { multivalued, ...config } = mapper.config ?? {};
  return { ...mapper, config };
}

/** A client's whole list for a write: `current` with the changes made. The server matches it by name. */
export function applyMapperChanges(current: ProtocolMapper[], changes: MapperChange[]): ProtocolMapper[] {
  const isReplaced = (mapper: ProtocolMapper): boolean =>
    changes.some(({ before, after }) => [before, after].some((one) => one && isNamesake(one, mapper)));
  const written = changes.flatMap(({ before, after }) => (after ? rebased(before, after, current) : []));
  // A renamed mapper is added before the old one is deleted, so it cannot keep its id.
  return [...current.filter((one) => !isReplaced(one)), ...written.map(({ id, ...mapper }) => withSalt(mapper))];
}

/** `after`, with what someone else has changed since `before` was read. `current` are the owner's mappers now. */
export function rebased(
  before: ProtocolMapper | undefined,
  after: ProtocolMapper,
  current: ProtocolMapper[] = [],
): ProtocolMapper {
  const now = before && current.find((one) => isNamesake(one, before));
  if (!now) return after;
  const keys = Object.keys({ ...now.config, ...after.config });
  const config = keys.map((key) => [key, (after.config?.[key] === before.config?.[key] ? now : after).config?.[key]]);
  const { protocolMapper } = after.protocolMapper === before.protocolMapper ? now : after;
  return { ...after, protocolMapper, config: withoutEmpty(Object.fromEntries(config)) as Record<string, string> };
}

/** The server generates no salt for a mapper that comes inside its client, and then issues no token. */
function withSalt(mapper: ProtocolMapper): ProtocolMapper {
  if (mapper.protocolMapper !== PAIRWISE_MAPPER) return mapper;
  return { ...mapper, config: { [PAIRWISE_SALT]: randomUUID(), ...mapper.config } };
}

/** For `state: gathered`. */
export function toMapperOptions(mappers: ProtocolMapper[], ownersProtocol: string): object[] {
  return sortedBy(mappers.map(withoutForcedKeys), ({ name }) => name).map(
    ({ name, protocol, protocolMapper, config }) =>
      withoutEmpty({
        name,
        protocol: protocol === ownersProtocol ? undefined : protocol,
        protocol_mapper: protocolMapper,
        config: withSortedKeys(config),
      }),
  );
}

function mapperAfter(given: MapperOptions, before: ProtocolMapper | undefined, protocol: string): ProtocolMapper {
  const stored = before?.config ?? {};
  const config: Record<string, string | undefined> = { ...(given.config ?? stored) };
  for (const [key, text = ""] of Object.entries(config))
    config[key] = text === MASK ? stored[key] : FLAG_KEYS.test(key) ? flagText(text, stored[key]) : text;
  for (const [copy, source] of Object.entries(COPIED_FROM))
    if (stored[copy] === config[source]) config[copy] ??= stored[copy];
  config[PAIRWISE_SALT] ??= stored[PAIRWISE_SALT];
  return {
    ...before,
    name: given.name ?? before?.name ?? "",
    protocol: given.protocol ?? protocol,
    protocolMapper: given.protocol_mapper ?? before?.protocolMapper ?? "",
    config: withSortedKeys(withoutEmpty(config) as Record<string, string>),
  };
}

/** The server stores a mapper of any type or protocol, and then skips it. */
function checkType(
  { protocol, protocolMapper }: ProtocolMapper,
  ownersProtocol: string,
  types: string[],
  report: Report,
): void {
  if (protocol !== ownersProtocol)
    report.refuse("protocol", `a mapper for ${protocol} has no effect where the protocol is ${ownersProtocol}.`);
  else if (!types.includes(protocolMapper))
    report.refuse(
      "protocol_mapper",
      `the server has no mapper type '${protocolMapper}' for ${protocol}.${didYouMean(protocolMapper, types)}`,
    );
}

function isSame(one: ProtocolMapper, other: ProtocolMapper): boolean {
  return one.name === other.name && isDeepStrictEqual(shown(withoutForcedKeys(one)), shown(withoutForcedKeys(other)));
}

function shown({ protocolMapper, config }: ProtocolMapper): object {
  return { protocol_mapper: protocolMapper, config: withSortedKeys(config) };
}
