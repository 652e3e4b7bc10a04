import { byKey, mapsIn } from "../../../lib/export/records.js";
import type { DefinitionContext } from "../../../lib/export/section.js";
import { isWholeRealm } from "../whole-realm.js";

/** Lists a built-in action that the export's version lacked. */
export function addAction(context: DefinitionContext, alias: string): void {
  const { requiredActions } = context.definition;
  if (isWholeRealm(context) && Array.isArray(requiredActions) && !byKey(requiredActions, "alias").has(alias))
    requiredActions.push({ alias });
}

/** Users now verify their email before they set an OTP or a password. */
export function verifyEmailFirst(context: DefinitionContext): void {
  const { definition } = context;
  // Without a list, the import starts with today's order, and takes that for one that someone chose.
  if (isWholeRealm(context))
    definition.requiredActions ??= [
      { alias: "VERIFY_EMAIL", priority: 50 },
      { alias: "CONFIGURE_TOTP" },
      { alias: "UPDATE_PASSWORD" },
    ];
  const actions = byKey(definition.requiredActions, "alias");
  const [email, otp, password] = ["VERIFY_EMAIL", "CONFIGURE_TOTP", "UPDATE_PASSWORD"].map((one) => actions.get(one));
  if (email?.priority === undefined) return;
  if (email.priority === 50 && otp?.priority === 10 && password?.priority === 30) {
    [otp.priority, password.priority] = [54, 57];
    return;
  }
  // The import has added its own actions by now.
  const taken = new Set([...mapsIn(definition.requiredActions).map(({ priority }) => priority)]);
  for (const [alias, priority] of Object.entries({ delete_account: 60, delete_credential: 110, idp_link: 120 }))
    if (actions.get(alias)?.priority === undefined) taken.add(priority);
  let priority = Number(email.priority);
  for (const action of mapsIn([otp, password])) {
    do priority++;
    while (taken.has(priority));
    action.priority = priority;
  }
}
