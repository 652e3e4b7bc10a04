// From a task's `config` to the server's keys and values.
import { isDeepStrictEqual } from "node:util";
import { type PlainComponent, plainConfig } from "../../lib/parts/component.js";
import { declaredProperties, fitToDescription, takesSeveral } from "../../lib/parts/component-description.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { mapValues } from "../../lib/util/collections.js";
import { parsedIfJson } from "../../lib/util/json.js";
import { MASK } from "../../lib/util/masks.js";
import { looseName } from "../../lib/util/suggest.js";
import type { Options } from "./schema.js";

type Given = NonNullable<Options["config"]>;

/** Undefined where the server lacks the provider. Its description is read only for a config that is not the stored one. */
export async function givenConfig(
  { api, options, report }: Context<Options>,
  component: Pick<PlainComponent, "type" | "providerType">,
  before: PlainComponent | undefined,
): Promise<Config | undefined> {
  const { config: typed = {} } = options;
  const stored = before?.config ?? {};
  const asStored = plainConfig(withKeysAs(typed, Object.keys(stored)));
  const isStored = ([key, value]: [string, unknown]): boolean =>
    stored[key] === MASK || isDeepStrictEqual(value, stored[key] ?? "");
  if (before && Object.entries(asStored).every(isStored)) return asStored;

  const properties = await declaredProperties(api, component, before, report);
  if (!properties) return undefined;
  const names = properties.map(({ name }) => name);
  const withLists = mapValues(withKeysAs(typed, names), (value, key) => {
    const isList = properties.some((one) => one.name === key && takesSeveral(one));
    return isList && typeof value === "string" && value !== stored[key] ? itemsIn(value) : value;
  });
  const typedKeyOf = (key: string): string =>
    Object.keys(typed).findLast((one) => serversKey(one, names) === key) ?? key;
  return fitToDescription(properties, { ...component, config: plainConfig(withLists) }, stored, (key) =>
    report.within(`config.${typedKeyOf(key)}`),
  );
}

/** `trusted_hosts` stands for `trusted-hosts`, and `bind_dn` for `bindDn`. */
function serversKey(typed: string, known: string[]): string {
  return known.includes(typed) ? typed : (known.find((key) => looseName(key) === looseName(typed)) ?? typed);
}

function withKeysAs(config: Given, known: string[]): Given {
  return Object.fromEntries(Object.entries(config).map(([key, value]) => [serversKey(key, known), value]));
}

/** A list that was typed as JSON, or with commas. */
function itemsIn(text: string): unknown[] {
  const parsed = parsedIfJson(text);
  return Array.isArray(parsed) ? parsed : text.split(",").map((item) => item.trim());
}
