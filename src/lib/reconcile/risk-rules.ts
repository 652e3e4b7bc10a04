// Makers of risk rules. A kind lists its rules as a table: what is read, the direction that counts, and the sentence.
import { isEmpty } from "../util/collections.js";
import { counted, firstNames } from "../util/wording.js";
import type { Address } from "./change.js";
import type { Context } from "./kind.js";
import type { RealmView } from "./realm-view.js";
import { type Risk, widensAccess } from "./risk.js";

export type RiskRule<State> = (before: State, after: State, at: Address) => Risk[];

/** `widensAccess`, `losesData` or `locksOut`. */
type Mark = (at: Address, reason: string) => Risk;
/** A key of the record, or a function that works the value out. */
type Field<State> = (keyof State & string) | ((state: State) => unknown);

export function applyRules<State>(rules: RiskRule<State>[], at: Address, before: State, after: State): Risk[] {
  return rules.flatMap((rule) => rule(before, after, at));
}

/** Whether the realm comes into being with this run, or in check mode with an earlier task. */
export function isNewRealm(view: RealmView): boolean {
  return !view.isOnServer || view.isJustCreated;
}

/** A new realm has no logins that could stop, and no data that could go. */
export function markRisks({ view, report }: Pick<Context, "view" | "report">, risks: Risk[]): void {
  report.mark(isNewRealm(view) ? onlyWidening(risks) : risks);
}

export function onlyWidening(risks: Risk[]): Risk[] {
  return risks.filter(({ risk }) => risk === "widens_access");
}

/** The reason as a warning has it, after the path of an option. */
export function asWarning({ reason }: Risk): string {
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}

/** The server reads a flag among attributes or in a config from text. */
export function isOn(value: unknown): boolean {
  return String(value).toLowerCase() === "true";
}

export function when<State>(
  holds: (before: State, after: State) => unknown,
  mark: Mark,
  reason: string,
): RiskRule<State> {
  return (before, after, at) => (holds(before, after) ? [mark(at, reason)] : []);
}

/** For settings that have an effect only under a condition. A change of the condition itself has its own rule. */
export function onlyWhile<State>(holds: (state: State) => unknown, rules: RiskRule<State>[]): RiskRule<State> {
  return (before, after, at) => (holds(before) && holds(after) ? applyRules(rules, at, before, after) : []);
}

/** For an effect that is worked out from several fields, and is told only for the one that changes. */
export function onChangeOf<State>(field: Field<State>, rules: RiskRule<State>[]): RiskRule<State> {
  return (before, after, at) =>
    textOf(field, before) === textOf(field, after) ? [] : applyRules(rules, at, before, after);
}

export function turnedOn<State>(field: Field<State>, mark: Mark, reason: string): RiskRule<State> {
  return when((before, after) => !isOn(valueIn(field, before)) && isOn(valueIn(field, after)), mark, reason);
}

export function turnedOff<State>(field: Field<State>, mark: Mark, reason: string): RiskRule<State> {
  return when((before, after) => isOn(valueIn(field, before)) && !isOn(valueIn(field, after)), mark, reason);
}

/** A value that was set gives way to another, or to none. */
export function replaced<State>(field: Field<State>, mark: Mark, reason: string): RiskRule<State> {
  return when((before, after) => ![textOf(field, after), ""].includes(textOf(field, before)), mark, reason);
}

export function removed<State>(field: Field<State>, mark: Mark, reason: string): RiskRule<State> {
  return when((before, after) => !isEmpty(valueIn(field, before)) && isEmpty(valueIn(field, after)), mark, reason);
}

type NumberReason = string | ((from: number, to: number) => string);

export function raised<State>(field: Field<State>, mark: Mark, reason: NumberReason): RiskRule<State> {
  return numberRule(field, (from, to) => to > from, mark, reason);
}

export function lowered<State>(field: Field<State>, mark: Mark, reason: NumberReason): RiskRule<State> {
  return numberRule(field, (from, to) => to < from, mark, reason);
}

/** `seconds` gives Infinity for no limit. `subject` is a plural, such as "Access tokens". */
export function lastsLonger<State>(seconds: Field<State>, subject: string): RiskRule<State> {
  return raised(seconds, widensAccess, (from, to) => {
    const span = Number.isFinite(to) ? duration(to) : "without limit";
    return `${subject} last ${span} instead of ${duration(from)}.`;
  });
}

interface ListRule<State> {
  items(state: State): string[];
  /** Whether `item` adds nothing to `other`, as an address that fits a pattern. By default, only the same text does. */
  isWithin?(item: string, other: string): boolean;
}

/** `reason` gets the new items as a list in quotes. */
export function gained<State>(list: ListRule<State>, mark: Mark, reason: (names: string) => string): RiskRule<State> {
  const { items, isWithin = Object.is } = list;
  return (before, after, at) => {
    const old = items(before);
    const added = [...new Set(items(after))].filter((item) => !old.some((other) => isWithin(item, other)));
    return added.length > 0 ? [mark(at, reason(firstNames(added.sort())))] : [];
  };
}

export function lost<State>(list: ListRule<State>, mark: Mark, reason: (names: string) => string): RiskRule<State> {
  return (before, after, at) => gained(list, mark, reason)(after, before, at);
}

/** In the largest unit that fits exactly, such as `90 minutes`. */
export function duration(seconds: number): string {
  const units = Object.entries({ day: 86_400, hour: 3600, minute: 60 });
  const [unit, size] = units.find(([, length]) => seconds > 0 && seconds % length === 0) ?? ["second", 1];
  return counted(seconds / size, unit);
}

function numberRule<State>(
  field: Field<State>,
  counts: (from: number, to: number) => boolean,
  mark: Mark,
  reason: NumberReason,
): RiskRule<State> {
  return (before, after, at) => {
    const [from, to] = [Number(valueIn(field, before) ?? 0), Number(valueIn(field, after) ?? 0)];
    return counts(from, to) ? [mark(at, typeof reason === "string" ? reason : reason(from, to))] : [];
  };
}

function valueIn<State>(field: Field<State>, state: State): unknown {
  return typeof field === "function" ? field(state) : state[field];
}

function textOf<State>(field: Field<State>, state: State): string {
  return String(valueIn(field, state) ?? "");
}
