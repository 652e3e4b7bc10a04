import { Failure } from "../../lib/ansible/failure.js";
import type { Change, Outcome } from "../../lib/ansible/task.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { KeycloakError } from "../../lib/keycloak/errors.js";
import { Applier } from "./apply.js";
import { checkLinks } from "./check-links.js";
import { checkAgainstRealm } from "./check-realm.js";
import { checkValues } from "./check-values.js";
import { checkConfidential, findClient, isFresh, switchesFor, warnOfSideEffects } from "./client.js";
import type { Context } from "./context.js";
import { type Declared, declare } from "./declared.js";
import { holdsOnlyDefaults, replaceStockScript } from "./default-objects.js";
import { checkAskers, checkExpectations, describeFailures, evaluate, unchecked, type Verdict } from "./expect.js";
import { optionsOfExport, placeInExport } from "./given-export.js";
import { emptyModel, KINDS, type Model, type Policy, toOptions } from "./model.js";
import type { ModelOptions } from "./options.js";
import { outlineDiff } from "./outline.js";
import { changesBetween, differences, targetModel } from "./plan.js";
import { Reader } from "./read.js";
import { splitGivenRoles } from "./role-names.js";

export async function ensurePresent(context: Context): Promise<Outcome> {
  const { options, api, task, mistakes } = context;
  const { authorization_settings: given, prune = [], expect = [] } = options;
  const exported = given === undefined ? undefined : optionsOfExport(context, given);
  // Before the first read, since the login is still under way.
  const ownOptions = declare(exported ? {} : options, mistakes);
  const { client, realmExists } = await findClient(context);
  if (client) checkConfidential(context, client);
  else if (realmExists) task.missing(mistakes, "client_id", `client '${options.client_id}' does not exist.`);

  const reader = client && new Reader(api, client);
  const [current] = await Promise.all([readCurrent(client, reader), realmExists && checkAskers(context)]);
  const declared = exported ? await declareExport(context, exported, current) : ownOptions;
  replaceStockScript(declared, current, task);
  const target = targetModel(current, declared, prune === true ? KINDS : prune || []);
  const differing = differences(current, target);
  const switches = switchesFor(options.client_id, client);
  const changes = [...switches, ...changesBetween(current, target, differing)];

  const review = { current, declared, target, differing, mistakes, task };
  checkValues(review);
  checkLinks(review);
  checkExpectations(context, target);
  if (client && switches.length > 0) await warnOfSideEffects(context, client);
  const policies = differing.flatMap(({ kind, after }) => (kind === "policies" && after ? [after as Policy] : []));
  const usesIds = changes.length > 0 ? !task.checkMode : expect.length > 0;
  const [ids] = await Promise.all([
    usesIds ? reader?.ids(current) : undefined,
    realmExists && checkAgainstRealm(context, declared, policies),
  ]);
  mistakes.throwIfAny();

  let expectations = unchecked(expect);
  if (client && reader && ids) {
    const test = (resourceIds: Map<string, string>): Promise<Verdict[]> =>
      evaluate(context, reader.authorization, target, resourceIds).then(requireMet);
    expectations = await (changes.length === 0
      ? test(ids.resources)
      : applyTested(new Applier(context, client, reader, { model: current, ids }, target, differing), test));
  }
  return {
    msg: summary(context, changes, expectations),
    changes,
    diff: outlineDiff(switches, current, target, differing),
    end_state: toOptions(target),
    expectations,
  };
}

async function readCurrent(client?: Client, reader?: Reader): Promise<Model> {
  if (!client?.authorizationServicesEnabled || !reader) return emptyModel();
  const model = await reader.model();
  return isFresh(client) && holdsOnlyDefaults(model) ? { ...emptyModel(), settings: model.settings } : model;
}

async function declareExport(context: Context, exported: ModelOptions, current: Model): Promise<Declared> {
  await splitGivenRoles(context, exported.policies ?? [], current);
  return declare(exported, context.mistakes, placeInExport);
}

function requireMet(expectations: Verdict[]): Verdict[] {
  const errors = describeFailures(expectations);
  if (errors.length === 0) return expectations;
  const list = errors.length === 1 ? errors.join("") : `${errors.length} wrong decisions:\n- ${errors.join("\n- ")}`;
  throw new Failure(list, { errors, expectations });
}

/** Nothing is deleted until the new model has passed, so that a failure can put everything back. */
async function applyTested(
  applier: Applier,
  test: (resourceIds: Map<string, string>) => Promise<Verdict[]>,
): Promise<Verdict[]> {
  await applier.turnOn();
  const ids = await applier.import();
  let expectations: Verdict[];
  try {
    const wrong = await applier.verify();
    if (wrong.length > 0) throw new Failure(`The server did not store what it was sent: ${wrong.join("; ")}.`);
    expectations = await test(ids.resources);
  } catch (error) {
    throw await afterRollBack(applier, error);
  }
  await applier.deleteRetired();
  return expectations;
}

async function afterRollBack(applier: Applier, cause: unknown): Promise<unknown> {
  const known = (error: unknown): error is Error => error instanceof Failure || error instanceof KeycloakError;
  if (!known(cause)) return cause;
  const { operation, status } = cause as Partial<KeycloakError>;
  const details = cause instanceof Failure ? cause.details : { operation, status };
  try {
    await applier.rollBack();
    return new Failure(`${cause.message}\nThe previous model is back.`, { ...details, rolled_back: true });
  } catch (error) {
    if (!known(error)) return error;
    const warning = `The new model may still be live, since putting the previous one back failed. ${error.message}`;
    return new Failure(`${cause.message}\n${warning}`, { ...details, rolled_back: false });
  }
}

function summary({ options, task }: Context, changes: Change[], expectations: Verdict[]): string {
  const tally = (words: string[]): string =>
    [...new Set(words)].map((word) => `${words.filter((other) => other === word).length} ${word}`).join(", ");
  const done = tally(changes.map(({ action }) => `${action}d`));
  const state = changes.length === 0 ? "is up to date" : `${task.checkMode ? "would be " : ""}changed: ${done}`;
  const tested =
    expectations.length > 0 ? `. Expected decisions: ${tally(expectations.map(({ status }) => status))}` : "";
  return `Authorization of client '${options.client_id}' ${state}${tested}`;
}
