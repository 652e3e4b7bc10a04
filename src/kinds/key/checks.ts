// What the server would refuse, or would do without a word. Only a key that a task changes is judged.
import type { PlainComponent } from "../../lib/parts/component.js";
import type { Context } from "../../lib/reconcile/kind.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import type { Report } from "../../lib/task/report.js";
import type { Desired } from "./desired.js";
import { checkCertificateIsValid } from "./imported.js";
import { activeAlgorithmOf, effectiveConfig, isImported, KEYSTORE } from "./providers.js";
import { INTERNAL_ALGORITHM, lostAlgorithm } from "./risks.js";
import type { Options } from "./schema.js";
import { optionPathOf } from "./settings.js";

export function checkSettings(
  before: PlainComponent | undefined,
  { type, config }: PlainComponent,
  report: Report,
): void {
  if (isImported(type)) checkCertificateIsValid(config, report);
  if (type === "hmac-generated" && !before && !config.algorithm)
    report.warn(
      "config.algorithm",
      `without one the key is for HS256, and the server signs its own tokens with ${INTERNAL_ALGORITHM}.`,
    );
  if (type !== KEYSTORE) return;
  for (const key of ["keystore", "keyAlias", "keystorePassword"])
    if (!config[key]) report.refuse(optionPathOf(key), `required for '${KEYSTORE}'.`);
  report.unforeseeable("config.keystore", "whether it can open this file, which must lie under its data/REALM.");
}

export function checkReplacementIsMeant({ replacement }: Desired, { options, report }: Context<Options>): void {
  if (replacement && !replacement.isDeclared && !options.force)
    report.refuse(
      replacement.path,
      "this change replaces the key with a new one, and the tokens of the old one would be refused. Add a second key and rotate, or set force.",
    );
}

/** The algorithm that the realm signs with, and would have no active key for. */
export async function algorithmLeftWithoutKey(
  view: RealmView,
  before: PlainComponent | undefined,
  after: PlainComponent | undefined,
  others: PlainComponent[],
): Promise<string | undefined> {
  const lost = lostAlgorithm(before, after, others);
  if (!lost || lost === INTERNAL_ALGORITHM) return lost;
  return lost === ((await view.settings.afterRun()).defaultSignatureAlgorithm || "RS256") ? lost : undefined;
}

export async function checkOneSigns(
  { options, view, report }: Context<Options>,
  before: PlainComponent | undefined,
  after: PlainComponent | undefined,
  others: PlainComponent[],
): Promise<void> {
  const algorithm = await algorithmLeftWithoutKey(view, before, after, others);
  if (!algorithm) return;
  const path = after ? "config" : "state";
  const problem = `this leaves the realm no active key for ${algorithm}, so the next login makes the server generate 'fallback-${algorithm}'.`;
  if (options.force) report.warn(path, problem);
  else report.refuse(path, `${problem} Add another key first, or set force.`);
}

/** The server orders such keys by their random ids. */
export function warnOfTie(
  before: PlainComponent | undefined,
  after: PlainComponent,
  others: PlainComponent[],
  report: Report,
): void {
  const algorithm = activeAlgorithmOf(after);
  const priorityOf = (key: PlainComponent): number => Number(effectiveConfig(key).priority);
  const rivals = others.filter((other) => algorithm && activeAlgorithmOf(other) === algorithm);
  const isTied = (key?: PlainComponent): boolean =>
    key !== undefined &&
    activeAlgorithmOf(key) === algorithm &&
    priorityOf(key) === Math.max(...rivals.map(priorityOf));
  if (isTied(after) && !isTied(before))
    report.warn(
      "config.priority",
      `another active key for ${algorithm} has the same, so chance decides which one signs.`,
    );
}
