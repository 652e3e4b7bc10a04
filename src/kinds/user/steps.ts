import { hasStatus, KeycloakError } from "../../lib/connection/errors.js";
import { unlessFailed, unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { User, UserRef, UserRepresentation } from "../../lib/keycloak/users.js";
import type { Change, Difference } from "../../lib/reconcile/change.js";
import { changeOf } from "../../lib/reconcile/change.js";
import { NOT_DONE, type Step, type Wrote } from "../../lib/reconcile/step.js";
import { groupBy, withoutEmpty } from "../../lib/util/collections.js";
import type { Context } from "./context.js";
import { labelPassword, setPassword } from "./credentials/write.js";
import { userDifference } from "./diff.js";
import { mapperFor } from "./directory/facts.js";
import {
  addMappedAttributes,
  NotStored,
  removeHalfCreated,
  requireStored,
  storedProfile,
  updateWhole,
} from "./directory/write.js";
import { getTarget } from "./memberships/targets.js";
import { type DesiredPassword, describeCredential, type Membership, membershipKey } from "./model.js";
import type { UserPlan } from "./plan.js";
import { importUser } from "./profile/import.js";
import { profileUpdate } from "./profile/plan.js";
import { hasGroupRules } from "./read/realm-facts.js";
import { withRefusalAdvice } from "./refusals.js";

/** The statuses with which the server refuses one user, and may well take the next. */
const REFUSALS = [400, 403, 404, 409, 413, 500];

/** What the rows of one task know of each other. */
export interface Progress {
  /** Once the server stops answering, the rows that have not begun are skipped. */
  serverIsDown: boolean;
  hasFailures: boolean;
}

export interface RowOutcome {
  plan: UserPlan;
  /** None for a user who does not exist, or not yet. */
  id?: string;
  /** A new user as the server lists it, if it was read back. */
  created?: User;
  changed: boolean;
  status: "failed" | "skipped" | "created" | "updated" | "deleted" | "absent" | "unchanged";
  error?: KeycloakError;
}

/** Turns one user's plan into steps, and keeps what became of them. A refusal ends this user's steps, and no other's. */
export class UserWriter {
  readonly steps: Step[];
  private error?: KeycloakError;
  private readonly user: UserRef;
  /** One for all of the user's changes. */
  private difference?: Difference;
  private created?: User;
  private hasStopped = false;
  private passwordProvedCurrent = false;
  private progress: "waiting" | "skipped" | "begun" | "written" = "waiting";

  constructor(
    private readonly context: Context,
    readonly plan: UserPlan,
    private readonly allRows: Progress,
    /** Whether the plan ends the task's own login. */
    private readonly isOwn = false,
  ) {
    this.user = { id: plan.current?.record.id ?? "", username: plan.after.username };
    const steps = this.planSteps();
    this.steps = steps.map((step) => ({ ...step, run: (wrote) => this.attempt(step, wrote) }));
  }

  /** `applied` is false in check mode. */
  outcome(applied: boolean): RowOutcome {
    const { plan, error } = this;
    const changed = applied ? this.progress === "written" : this.steps.length > 0;
    const id = (plan.creates && !applied) || this.user.id === "" ? undefined : this.user.id;
    return { plan, id, created: this.created, changed, status: this.status(changed), error };
  }

  /** Reads what only the server knows of a new user, such as the creation time. A failure here fails no task. */
  readBackSteps(): Step[] {
    const run = async (): Promise<void> => {
      if (!this.error) this.created = await this.context.api.users.findById(this.user.id).catch(unlessFailed);
    };
    return this.plan.creates ? [{ changes: [], run }] : [];
  }

  private status(changed: boolean): RowOutcome["status"] {
    if (this.error) return "failed";
    if (this.progress === "skipped") return "skipped";
    if (!this.plan.current && !this.plan.desired.present) return "absent";
    if (!changed) return "unchanged";
    return this.plan.creates ? "created" : this.plan.deletes ? "deleted" : "updated";
  }

  /** The server judges a password by the user's name and groups, so those come before it. */
  private planSteps(): Step[] {
    const { context, plan, user } = this;
    const { api } = context;
    const { current, creates, deletes, links, credentials } = plan;
    const { password } = plan.desired.credentials;
    const steps: Step[] = [];
    const add = (action: string, kind: string, name: string | undefined, run: Step["run"]): void => {
      steps.push({ changes: [this.change(action, kind, name)], run });
    };
    const itself = [{ kind: "user", name: user.username } as const];

    // With force too: if the server refuses the profile, it does so before the user is deleted.
    const fields = current && profileUpdate(plan.before, plan.written);
    if (fields) add("update", "user", undefined, (wrote) => this.update(fields, wrote));
    // Sessions end as soon as no new one can begin, so that a later refusal does not leave them. The task's own end last.
    const ending = plan.endsSessions
      ? [{ changes: [this.change("end", "sessions")], run: () => this.endSessions() }]
      : [];
    if (plan.disables) steps.push(...ending.splice(0));
    if (deletes) steps.push({ changes: this.deletion(), run: () => api.users.remove(user), deletes: itself });
    // After a deletion the password gets a request of its own, so that the user is back even if the server refuses it.
    const firstPassword = creates && !deletes ? password : undefined;
    if (creates)
      steps.push({ changes: this.creation(), run: (wrote) => this.create(firstPassword, wrote), creates: itself });
    if (plan.invites) add("send", "invitation", undefined, (wrote) => this.invite(wrote));
    steps.push(...(creates ? [] : this.groupSteps("add")), ...this.groupSteps("remove"));
    if (password && !firstPassword && plan.password === "set")
      add("set", "password", undefined, (wrote) => this.setPassword(password, wrote));
    for (const credential of creates ? [] : credentials.add) {
      const store = async (): Promise<void> =>
        api.credentials.import(user, credential, await api.credentials.list(user));
      add("add", "credential", describeCredential(credential), store);
    }
    for (const credential of credentials.remove)
      add("remove", "credential", describeCredential(credential), () =>
        api.credentials.remove(user, credential.id ?? ""),
      );
    if (!this.isOwn) steps.push(...ending.splice(0));
    for (const { identityProvider } of links.remove)
      add("remove", "federated_identity", identityProvider, () => api.identityLinks.remove(user, identityProvider));
    for (const { option, ...link } of creates ? [] : links.add)
      add("add", "federated_identity", link.identityProvider, () => api.identityLinks.add(user, link));
    return [...steps, ...this.roleSteps("add"), ...this.roleSteps("remove"), ...ending];
  }

  private creation(): Change[] {
    return [this.change("create", "user"), ...this.entryChanges("create")];
  }

  private deletion(): Change[] {
    return [this.change("delete", "user"), ...this.entryChanges("delete")];
  }

  private entryChanges(action: "create" | "delete"): Change[] {
    const { directory, desired } = this.plan;
    const hasEntry = directory?.editMode === "WRITABLE" && !(action === "delete" && desired.force);
    return hasEntry ? [this.change(action, "directory_entry", directory.name)] : [];
  }

  private async update(planned: UserRepresentation, wrote: Wrote): Promise<void> {
    const { context, plan, user } = this;
    const before = planned.attributes ? await storedProfile(context, user) : plan.before;
    const fields = profileUpdate(plan.before, plan.written, before) ?? planned;
    const note = (): void => wrote(this.change("update", "user"));
    if (plan.directory && !plan.creates) await updateWhole(context, user, before, fields, note);
    else await context.api.users.update(user, fields);
    note();
    if (!plan.creates) await requireStored(context, plan, user);
  }

  private async setPassword(password: DesiredPassword, wrote: Wrote): Promise<unknown> {
    const outcome = await setPassword(this.context, this.plan, this.user, password, wrote);
    this.passwordProvedCurrent = outcome === NOT_DONE;
    return outcome;
  }

  private async endSessions(): Promise<unknown> {
    return this.passwordProvedCurrent ? NOT_DONE : this.context.api.users.sessions.endAll(this.user);
  }

  /** Only a new user is invited, so one whose invitation is refused goes again, and the next run makes up for both. */
  private async invite(wrote: Wrote): Promise<void> {
    const { users } = this.context.api;
    try {
      await users.invite(this.user);
    } catch (error) {
      if (!hasStatus(error, 400) && !hasStatus(error, 500)) throw error;
      await users.remove(this.user);
      wrote(...this.deletion());
      this.user.id = "";
      throw error;
    }
  }

  private groupSteps(action: "add" | "remove", memberships: Membership[] = this.plan.memberships[action]): Step[] {
    const { api, view } = this.context;
    return memberships
      .filter(({ kind }) => kind === "groups")
      .map((group) => ({
        changes: [this.change(action, "group", group.name)],
        run: async () => {
          const { id } = await getTarget(view, group);
          await api.groupMembers[action === "add" ? "join" : "leave"](this.user, { id, path: group.name });
        },
      }));
  }

  /** One request takes all roles of the realm, or of one client. One that a directory may keep goes by itself. */
  private roleSteps(action: "add" | "remove"): Step[] {
    const { api, view } = this.context;
    const roles = this.plan.memberships[action].filter(({ kind }) => kind !== "groups");
    const { directory } = this.plan;
    const batchOf = (role: Membership): string =>
      action === "remove" && directory && mapperFor(role, "READ_ONLY", directory)
        ? membershipKey(role)
        : (role.clientId ?? "");
    return [...groupBy<Membership>(roles, batchOf).values()].map((batch) => ({
      changes: batch.map(({ name, clientId }) =>
        clientId === undefined
          ? this.change(action, "realm_role", name)
          : this.change(action, "client_role", `${clientId}/${name}`),
      ),
      run: async () => {
        const targets = await Promise.all(batch.map((role) => getTarget(view, role)));
        await api.roles.changeHeld(this.user, action, targets);
      },
    }));
  }

  /** Sends all that one POST can carry, which the server's own database stores whole or not at all. */
  private async create(password: DesiredPassword | undefined, wrote: Wrote): Promise<void> {
    const { context, plan, user } = this;
    const { desired, after, memberships, links, credentials } = plan;
    const groups = memberships.add.filter(({ kind }) => kind === "groups");
    const arePlain = await Promise.all(groups.map(({ name }) => context.view.groupPaths.isPlain(name)));
    // The POST takes only paths, which the server may misread. The password waits for such groups, since their rules judge it.
    const joinedById = groups.filter((_, index) => !arePlain[index]);
    // An import sets the password before any group.
    const waitsForGroups = joinedById.length > 0 || (plan.isImported && hasGroupRules(context.realm));
    const inlinePassword = waitsForGroups ? undefined : password;
    const fields: UserRepresentation = withoutEmpty({
      ...after,
      createdTimestamp: desired.createdTimestamp,
      groups: groups.filter((_, index) => arePlain[index]).map(({ name }) => name),
      federatedIdentities: links.add.map(({ option, ...link }) => link),
      credentials: inlinePassword ? [inlinePassword.credential, ...credentials.add] : credentials.add,
    });
    const record = { ...fields, username: after.username };
    try {
      user.id = await (plan.isImported ? importUser(context, plan, record) : context.api.users.create(record));
    } catch (error) {
      // The refusal is what the task must report, whatever becomes of the clean-up.
      if (hasStatus(error, 500)) await removeHalfCreated(context, plan).catch(() => undefined);
      throw error;
    }
    wrote(...this.creation());
    await addMappedAttributes(context, plan, user);
    if (desired.fields.requiredActions && !plan.isImported) await this.dropDefaultActions();
    for (const step of this.groupSteps("add", joinedById)) await step.run(wrote);
    if (inlinePassword) await labelPassword(context, user, inlinePassword);
    else if (password) await setPassword(context, plan, user, password, wrote);
  }

  /** The server adds its default actions to those that a new user comes with, and a given list is exact. */
  private async dropDefaultActions(): Promise<void> {
    const { api, view } = this.context;
    const { requiredActions } = this.plan.after;
    const actions = await view.requiredActions.afterRun().catch(unlessForbidden);
    const defaults = actions?.filter(({ enabled, defaultAction }) => enabled && defaultAction) ?? [];
    if (defaults.some(({ alias }) => !requiredActions.includes(alias)))
      await api.users.update(this.user, { requiredActions });
  }

  private async attempt(step: Step, wrote: Wrote): Promise<unknown> {
    if (this.progress === "waiting") this.progress = this.mustSkip() ? "skipped" : "begun";
    if (this.hasStopped || this.progress === "skipped") return NOT_DONE;
    const note: Wrote = (...changes) => {
      this.progress = "written";
      wrote(...changes);
    };
    try {
      const outcome = await step.run(note);
      if (outcome !== NOT_DONE) note();
      return outcome;
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      this.allRows.hasFailures = true;
      this.allRows.serverIsDown ||= !(error instanceof NotStored || REFUSALS.includes(error.status ?? 0));
      const [change] = step.changes;
      this.error = await withRefusalAdvice(this.context, this.plan, change, error);
      // A group or role that the directory keeps must not save a leaver's others.
      const isRemoval = step.changes.every(({ action }) => action === "remove");
      this.hasStopped = !(this.plan.directory && isRemoval && error.status === 400);
      if (change?.kind === "password" && error.status === 400) await this.leaveJoinedGroups(note);
      return NOT_DONE;
    }
  }

  /** A failed row may be the admin who was to remain, and the next run needs the task's account. */
  private mustSkip(): boolean {
    return this.allRows.serverIsDown || (this.isOwn && this.plan.deletes && this.allRows.hasFailures);
  }

  /** The old password stays after a refusal, and must not end up in a group whose rules never judged it. */
  private async leaveJoinedGroups(wrote: Wrote): Promise<void> {
    if (this.plan.creates || !hasGroupRules(this.context.realm)) return;
    for (const step of this.groupSteps("remove", this.plan.memberships.add)) {
      await step.run(wrote);
      wrote(...step.changes);
    }
  }

  private change(action: string, kind: string, name?: string): Change {
    const { username } = this.user;
    this.difference ??= userDifference(this.plan);
    const summary = { action, kind, name: name === undefined ? username : `${username}: ${name}` };
    return changeOf({ kind: "user", name: username }, this.difference, summary);
  }
}
