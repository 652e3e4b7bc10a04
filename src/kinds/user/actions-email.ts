// The server's email with a link that leads an existing user through required actions.

import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import type { LinkOptions, User } from "../../lib/keycloak/users.js";
import { changeOf } from "../../lib/reconcile/change.js";
import type { CommonOptions, Context } from "../../lib/reconcile/kind.js";
import type { Step } from "../../lib/reconcile/step.js";
import { didYouMean } from "../../lib/util/suggest.js";
import { namingOutages } from "./directory/read.js";
import { factsOf } from "./read/realm-facts.js";

type EmailContext = Context<CommonOptions & LinkOptions & { id?: string; username?: string; actions: string[] }>;

/** Gives undefined in check mode when the user is missing. What the account may not read is left to the server. */
export async function planActionsEmail(context: EmailContext): Promise<{ steps: Step[]; user: User } | undefined> {
  const { options, api, report } = context;
  const { actions, client_id, redirect_uri, lifespan } = options;
  const user = await requireUser(context);
  await Promise.all([checkMailServer(context), checkActions(context), checkClient(context)]);
  if (redirect_uri) report.unforeseeable("redirect_uri", `whether client '${client_id}' allows this address.`);
  if (!user) return undefined;
  if (!user.email) report.missing("", `User '${user.username}' has no email.`, "sets one");
  if (!user.enabled) report.missing("", `User '${user.username}' is disabled.`, "enables the user");

  const link = { client_id: client_id || undefined, redirect_uri: redirect_uri || undefined, lifespan };
  const at = { kind: "email", name: user.username };
  const step: Step = {
    changes: [changeOf(at, { after: { to: user.email, actions, ...link } }, { action: "send" })],
    run: () => api.users.sendActionsEmail(user, actions, link),
  };
  return { steps: [step], user };
}

async function requireUser({
  options: { id, username = "" },
  api,
  view,
  report,
}: EmailContext): Promise<User | undefined> {
  const user = await namingOutages(api, () => (id ? api.users.findById(id) : view.users.find(username)));
  if (user) return user;
  if (id) report.missing("id", `no user has the id '${id}'.`);
  else report.missing("username", await view.users.whyMissing(username));
  return undefined;
}

async function checkMailServer({ view, report }: EmailContext): Promise<void> {
  const { sendsMail } = factsOf(await view.settings.afterRun().catch(unlessForbidden));
  if (sendsMail === false) report.missing("", "The realm has no mail server in smtp_server.", "sets one");
}

/** The server takes any action that it has installed, whether or not the realm has registered it. */
async function checkActions({ options: { actions }, api, view, report }: EmailContext): Promise<void> {
  const registered = (await view.requiredActions.afterRun().catch(unlessForbidden))?.map(({ alias }) => alias);
  if (!registered || actions.every((action) => registered.includes(action))) return;
  const unregistered = await api.requiredActions.unregistered().catch(unlessForbidden);
  if (!unregistered) return;
  const installed = [...registered, ...unregistered.map(({ providerId }) => providerId)];
  for (const action of actions.filter((one) => !installed.includes(one)))
    report.refuse("actions", `the server has no required action '${action}'.${didYouMean(action, installed)}`);
}

async function checkClient({ options: { client_id }, view, report }: EmailContext): Promise<void> {
  if (!client_id) return;
  report.missing("client_id", await view.clients.whyMissing(client_id).catch(unlessForbidden));
  const client = await view.clients.find(client_id).catch(unlessForbidden);
  if (client?.enabled === false) report.missing("client_id", `client '${client_id}' is disabled.`, "enables it");
}
