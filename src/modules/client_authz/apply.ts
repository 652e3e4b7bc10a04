import type { Change } from "../../lib/ansible/task.js";
import { concurrently } from "../../lib/concurrently.js";
import type { Client } from "../../lib/keycloak/clients.js";
import { isFresh, setSwitches, switchesFor } from "./client.js";
import type { Context } from "./context.js";
import { holdsOnlyDefaults } from "./default-objects.js";
import { type Model, SINGULAR } from "./model.js";
import { changedSettings, changesBetween, type Difference, differences, reverted, toChange } from "./plan.js";
import type { Reader } from "./read.js";
import { toImport, toPolicyRecord } from "./to-import.js";
import { type Identified, type Ids, identify, planTransition, type Transition } from "./transition.js";

const newId = (): string => crypto.randomUUID();

/** The writes of one run, in the order of its methods. */
export class Applier {
  private deletions?: Transition["deletions"];

  constructor(
    private readonly context: Context,
    private readonly client: Client,
    private readonly reader: Reader,
    private readonly from: Identified,
    private readonly target: Model,
    private readonly differing: Difference[],
  ) {}

  async turnOn(): Promise<void> {
    const { context, client } = this;
    const switches = switchesFor(client.clientId, client);
    if (switches.length === 0) return;
    const fresh = !client.authorizationServicesEnabled || isFresh(client);
    await setSwitches(context, client, { authorization: true, serviceAccount: true, fresh });
    context.task.wrote(...switches);
    if (!fresh) return;
    const model = await this.reader.model();
    if (holdsOnlyDefaults(model)) {
      const { resources, rules } = await this.reader.ids(model);
      for (const [name, id] of rules) await this.reader.authorization.delete("policy", id, name);
      for (const [name, id] of resources) await this.reader.authorization.delete("resource", id, name);
    }
    await setSwitches(context, client, { authorization: true, serviceAccount: true });
  }

  /** Makes the target model live, and gives its ids. */
  async import(): Promise<Ids> {
    const to = identify(this.target, this.from, newId);
    const changes = changesBetween(this.from.model, this.target, this.differing);
    if (changes.length === 0) return to.ids;
    this.deletions = await this.send(this.from, to);
    this.context.task.wrote(...changes.filter(({ action }) => action !== "delete"));
    return to.ids;
  }

  /** What the server did not store as it was sent. Resources that the client changes itself meanwhile are no fault. */
  async verify(): Promise<string[]> {
    if (!this.deletions) return [];
    const stored = await this.reader.model();
    const written = new Set<unknown>(this.differing.map(({ after }) => after));
    const wrong = differences(stored, this.target).filter(
      ({ kind, after }) => after && (written.has(after) || kind === "permissions" || kind === "policies"),
    );
    return [
      ...changedSettings(stored, this.target),
      ...wrong.map(({ kind, name, before }) => {
        return `${SINGULAR[kind]} '${name}', which it ${before ? `holds as ${JSON.stringify(before)}` : "lacks"}`;
      }),
    ];
  }

  async deleteRetired(): Promise<void> {
    const planned = new Map<string, Change>();
    for (const difference of this.differing.filter(({ after }) => !after)) {
      const { kind, name } = difference;
      const ids = this.from.ids[kind === "scopes" || kind === "resources" ? kind : "rules"];
      planned.set(ids.get(name) ?? "", toChange(difference));
    }
    if (this.deletions) await this.delete(this.deletions, planned);
  }

  /** Puts back the model, its ids and the client's switches. Only before `deleteRetired`. */
  async rollBack(): Promise<void> {
    const { context, client, reader, from } = this;
    if (client.authorizationServicesEnabled && this.deletions) {
      const model = await reader.model();
      const now = { model, ids: await reader.ids(model) };
      const previous = reverted(model, from.model, this.differing);
      const known = (kind: keyof Ids): Map<string, string> => new Map([...now.ids[kind], ...from.ids[kind]]);
      const ids = { scopes: known("scopes"), resources: known("resources"), rules: known("rules") };
      await this.delete(await this.send(now, identify(previous, { model: previous, ids }, newId)));
    }
    if (!client.authorizationServicesEnabled || !client.serviceAccountsEnabled)
      await setSwitches(context, client, { authorization: client.authorizationServicesEnabled === true });
    context.task.wrote({ action: "restore", kind: "authorization", name: client.clientId });
  }

  private async send(from: Identified, to: Identified): Promise<Transition["deletions"]> {
    const transition = planTransition(from, to, newId);
    const { directory } = this.context;
    const { authorization } = this.reader;
    await directory.load(transition.rules);
    for (const script of transition.scripts.before) await authorization.renameScript(toPolicyRecord(script, directory));
    await authorization.import(toImport(transition, directory));
    for (const script of transition.scripts.after) await authorization.renameScript(toPolicyRecord(script, directory));
    return transition.deletions;
  }

  /** Resources go first: their guards need a policy, and they hold scopes. */
  private async delete(deletions: Transition["deletions"], planned?: Map<string, Change>): Promise<void> {
    const order = [
      ["resource", deletions.resources],
      ["policy", deletions.rules],
      ["scope", deletions.scopes],
    ] as const;
    for (const [kind, objects] of order) {
      await concurrently(objects, async ({ id, name }) => {
        await this.reader.authorization.delete(kind, id, name);
        const change = planned?.get(id);
        if (change) this.context.task.wrote(change);
      });
    }
  }
}
