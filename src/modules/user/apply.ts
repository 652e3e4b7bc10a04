import type { Change } from "../../lib/ansible/task.js";
import { concurrently } from "../../lib/concurrently.js";
import { KeycloakError } from "../../lib/keycloak/errors.js";
import type { UserRef } from "../../lib/keycloak/users.js";
import { groupAttributeOf } from "../../lib/passwords/stored.js";
import { labelPassword, type PasswordWrite, setPassword } from "./apply-password.js";
import type { Context } from "./context.js";
import { type Membership, membershipKey, type Target } from "./model.js";
import type { Plan } from "./plan.js";
import type { Labeller } from "./plan-credentials.js";
import { isPasswordRefusal, withRefusalAdvice } from "./refusals.js";
import { type Step, stepsOf } from "./steps.js";

/** What became of one row. */
export interface Progress {
  plan: Plan;
  id?: string;
  changes: Change[];
  error?: KeycloakError;
  /** Set when the server gave out before this row's turn. */
  skipped?: boolean;
}

/** The statuses with which the server refuses one user, and may well take the next. */
const REFUSALS = [400, 403, 404, 409, 413, 500];

export function foreseen(plan: Plan): Progress {
  return {
    plan,
    id: plan.creates ? undefined : plan.current?.record.id,
    changes: stepsOf(plan).flatMap((step) => step.changes),
  };
}

/** Writes each user's steps in order, several users at a time. Those in `waiting` come after all others. */
export async function applyPlans(
  context: Context,
  plans: Plan[],
  waiting: Set<Plan>,
  labelFor?: Labeller,
): Promise<Progress[]> {
  const rows = plans.map((plan): Progress => ({ plan, id: plan.current?.record.id, changes: [] }));
  let serverGaveOut = false;
  const busy = rows.map((row) => ({ row, steps: stepsOf(row.plan) })).filter(({ steps }) => steps.length > 0);
  const applyRow = async ({ row, steps }: (typeof busy)[number]): Promise<void> => {
    if (serverGaveOut) {
      row.skipped = true;
      return;
    }
    try {
      for (const step of steps) await applyStep(context, row, step, labelFor);
    } catch (error) {
      if (!(error instanceof KeycloakError)) throw error;
      serverGaveOut ||= !REFUSALS.includes(error.status ?? 0);
      row.error = await withRefusalAdvice(context, row.plan, error);
      if (isPasswordRefusal(error)) await leaveJoinedGroups(context, row);
    }
  };
  for (const waits of [false, true]) {
    const wave = busy.filter(({ row }) => waiting.has(row.plan) === waits);
    await concurrently(wave, applyRow, context.options.concurrency);
  }
  return rows;
}

/** The old password stays after a refusal, and must not end up in a group whose rules never judged it. */
async function leaveJoinedGroups(context: Context, row: Progress): Promise<void> {
  if (row.plan.creates || groupAttributeOf(context.realm.passwordRules ?? []) === undefined) return;
  for (const step of stepsOf(row.plan)) {
    if (step.do !== "add" || step.memberships[0]?.kind !== "groups") continue;
    const changes = step.changes.map((change) => ({ ...change, action: "remove" }));
    await applyStep(context, row, { ...step, do: "remove", changes });
  }
}

async function applyStep(context: Context, row: Progress, step: Step, labelFor?: Labeller): Promise<void> {
  const { api, task } = context;
  const { plan } = row;
  const user = { id: row.id ?? "", username: plan.after.username };
  let noted = false;
  const wrote = (): void => {
    if (noted) return;
    noted = true;
    row.changes.push(...step.changes);
    task.wrote(...step.changes);
  };
  switch (step.do) {
    case "create":
      row.id = await api.users.create(step.user);
      break;
    case "update":
      await api.users.update(user, step.fields);
      break;
    case "delete":
      await api.users.remove(user);
      break;
    case "add":
    case "remove":
      await changeMemberships(context, user, step.do, await targetsOf(context, plan, step.memberships));
      break;
    case "link":
      await api.identityLinks.add(user, step.link);
      break;
    case "unlink":
      await api.identityLinks.remove(user, step.link.identityProvider);
      break;
    case "import":
      await api.credentials.import(user, step.credential, await api.credentials.list(user));
      break;
    case "discard":
      await api.credentials.remove(user, step.credential.id ?? "");
      break;
    default: {
      const write: PasswordWrite = { api, user, plan, password: step.password, labelFor, wrote };
      return step.do === "set password" ? setPassword(write) : labelPassword(write);
    }
  }
  wrote();
}

async function targetsOf({ catalogue }: Context, { current }: Plan, memberships: Membership[]): Promise<Target[]> {
  const held = new Map(current?.memberships.map((target) => [membershipKey(target), target]));
  const targets = await Promise.all(
    memberships.map((entry) => held.get(membershipKey(entry)) ?? catalogue.find(entry)),
  );
  return targets.filter((target) => target !== undefined);
}

async function changeMemberships(
  { api }: Context,
  user: UserRef,
  action: "add" | "remove",
  targets: Target[],
): Promise<void> {
  const [first] = targets;
  if (first?.kind === "groups") {
    await api.groupMembers[action === "add" ? "join" : "leave"](user, { id: first.id, path: first.name });
  } else {
    const roles = targets.map(({ id, name }) => ({ id, name }));
    await api.roles[action === "add" ? "grant" : "revoke"](user, roles, first?.client);
  }
}
