// What the realm's client policies enforce on clients, before and after.
import { isDeepStrictEqual } from "node:util";
import type { ClientPolicy, ClientProfile } from "../../../lib/keycloak/realm.js";
import { locksOut, type Risk, widensAccess } from "../../../lib/reconcile/risk.js";
import { isOn } from "../../../lib/reconcile/risk-rules.js";
import { firstNames } from "../../../lib/util/wording.js";

export interface ClientPolicies {
  profiles: ClientProfile[];
  policies: ClientPolicy[];
}

type Configuration = Record<string, unknown>;

/** An executor or a condition. One of the server's own profiles counts as one executor, under the profile's name. */
interface Provider {
  id: string;
  configuration: Configuration;
}

/** These lift a restriction. */
const LENIENT = ["suppress-refresh-token-rotation", "registration-access-token-rotation-disabled"];
/** These refuse no login, and no token that works. */
const HARMLESS = [...LENIENT, "use-lightweight-access-token"];

export function clientPolicyRisks(before: ClientPolicies, after: ClientPolicies): Risk[] {
  const names = new Set([...before.policies, ...after.policies].map(({ name = "" }) => name));
  return [...names].flatMap((name) => {
    const at = { kind: "client policy", name };
    const [old, next] = [inForce(before, name), inForce(after, name)];
    const isLenient = ({ id }: Provider): boolean => LENIENT.includes(id);
    const restricts = ({ id }: Provider): boolean => !HARMLESS.includes(id);
    const [dropped, added] = [unmatched(old.executors, next.executors), unmatched(next.executors, old.executors)];
    const kept = old.executors.some(restricts) && next.executors.some(restricts);
    const tell = (executors: Provider[], risk: (names: string) => Risk): Risk[] =>
      executors.length > 0 ? [risk(firstNames([...new Set(executors.map(({ id }) => id))]))] : [];
    return [
      ...tell(dropped.filter(restricts), (ids) =>
        widensAccess(at, `Its clients are no longer held to ${ids} as before.`),
      ),
      ...tell(added.filter(isLenient), (ids) =>
        widensAccess(at, `Its clients' tokens can be used again, through ${ids}.`),
      ),
      ...tell(added.filter(restricts), (ids) => locksOut(at, `Requests of its clients fail unless they meet ${ids}.`)),
      ...(kept && excludesMore(old.conditions, next.conditions)
        ? [widensAccess(at, "Some clients may no longer meet its conditions, and so escape it.")]
        : []),
      ...(kept && excludesMore(next.conditions, old.conditions)
        ? [locksOut(at, "It may apply to further clients, whose requests fail unless they meet it.")]
        : []),
    ];
  });
}

/** A policy that is disabled, or has no condition, applies to no client. */
function inForce({ policies, profiles }: ClientPolicies, name: string): Record<"executors" | "conditions", Provider[]> {
  const policy = policies.find((one) => one.name === name);
  if (!policy?.enabled || !policy.conditions?.length) return { executors: [], conditions: [] };
  const provider = (id = "", configuration: object = {}): Provider => ({ id, configuration: { ...configuration } });
  const executors = (policy.profiles ?? []).flatMap((profileName) => {
    const own = profiles.find((profile) => profile.name === profileName);
    if (!own) return [provider(profileName)];
    return (own.executors ?? []).map(({ executor, configuration }) => provider(executor, configuration));
  });
  const conditions = policy.conditions.map(({ condition, configuration }) => provider(condition, configuration));
  return { executors, conditions };
}

/** The executors for which `others` has none that is as strict. */
function unmatched(executors: Provider[], others: Provider[]): Provider[] {
  return executors.filter(
    ({ id, configuration }) =>
      !others.some((other) => other.id === id && isAsStrict(other.configuration, configuration)),
  );
}

/** Keys that start with `allow` list or switch on exceptions, and numbers are periods. Of others, the direction is unknown. */
function isAsStrict(one: Configuration, other: Configuration): boolean {
  return Object.keys({ ...one, ...other }).every((key) => {
    const [value, known] = [one[key], other[key]];
    if (
      key === "auto-configure" ||
      isDeepStrictEqual(value, known) ||
      String(value ?? false) === String(known ?? false)
    )
      return true;
    if (/^\d+$/.test(String(value))) return Number(value) <= Number(known);
    if (Array.isArray(value)) return value.length > 0 && isSubset(value, known);
    return key.startsWith("allow") && String(value ?? false) === "false";
  });
}

/** Whether `after` may leave out a client that `before` covers. A client must meet all conditions. */
function excludesMore(before: Provider[], after: Provider[]): boolean {
  const isNegated = ({ configuration }: Provider): boolean => isOn(configuration["is-negative-logic"]);
  const covers = (wide: Provider, narrow: Provider): boolean =>
    wide.id === narrow.id &&
    isNegated(wide) === isNegated(narrow) &&
    Object.keys({ ...wide.configuration, ...narrow.configuration }).every((key) => {
      const [ofWide, ofNarrow] = [wide.configuration[key], narrow.configuration[key]];
      if (key === "is-negative-logic" || isDeepStrictEqual(ofWide, ofNarrow)) return true;
      return isNegated(wide) ? isSubset(ofWide, ofNarrow) : isSubset(ofNarrow, ofWide);
    });
  return after.some(
    (condition) =>
      (condition.id !== "any-client" || isNegated(condition)) && !before.some((old) => covers(condition, old)),
  );
}

function isSubset(items: unknown, others: unknown): boolean {
  return Array.isArray(items) && Array.isArray(others) && items.every((item) => others.includes(item));
}
