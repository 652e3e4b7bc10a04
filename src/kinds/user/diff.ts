import type { Difference } from "../../lib/reconcile/change.js";
import { withSecretsHidden } from "../../lib/reconcile/secret-keys.js";
import { withoutEmpty } from "../../lib/util/collections.js";
import { asOptions } from "./as-options.js";
import { describeCredential, type Profile, passwordAmong } from "./model.js";
import type { UserPlan } from "./plan.js";

/** Of groups, roles, links and credentials, it shows only those that go and come. */
export function userDifference(plan: UserPlan): Difference {
  const { desired, current, creates, deletes, memberships, links, credentials, password, directory } = plan;
  const [before, after] = [shown(plan.before), shown(plan.after, plan.before)] as const;
  const entry = directory?.editMode === "WRITABLE" ? `in '${directory.name}'` : undefined;
  if (!desired.present) {
    const directory_entry = entry && `${before.attributes.LDAP_ENTRY_DN ?? after.username} ${entry}`;
    return { before: { ...asOptions(before, [], []), ...withoutEmpty({ directory_entry }) } };
  }
  const removed = { memberships: memberships.remove, links: links.remove, credentials: credentials.remove };
  const lost = deletes && current ? current : removed;
  const oldPassword = password === "set" && !deletes ? passwordAmong(current?.credentials ?? []) : undefined;
  const newPassword = `password (new${desired.credentials.password?.credential.temporary ? ", temporary" : ""})`;
  const going = withoutEmpty({
    id: deletes ? current?.record.id : undefined,
    credentials: [oldPassword ?? [], lost.credentials].flat().map(describeCredential),
  });
  const coming = withoutEmpty({
    id: deletes ? "(new)" : undefined,
    directory_entry: creates && entry ? `(new) ${entry}` : undefined,
    sessions: plan.endsSessions ? "(ended)" : undefined,
    invitation: plan.invites ? `(sent to ${after.email})` : undefined,
    credentials: [...(password === "set" ? [newPassword] : []), ...credentials.add.map(describeCredential)],
    without_defaults: creates ? memberships.remove.map(({ name }) => name) : undefined,
  });
  return {
    before: current && { ...asOptions(before, lost.memberships, lost.links), ...going },
    after: {
      ...asOptions(after, deletes || (creates && desired.givenIn) ? memberships.after : memberships.add, links.add),
      ...coming,
    },
  };
}

function shown(profile: Profile, before?: Profile): Profile {
  return { ...profile, attributes: withSecretsHidden(profile.attributes, before?.attributes) as Profile["attributes"] };
}
