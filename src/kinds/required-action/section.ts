import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import type { JsonMap } from "../../lib/export/records.js";
import { inExportSpelling } from "../../lib/export/schema.js";
import type { Section } from "../../lib/export/section.js";
import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import { isEmpty } from "../../lib/util/collections.js";
import { beyondNewRealm } from "./built-in.js";
import { kind } from "./kind.js";
import { schema } from "./schema.js";

const actions = new Entries(kind, schema);
const entries = ({ requiredActions }: JsonMap): Entry[] =>
  isEmpty(requiredActions) ? [] : [{ path: "", record: { requiredActions } }];

export const section: Section = {
  keys: { requiredActions: inExportSpelling(schema.properties.required_actions) },

  check: (context) => actions.check(context, entries(context.definition)),

  plannedIn: "settings",
  async plan(context) {
    context.view.requiredActions.plan(context.stored.record.requiredActions as RequiredAction[]);
    return { links: workOf(await actions.plan(context, entries(context.definition))) };
  },

  gather: async ({ stored: { record } }) => ({
    requiredActions: beyondNewRealm(record.requiredActions as RequiredAction[], String(record.keycloakVersion)),
  }),
};
