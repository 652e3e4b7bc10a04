import { KIND } from "../../kinds/user-profile/compare.js";
import type { Outcome } from "../../kinds/user-profile/kind.js";
import type { Options } from "../../kinds/user-profile/schema.js";
import { PROFILE_PROVIDER, type Profile } from "../../lib/keycloak/user-profile.js";
import { titleOf } from "../../lib/reconcile/change.js";
import type { Gathered } from "../../lib/reconcile/kind.js";
import { participleOf } from "../../lib/util/wording.js";
import type { Results, Run } from "../common/run-task.js";

/** Playbooks for community.general compare `msg`, which starts with this. */
const TITLE = `Userprofile ${PROFILE_PROVIDER.providerId}`;

export const results: Results<Options, Outcome, Gathered & { stored: Profile }> = {
  subject: ({ realm }) => ({ kind: KIND, name: realm, title: TITLE }),
  ofRun: (outcome, run) => ({ msg: message(outcome, run), end_state: outcome.after ? asComponent(outcome.after) : {} }),
  ofGathering: ({ stored }) => ({ end_state: asComponent(stored) }),
};

function message({ after, edits }: Outcome, { changes, msg, tense }: Run): string {
  if (changes.length === 0) return `${TITLE} ${after ? "was in sync" : "not present"}`;
  if (!after) return msg;
  const summary = edits?.map(({ action, at }) => `${titleOf(at)} ${participleOf(action)}`).join(", ");
  return `${TITLE} ${edits ? `${tense("changed")}: ${summary}` : tense("created")}`;
}

function asComponent(profile: Profile): object {
  return { ...PROFILE_PROVIDER, config: { "kc.user.profile.config": [profile] } };
}
