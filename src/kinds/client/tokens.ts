// Settings about a client's tokens that the server refuses. It judges them at every write, changed or not.

import { allSteps } from "../../lib/flows/model.js";
import type { ProtocolMapper } from "../../lib/keycloak/client-scopes.js";
import { CIBA_ENDPOINT, type ClientFields } from "../../lib/keycloak/clients.js";
import { flowAfterRun } from "../../lib/parts/flow-bindings.js";
import { LEVEL_MAP, levelNamesFor, levelsAskedBy, namesInLevelMap } from "../../lib/parts/login-levels.js";
import type { Report } from "../../lib/task/report.js";
import { sortedSet } from "../../lib/util/collections.js";
import { didYouMean } from "../../lib/util/suggest.js";
import type { Context } from "./schema.js";

const CIBA_MODE = "ciba.backchannel.token.delivery.mode";

export async function checkTokenSettings(
  context: Context,
  client: ClientFields,
  mappers: ProtocolMapper[],
): Promise<void> {
  const { report } = context;
  const { attributes = {} } = client;
  if (attributes["use.jwks.url"] === "true" && attributes["use.jwks.string"] === "true")
    report.refuse("attributes.use.jwks.string", "cannot be true beside use.jwks.url. Set one of the two to false.");
  if (attributes[CIBA_MODE] && !["poll", "ping"].includes(attributes[CIBA_MODE]))
    report.refuse(`attributes.${CIBA_MODE}`, "must be poll or ping.");
  if (attributes[CIBA_MODE] === "ping" && !attributes[CIBA_ENDPOINT])
    report.refuse(`attributes.${CIBA_ENDPOINT}`, "required with the delivery mode ping.");
  checkPairwiseSubject(client, mappers, report);
  if (!namesInLevelMap(attributes[LEVEL_MAP]))
    report.refuse(`attributes.${LEVEL_MAP}`, `must be JSON text that gives each name a number, such as '{"gold": 2}'.`);
  else if (client.protocol === "openid-connect") await checkLevels(context, client);
}

/** A pairwise `sub` is made of the one host that the client's logins return to, unless the mapper names a sector. */
function checkPairwiseSubject(
  { rootUrl, redirectUris = [] }: ClientFields,
  mappers: ProtocolMapper[],
  report: Report,
): void {
  const mapper = mappers.find(
    ({ protocolMapper, config }) => protocolMapper.endsWith("-pairwise-sub-mapper") && !config?.sectorIdentifierUri,
  );
  if (!mapper) return;
  const addresses = redirectUris.flatMap((uri) => (!uri.startsWith("/") ? uri : rootUrl ? rootUrl + uri : []));
  // The server counts the lack of a valid host, as in `*`, as one more host.
  const hostOf = (address: string): string =>
    /^[^:/]+:\/\/(?:[^/@]*@)?([a-z\d.-]+|\[[^\]]+\])(?::\d*)?(?:[/?]|$)/i.exec(address)?.[1] ?? "(none)";
  const hosts = sortedSet(addresses.map(hostOf));
  if (hosts.length !== 1)
    report.refuse(
      "redirect_uris",
      `the pairwise mapper '${mapper.name}' needs them on exactly one host, not on ${hosts.join(" and ") || "none"}. For several hosts, give the mapper a sectorIdentifierUri.`,
    );
}

async function checkLevels(context: Context, client: ClientFields): Promise<void> {
  const { view, report } = context;
  const asked = levelsAskedBy(client);
  if (asked.length === 0) return;
  const realm = await view.settings.afterRun();
  const names = levelNamesFor(client, realm);
  const unnamed = asked.filter(({ level }) => !names.includes(level));
  // An account that may not view the realm is told neither its map nor its flow.
  const flow = unnamed.length > 0 && realm.browserFlow && (await flowAfterRun(context, realm.browserFlow));
  if (!flow) return;
  const numbers = allSteps(flow).flatMap(({ step: { provider, config } }) =>
    provider === "conditional-level-of-authentication" ? (config?.values["loa-condition-level"] ?? []) : [],
  );
  const known = [...names, "0", ...(numbers.length > 0 ? sortedSet(numbers) : ["1"])];
  for (const { attribute, level } of unnamed.filter((one) => !known.includes(one.level)))
    report.missing(
      `attributes.${attribute}`,
      `'${level}' is no name in ${LEVEL_MAP} and no level of flow '${flow.alias}', which offer ${known.join(", ")}.${didYouMean(level, names)}`,
      "adds it",
    );
}
