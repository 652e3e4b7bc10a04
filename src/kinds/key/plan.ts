import type { KeyMetadata } from "../../lib/keycloak/components.js";
import { addressOf, type PlainComponent, toServer, viewOf } from "../../lib/parts/component.js";
import { declaredProperties, fitToDescription } from "../../lib/parts/component-description.js";
import type { Config } from "../../lib/parts/provider-mappers.js";
import { changeOf } from "../../lib/reconcile/change.js";
import { guessedStep } from "../../lib/reconcile/incomplete.js";
import type { Context, Plan } from "../../lib/reconcile/kind.js";
import type { RealmView } from "../../lib/reconcile/realm-view.js";
import { mayBeSecret } from "../../lib/reconcile/secret-keys.js";
import type { Step } from "../../lib/reconcile/step.js";
import { mapValues } from "../../lib/util/collections.js";
import { isVaultReference, MASK } from "../../lib/util/masks.js";
import { checkOneSigns, checkReplacementIsMeant, checkSettings, warnOfTie } from "./checks.js";
import { type Circumstances, type Declared, type Desired, desiredKey } from "./desired.js";
import { givesPrivateKey } from "./imported.js";
import { certificateIn, publicHalfOf } from "./pem.js";
import { isImported, statusOf } from "./providers.js";
import { type KeyChange, keyRisks, refusedTokens } from "./risks.js";
import type { Options } from "./schema.js";
import { optionPathOf } from "./settings.js";

export interface Current {
  key?: PlainComponent;
  /** The realm's other keys, as the run leaves them. */
  others: PlainComponent[];
  /** What the server has loaded. A definition does without it. */
  loaded?: KeyMetadata[];
}

/** Secrets are masked in it. */
export interface Outcome {
  before?: PlainComponent;
  after?: PlainComponent;
  /** Of `after`, as far as it is known: in check mode, a key that the server has yet to generate has none. */
  metadata?: Omit<KeyMetadata, "providerId">;
  isReplaced?: boolean;
}

export async function planPresent(
  context: Context<Options>,
  declared: Declared,
  current: Current,
): Promise<Plan<Outcome>> {
  const { api, view, report } = context;
  const { key: before, others } = current;
  const desired = desiredKey(declared, before, circumstancesOf(context, current), report);
  const { after, material, replacement, unverified } = desired;
  const at = addressOf(after);
  const known = current.loaded?.find(({ providerId }) => providerId === before?.id);
  if (!desired.differs) return { steps: [], unverified, outcome: () => ({ before, after, metadata: known }) };
  if (isImported(after.type) && before?.type !== after.type && !givesPrivateKey(declared.config)) {
    report.missing(
      "config.private_key",
      `required, since the realm has no key '${after.name}' of provider '${after.type}'.`,
    );
    return { steps: [guessedStep(at, "present")], outcome: () => ({ before }) };
  }

  const shown = await fitAndMask(context, before, after);
  checkSettings(before, after, report);
  warnOfTie(before, after, others, report);
  await checkOneSigns(context, before, after, others);
  if (before && !isNewRealm(view)) {
    checkReplacementIsMeant(desired, context);
    markRisks(context, { before, after, isReplaced: Boolean(replacement) });
  }

  let { id } = after;
  const change = changeOf(at, {
    before: before && { name: before.name, ...viewOfKey(before) },
    after: viewOfDesired(desired, shown, before),
  });
  const write: Step["run"] = async (wrote) => {
    if (before && !desired.isRecreated) return api.components.update(toServer(before), toServer(after));
    id = await api.components.create(toServer({ ...after, config: { ...after.config, ...material } }));
    wrote(change);
    if (before) await api.components.remove(toServer(before));
  };
  let metadata = foreseenMetadata(after, replacement ? undefined : known);
  const readBack = async (): Promise<void> => {
    metadata = (await api.components.loadedKeys()).find(({ providerId }) => providerId === id);
  };
  return {
    steps: [{ changes: [change], run: write }, ...(current.loaded ? [{ changes: [], run: readBack }] : [])],
    unverified,
    outcome: () => ({ before, after: { ...shown, id }, metadata, isReplaced: Boolean(replacement) }),
  };
}

export async function planDeletion(
  context: Context<Options>,
  { key: before, others }: Current,
): Promise<Plan<Outcome>> {
  if (!before) return { steps: [], outcome: () => ({}) };
  await checkOneSigns(context, before, undefined, others);
  if (!isNewRealm(context.view)) markRisks(context, { before, isReplaced: false });
  const changes = [changeOf(addressOf(before), { before: viewOfKey(before) })];
  return {
    steps: [{ changes, run: () => context.api.components.remove(toServer(before)) }],
    outcome: () => ({ before }),
  };
}

function isNewRealm(view: RealmView): boolean {
  return view.presence === "new" || view.isJustCreated;
}

function circumstancesOf({ options, view }: Context<Options>, { key, loaded }: Current): Circumstances {
  // A key that does not load may have an outdated password.
  const isBroken = loaded !== undefined && !loaded.some(({ providerId }) => providerId === key?.id);
  const whenAllowed = options.force || isBroken ? "always" : "with changes";
  return {
    force: options.force,
    writesSecrets: options.update_password === "always" ? whenAllowed : "never",
    isNewRealm: isNewRealm(view),
  };
}

/** Brings `after` into the spelling of the server's description, in place. Gives it with its secrets masked. */
async function fitAndMask(
  { api, report }: Context,
  before: PlainComponent | undefined,
  after: PlainComponent,
): Promise<PlainComponent> {
  const properties = await declaredProperties(api, after, before, report);
  const stored = before?.type === after.type ? before.config : {};
  if (properties) after.config = fitToDescription(properties, after, stored, (key) => report.within(optionPathOf(key)));
  const config = mapValues(after.config, (value, key) => {
    const isSecret =
      stored[key] === MASK || properties?.some(({ name, secret }) => secret && name === key) || mayBeSecret(key, value);
    if (!isSecret || isVaultReference(String(value))) return value;
    report.task.keepSecret(String(value));
    return MASK;
  });
  return { ...after, config };
}

function markRisks({ report }: Context, change: KeyChange): void {
  const at = addressOf(change.after ?? change.before);
  report.mark(keyRisks(at, change));
  // A passive key is on its way out, and its tokens have probably expired.
  if (statusOf(change.before) === "ACTIVE")
    for (const { reason } of refusedTokens(at, change)) report.warn("", `Key '${at.name}': ${reason}`);
}

/** An imported key shows as its kid, and a certificate as its fingerprint. */
function viewOfKey(key: PlainComponent, source = key.config, hidden: Config = {}): object {
  const certificate = certificateIn(key.config.certificate)?.fingerprint256;
  const config = { ...key.config, ...(certificate && { certificate }) };
  return {
    ...viewOf({ ...key, config }, undefined, hidden),
    ...(isImported(key.type) && { kid: publicHalfOf(source)?.kid }),
  };
}

function viewOfDesired(
  { after, material, replacement }: Desired,
  shown: PlainComponent,
  before?: PlainComponent,
): object {
  const rewritten = Object.keys(after.config).filter(
    (key) => before?.config[key] === MASK && shown.config[key] === MASK && after.config[key] !== MASK,
  );
  const hidden = Object.fromEntries(
    rewritten.map((key) => [key, key === "privateKey" ? "(hidden, changed)" : "(hidden, written again)"]),
  );
  const isGiven = Object.keys(material).length > 0 && !isImported(after.type);
  const origin = isGiven ? "(hidden, from the export)" : replacement && !replacement.isDeclared && "(a new one)";
  return {
    ...(before && { name: after.name }),
    ...viewOfKey(shown, after.config, hidden),
    ...(origin && { key: origin }),
  };
}

/** `known` is what the server tells of the stored key, where that stays. */
function foreseenMetadata(after: PlainComponent, known?: KeyMetadata): Outcome["metadata"] {
  const status = statusOf(after);
  if (!isImported(after.type)) return known && { ...known, status };
  const half = known ?? publicHalfOf(after.config);
  return half && { ...half, status, certificate: certificateIn(after.config.certificate)?.raw.toString("base64") };
}
