// What users may write about themselves, which applications and conditions may trust, and whose logins a new rule stops.
import { isDeepStrictEqual } from "node:util";
import type { FreeMap, Profile, ProfileAttribute } from "../../lib/keycloak/user-profile.js";
import { locksOut, type Risk, widensAccess } from "../../lib/reconcile/risk.js";
import { applyRules, onlyWhile, type RiskRule, turnedOn, when } from "../../lib/reconcile/risk-rules.js";
import { mapValues } from "../../lib/util/collections.js";
import { PROFILE } from "./compare.js";
import { ANY_LOGIN, loginsRequiring, mayEdit } from "./permissions.js";

/** The validators that say which values count, where the others only say what a value looks like. */
const LIMITING = ["pattern", "options", "up-username-not-idn-homograph"];

const usersEdit = (attribute: ProfileAttribute): boolean => mayEdit("user", attribute);
const attributeIn = ({ attributes }: Profile, name: string): ProfileAttribute | undefined =>
  attributes?.find((attribute) => attribute.name === name);

/** An attribute that the profile does not list follows its policy for unmanaged ones. */
function inEffect(profile: Profile, name: string): ProfileAttribute {
  const edit = profile.unmanagedAttributePolicy === "ENABLED" ? ["admin", "user"] : ["admin"];
  return attributeIn(profile, name) ?? { name, permissions: { edit } };
}

/** Whether a validator with these settings takes every value that it takes with `others`. Without settings it is not there. */
function takesAll(settings: FreeMap | undefined, others: FreeMap | undefined): boolean {
  if (!settings || !others) return !settings;
  const [own, other] = [settings, others].map((one) => mapValues(one, (value) => [value].flat().map(String)));
  return Object.entries(own ?? {}).every(([key, values]) => {
    const known = other?.[key];
    if (key === "min") return Number(values) <= Number(known);
    if (key === "max") return Number(values) >= Number(known);
    if (key === "options") return known?.every((option) => values.includes(option));
    return key === "error-message" || isDeepStrictEqual(values, known);
  });
}

const ATTRIBUTE_RULES: RiskRule<ProfileAttribute>[] = [
  turnedOn(usersEdit, widensAccess, "Users can write this attribute of theirs."),
  onlyWhile(
    (attribute) => !usersEdit(attribute),
    [
      turnedOn(
        ({ permissions }) => permissions?.view?.includes("user"),
        widensAccess,
        "Users can see this attribute of theirs.",
      ),
    ],
  ),
  onlyWhile(usersEdit, [
    when(
      (before, after) => LIMITING.some((id) => !takesAll(before.validations?.[id], after.validations?.[id])),
      widensAccess,
      "Users can give this attribute values that were refused before.",
    ),
  ]),
];

export function openedUnmanaged(before: Profile, after: Profile): Risk[] {
  return turnedOn<Profile>(
    ({ unmanagedAttributePolicy }) => unmanagedAttributePolicy === "ENABLED",
    widensAccess,
    "Users may then see and edit every attribute of theirs that the profile does not list.",
  )(before, after, PROFILE);
}

export function writableRisks(before: Profile, after: Profile): Risk[] {
  const names = new Set([before, after].flatMap(({ attributes = [] }) => attributes.map(({ name }) => name)));
  const ofAttributes = [...names].flatMap((name) =>
    applyRules(ATTRIBUTE_RULES, { kind: "profile attribute", name }, inEffect(before, name), inEffect(after, name)),
  );
  return [...openedUnmanaged(before, after), ...ofAttributes];
}

/** This holds while the required action that verifies profiles is enabled. */
export function blockedLogins(before: Profile, after: Profile): Risk[] {
  const blockers = (after.attributes ?? []).flatMap((attribute) => {
    const { name } = attribute;
    const old = attributeIn(before, name);
    const earlier = loginsRequiring(old);
    const added = earlier.includes(ANY_LOGIN)
      ? []
      : loginsRequiring(attribute).filter((scope) => !earlier.includes(scope));
    const scopes = added.includes(ANY_LOGIN) ? "" : ` and ask for the scope ${added.join(" or ")}`;
    return [
      added.length > 0 ? `who lack '${name}'${scopes}` : [],
      old && usersEdit(attribute) && hasStricterRules(old, attribute) ? `whose '${name}' breaks its new rules` : [],
    ].flat();
  });
  const reason = `Password grants then fail for users ${blockers.join(", or ")}, until they correct their profile in a browser login.`;
  return blockers.length > 0 ? [locksOut(PROFILE, reason)] : [];
}

function hasStricterRules(old: ProfileAttribute, { multivalued, validations = {} }: ProfileAttribute): boolean {
  const isStricter = Object.entries(validations).some(([id, settings]) => !takesAll(settings, old.validations?.[id]));
  return isStricter || (old.multivalued === true && !multivalued);
}
