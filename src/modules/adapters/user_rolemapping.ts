import { kind } from "../../kinds/user/kind.js";
import type { Options as UserOptions } from "../../kinds/user/schema.js";
import type { User } from "../../lib/keycloak/users.js";
import { name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { withSharedOptions } from "../common/connection-options.js";
import { type AdapterContext, defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";
import { KindTask } from "./shared/kind-task.js";
import {
  checkRoles,
  EffectiveRoles,
  findRoleNames,
  mappingOptions,
  roleClientOptions,
} from "./shared/role-mappings.js";
import { asRoleLists, findRoleOwner } from "./shared/role-owner.js";

const own = {
  type: "object",
  properties: {
    ...mappingOptions,
    target_username: { ...name, description: "The user who gets the roles, in any letter case." },
    uid: { ...name, description: "The user's id. It wins over the other ways to name the user." },
    service_account_user_client_id: {
      ...name,
      description: "In place of `target_username`: the client whose service account gets the roles.",
    },
    ...roleClientOptions,
    client_id: { ...name, description: "The client whose roles these are. Omit it and `cid` for realm roles." },
  },
} as const satisfies Schema;

type Options = Infer<typeof own>;

export const schema = withSharedOptions(own);

const roleList = { type: "list", elements: "dict", returned: "on success" } as const;

export const documentation = adapterDocumentation("user_rolemapping", {
  summary: "Give roles to a user or a service account, or take them away",
  description: [
    "Adds or removes the listed roles of the realm or of one client. The user, the client and the roles must exist.",
    "It takes the options of `community.general.keycloak_user_rolemapping`. The module `user` does the same and more.",
  ],
  examples: `
- name: Let Mira approve invoices
  realmkit.keycloak.user_rolemapping:
    realm: shop
    target_username: mira
    client_id: billing
    roles:
      - name: approver
`,
  returns: {
    existing: {
      ...roleList,
      description: "The user's roles of that client or the realm before the task, inherited ones included.",
    },
    proposed: { ...roleList, description: "The task's `roles`." },
    end_state: { ...roleList, description: "As `existing`, after the task." },
  },
});

const KIND_DEFAULTS = {
  state: "present",
  update_password: "on_create",
  email_verified_behavior: "no_defaults",
  force: false,
  import_invalid: false,
  concurrency: 4,
} as const satisfies Partial<UserOptions>;

const PATHS = {
  "users[0].realm_roles": "roles",
  "users[0].client_roles": "roles",
  realm_roles: "roles",
  client_roles: "roles",
};

export default defineAdapter<Options>(schema, {
  whenMissing: { existing: [], proposed: [], end_state: [] },

  subject({ uid, target_username, service_account_user_client_id: clientId }) {
    const name = uid ?? target_username ?? `service-account-${clientId}`;
    return { kind: "role_mapping", name, title: `Role mapping of user '${name}'` };
  },

  check(options, report) {
    if ((options.uid ?? options.target_username ?? options.service_account_user_client_id) === undefined)
      report.refuse("target_username", "required, unless uid or service_account_user_client_id is given.");
    checkRoles(options, report);
  },

  async plan(context) {
    const { options, view } = context;
    // The user profile has no bearing on roles, so its request is spared. The kind's read of the settings starts here.
    view.userProfile.plan(undefined);
    const [user, owner] = await Promise.all([
      findUser(context),
      findRoleOwner(context, "client_id", options.client_id, options.cid),
      view.settings.afterRun(),
    ]);
    const names = owner && (await findRoleNames(context, owner));
    if (!user || !owner || !names) return undefined;

    view.users.remember(user);
    const isByClient = (options.uid ?? options.target_username) === undefined;
    const who = isByClient
      ? { service_account_client_id: options.service_account_user_client_id }
      : { username: user.username };
    // As a list, since the kind reads the groups of a single user for its own result.
    const users = [{ ...who, must_exist: true, ...asRoleLists(owner, names, options.state) }];
    const task = new KindTask(kind, { ...KIND_DEFAULTS, realm: options.realm, users }, { paths: PATHS });
    const effective = new EffectiveRoles(context, "users", user.id, owner.client);
    const [{ steps, outcome }, existing] = await Promise.all([task.plan(context), effective.read()]);
    return {
      steps,
      async result(run) {
        const error = outcome(run).rows[0]?.error;
        if (error) throw error;
        return { existing, proposed: options.roles ?? [], end_state: await effective.after(existing, names, run) };
      },
    };
  },
});

/** Undefined once it has reported that the user is missing. */
async function findUser({ options, api, view, report }: AdapterContext<Options>): Promise<User | undefined> {
  const { uid, target_username: username, service_account_user_client_id: clientId = "" } = options;
  if (uid !== undefined) {
    const user = await api.users.findById(uid);
    if (!user) report.missing("uid", `no user has the id '${uid}'.`);
    return user;
  }
  if (username !== undefined) {
    // Where the email is the username, the server finds a user from before that setting only by their email.
    const byEmail = async (): Promise<User | undefined> =>
      (await api.users.withEmail(username)).find((one) => one.username === one.email);
    const user = (await view.users.find(username)) ?? (await byEmail());
    if (!user) report.missing("target_username", await view.users.whyMissing(username));
    return user;
  }
  const option = "service_account_user_client_id";
  const client = await view.clients.find(clientId);
  const account = client && (await api.users.serviceAccountOf(client));
  if (!client) report.missing(option, await view.clients.whyMissing(clientId));
  else if (!account) report.missing(option, `client '${clientId}' has no service account.`);
  return account;
}
