import { randomUUID as newId } from "node:crypto";
import { KeycloakError } from "../../../lib/connection/errors.js";
import { addressOf, askPerReference } from "../../../lib/policies/references.js";
import { toPolicyRecord } from "../../../lib/policies/to-record.js";
import type { Wrote } from "../../../lib/reconcile/step.js";
import { Failure } from "../../../lib/task/problems.js";
import { indexBy } from "../../../lib/util/collections.js";
import { concurrently } from "../../../lib/util/concurrently.js";
import { describeFlags, flagsToTurnOn, setClientFlags, wasLeftTurningOn } from "../client.js";
import { Reader } from "../export/reader.js";
import { holdsOnlyDefaults } from "../model/default-objects.js";
import { changedSettings, differences, type ObjectDifference, reverted, toChange } from "../model/differences.js";
import { type Model, type Settings, SINGULAR } from "../model/objects.js";
import type { Context } from "../schema.js";
import { toImport } from "./to-import.js";
import { type Ids, identify, type ModelWithIds, planTransition, type Transition } from "./transition.js";

const noIds = (): Ids => ({ scopes: new Map(), resources: new Map(), rules: new Map() });

/** The writes that lead from `current` to `target`, in the order of its public methods. */
export class ModelWriter {
  private ids = { current: noIds(), target: noIds() };
  /** Set once an import has been sent. */
  private deletions?: Transition["deletions"];

  constructor(
    private readonly context: Context,
    private readonly current: Model,
    private readonly target: Model,
    private readonly differing: ObjectDifference[],
  ) {}

  async turnOn(wrote: Wrote): Promise<void> {
    const reader = await this.reader();
    const { client } = reader;
    const fresh = !client.authorizationServicesEnabled || wasLeftTurningOn(client);
    await setClientFlags(this.context, client, { authorization: true, serviceAccount: true, fresh });
    wrote(...describeFlags(client.clientId, flagsToTurnOn(client), "enable"));
    if (!fresh) return;
    const model = await reader.model();
    if (holdsOnlyDefaults(model)) {
      const { resources, rules } = await reader.ids(model);
      for (const [name, id] of rules) await reader.authorization.delete("policy", id, name);
      for (const [name, id] of resources) await reader.authorization.delete("resource", id, name);
    }
    await setClientFlags(this.context, client, { authorization: true, serviceAccount: true });
  }

  /** Makes the target model live. What it lacks is retired, and can still come back. */
  async import(): Promise<void> {
    const { current, target } = this;
    const from = { model: current, ids: await (await this.reader()).ids(current) };
    const to = identify(target, from, newId);
    this.ids = { current: from.ids, target: to.ids };
    if (this.differing.length + this.changedSettings.length > 0) this.deletions = await this.send(from, to);
  }

  /** Reads the model back and runs `test`. If either fails, so does the task, with the previous model back. */
  async proveOrRollBack(
    test: (reader: Reader, resourceIds: Map<string, string>) => Promise<void>,
    wrote: Wrote,
  ): Promise<void> {
    const reader = await this.reader();
    const isKnown = (error: unknown): error is Error => error instanceof Failure || error instanceof KeycloakError;
    try {
      if (this.deletions) this.checkStored(await reader.model());
      await test(reader, this.ids.target.resources);
    } catch (cause) {
      if (!isKnown(cause)) throw cause;
      const { operation, status } = cause as Partial<KeycloakError>;
      const details = cause instanceof Failure ? cause.details : { operation, status };
      await this.rollBack(reader).catch((error: unknown) => {
        if (!isKnown(error)) throw error;
        const warning = `The new model may still be live, since putting the previous one back failed. ${error.message}`;
        throw new Failure(`${cause.message}\n${warning}`, { ...details, rolled_back: false });
      });
      wrote({ action: "restore", kind: "authorization", name: reader.client.clientId });
      throw new Failure(`${cause.message}\nThe previous model is back.`, { ...details, rolled_back: true });
    }
  }

  async deleteRetired(wrote: Wrote): Promise<void> {
    const idOf = ({ kind, name }: ObjectDifference): string =>
      this.ids.current[kind === "scopes" || kind === "resources" ? kind : "rules"].get(name) ?? "";
    const removed = this.differing.filter(({ after }) => !after);
    const planned = indexBy(removed, idOf);
    await this.delete(this.deletions, (id) => wrote(...[planned.get(id) ?? []].flat().map(toChange)));
  }

  private get changedSettings(): (keyof Settings)[] {
    return changedSettings(this.current.settings, this.target.settings);
  }

  /** The client is looked up only now, since an earlier step may create it. */
  private async reader(): Promise<Reader> {
    const { context } = this;
    return new Reader(context, await context.view.clients.get(context.options.client_id));
  }

  /** Resources that the client changes itself meanwhile are no fault. */
  private checkStored(stored: Model): void {
    const written = new Set<unknown>(this.differing.map(({ after }) => after));
    const wrongObjects = differences(stored, this.target)
      .filter(({ kind, after }) => after && (written.has(after) || kind === "permissions" || kind === "policies"))
      .map(
        ({ kind, name, before }) =>
          `${SINGULAR[kind]} '${name}', which it ${before ? `holds as ${JSON.stringify(before)}` : "lacks"}`,
      );
    const wrongSettings = this.changedSettings.filter((name) => stored.settings[name] !== this.target.settings[name]);
    const wrong = [...wrongSettings, ...wrongObjects];
    if (wrong.length > 0) throw new Failure(`The server did not store what it was sent: ${wrong.join("; ")}.`);
  }

  /** Puts back the model, its ids and the client's flags. */
  private async rollBack(reader: Reader): Promise<void> {
    const { client } = reader;
    if (client.authorizationServicesEnabled && this.deletions) {
      const model = await reader.model();
      const now = { model, ids: await reader.ids(model) };
      const previous = reverted(model, this.current, this.differing);
      const known = (kind: keyof Ids): Map<string, string> => new Map([...now.ids[kind], ...this.ids.current[kind]]);
      const ids = { scopes: known("scopes"), resources: known("resources"), rules: known("rules") };
      await this.delete(await this.send(now, identify(previous, { model: previous, ids }, newId)));
    }
    if (!client.authorizationServicesEnabled || !client.serviceAccountsEnabled)
      await setClientFlags(this.context, client, {
        authorization: client.authorizationServicesEnabled === true,
        serviceAccount: client.serviceAccountsEnabled === true,
      });
  }

  private async send(from: ModelWithIds, to: ModelWithIds): Promise<Transition["deletions"]> {
    const transition = planTransition(from, to, newId);
    const { view } = this.context;
    const reader = await this.reader();
    const { authorization } = reader;
    const idOf = await askPerReference(view, transition.rules, (reference) => view.idOf(addressOf(reference)));
    for (const script of transition.scripts.before) await authorization.renameScript(toPolicyRecord(script, idOf));
    // An import resets the settings that it omits, and someone may have changed one since the plan.
    const ownSettings = Object.fromEntries(this.changedSettings.map((name) => [name, transition.settings[name]]));
    const settings = { ...(await reader.settings()), ...ownSettings };
    await authorization.import(toImport({ ...transition, settings }, idOf));
    for (const script of transition.scripts.after) await authorization.renameScript(toPolicyRecord(script, idOf));
    return transition.deletions;
  }

  /** Resources go first: the permissions that guard them need a policy, and they hold scopes. */
  private async delete(
    deletions: Transition["deletions"] | undefined,
    onDeleted?: (id: string) => void,
  ): Promise<void> {
    const { authorization } = await this.reader();
    const order = { resource: deletions?.resources, policy: deletions?.rules, scope: deletions?.scopes };
    for (const kind of ["resource", "policy", "scope"] as const)
      await concurrently(order[kind] ?? [], ({ id, name }) =>
        authorization.delete(kind, id, name).then(() => onDeleted?.(id)),
      );
  }
}
