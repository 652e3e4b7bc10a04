import { concurrently } from "../../lib/concurrently.js";
import type { User } from "../../lib/keycloak/users.js";
import type { Context } from "./context.js";
import type { Directory } from "./directory.js";
import type { Plan } from "./plan.js";
import { stepsOf } from "./steps.js";

type Field = "username" | "email";

/** No user may be listed twice, and no name or email given twice. */
export function checkDuplicates({ realm, problems }: Context, plans: Plan[]): void {
  const firsts = new Map<string, Plan>();
  for (const plan of plans) {
    const { desired, current, after } = plan;
    const email = desired.present && !realm.allowsDuplicateEmails && (desired.fields.email ?? "");
    const claims: [Field, string | undefined | false, string][] = [
      ["username", current && `id ${current.record.id}`, "the same user"],
      ["username", `name ${after.username.toLowerCase()}`, "the same username"],
      ["email", email && `email ${email}`, `the same email, ${email},`],
    ];
    for (const [option, key, what] of claims) {
      const first = key ? firsts.get(key) : undefined;
      if (key && !first) firsts.set(key, plan);
      if (!first) continue;
      problems.refuse(desired, option, `${what} as ${first.desired.path} ('${first.desired.name}').`);
      break;
    }
  }
}

/** What the realm demands of a new user's name, and of a new name. */
export function checkNaming({ realm, problems, task }: Context, plans: Plan[]): void {
  for (const plan of plans) {
    const { desired, current, before, after } = plan;
    if (!desired.present || desired.serviceAccountOf !== undefined) continue;
    const { id, fields } = desired;
    if (!current && id !== undefined && !fields.username && !(realm.emailIsUsername && fields.email)) {
      problems.missing(desired, "id", `no user has the id '${id}'.`);
    } else if (realm.emailIsUsername && after.email === "" && (!current || before.email !== "")) {
      problems.refuse(desired, "email", "required, since this realm uses emails as usernames.");
    } else if (realm.emailIsUsername && losesOnlyName(plan)) {
      const problem = `this realm uses emails as usernames, so the write would end the name '${fields.username}' that finds the user. Add email: ${before.email}.`;
      problems.refuse(desired, "email", problem);
    } else if (!current && id !== undefined) {
      task.warn("id: no user has it, so a new user is made, with an id of the server's choice.");
    } else if (
      current &&
      after.username !== before.username &&
      realm.allowsRenaming === false &&
      !realm.emailIsUsername
    ) {
      problems.refuse(
        desired,
        "username",
        `'${before.username}' cannot be renamed, since the realm's editUsernameAllowed is off.`,
      );
    }
  }
}

/** Whether a row finds its user only by a name from before emails were usernames, which any PUT of the user replaces. */
function losesOnlyName(plan: Plan): boolean {
  const {
    desired: { id, fields },
    current,
    before,
  } = plan;
  if (!current || id !== undefined || fields.email || fields.username?.includes("@") || before.email === "")
    return false;
  return stepsOf(plan).some(
    (step) =>
      step.do === "update" ||
      step.do === "import" ||
      (step.do === "set password" && step.password.algorithm !== undefined),
  );
}

/** Refuses a name or email that another account holds. Gives the plans that must wait for another row to release one. */
export async function checkHolders(context: Context, plans: Plan[], directory: Directory): Promise<Set<Plan>> {
  const { options, problems } = context;
  const byId = new Map(plans.map((plan) => [plan.current?.record.id, plan]));
  const takers = plans.filter(
    ({ before, after }) => after.username !== before.username || after.email !== before.email,
  );
  const found = await concurrently(takers, (plan) => holdersOf(context, plan, directory), options.concurrency);
  const waiting = new Set(takers.filter((_, index) => found[index]?.length));
  for (const [index, { desired, after }] of takers.entries()) {
    for (const [field, holder] of found[index] ?? []) {
      const other = byId.get(holder.id);
      const releases = other && (!other.desired.present || other.after[field].toLowerCase() !== after[field]);
      if (releases && !waiting.has(other)) continue;
      const advice = releases ? " Release it in an earlier task." : "";
      problems.refuse(
        desired,
        field,
        `${after[field]} belongs to user '${holder.username}' (id ${holder.id}).${advice}`,
      );
    }
  }
  return waiting;
}

async function holdersOf(
  { realm }: Context,
  { current, before, after }: Plan,
  directory: Directory,
): Promise<[Field, User][]> {
  const renames = current && after.username !== before.username && after.username !== after.email;
  const takesEmail = after.email !== "" && after.email !== before.email && realm.allowsDuplicateEmails === false;
  const named = renames ? await directory.byName(after.username) : undefined;
  const holders: [Field, User][] = takesEmail
    ? (await directory.byEmail(after.email)).map((user) => ["email", user])
    : [];
  if (named) holders.push(["username", named]);
  return holders.filter(([, holder]) => holder.id !== current?.record.id);
}
