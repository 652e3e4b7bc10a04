import { exactMap } from "../../lib/export/defaults.js";
import { Entries, type Entry, workOf } from "../../lib/export/entry.js";
import type { JsonMap } from "../../lib/export/records.js";
import { byKey, mapsIn } from "../../lib/export/records.js";
import { inExportSpelling } from "../../lib/export/schema.js";
import type { Section } from "../../lib/export/section.js";
import type { RequiredAction } from "../../lib/keycloak/required-actions.js";
import { isEmpty } from "../../lib/util/collections.js";
import { beyondNewRealm, builtInActions, currentAlias, newRealmActions } from "./built-in.js";
import { kind } from "./kind.js";
import { schema } from "./schema.js";

const actions = new Entries(kind, schema);
const entries = ({ requiredActions }: JsonMap, prune = false): Entry[] =>
  isEmpty(requiredActions) ? [] : [{ path: "", record: { requiredActions }, options: { prune } }];

export const section: Section = {
  keys: { requiredActions: { ...inExportSpelling(schema.properties.required_actions), namedBy: ["alias"] } },

  check: (context) => actions.check(context, entries(context.definition)),

  readAsExport: async ({ view }) => ({ requiredActions: await view.requiredActions.afterRun() }),

  fillDefaults({ definition, stored, isExact }) {
    if (!isExact("settings")) return;
    // An export means what this server's import makes of it.
    const usual = definition.keycloakVersion ? newRealmActions : builtInActions;
    const held = byKey(stored.record.requiredActions, "alias");
    const builtIn = byKey(usual(String(stored.record.keycloakVersion)), "alias");
    const listed = mapsIn(definition.requiredActions);
    const aliasOf = ({ alias }: JsonMap): string =>
      held.has(String(alias)) ? String(alias) : currentAlias(String(alias));
    const unlisted = [...builtIn.keys()].filter((alias) => !listed.some((one) => aliasOf(one) === alias));
    definition.requiredActions = [...listed, ...unlisted.map((alias): JsonMap => ({ alias }))].map((action) => ({
      enabled: true,
      defaultAction: false,
      ...builtIn.get(aliasOf(action)),
      ...action,
      config: exactMap(action.config, held.get(aliasOf(action))?.config),
    }));
  },

  plannedIn: "settings",
  async plan(context) {
    context.view.requiredActions.plan(context.stored.record.requiredActions as RequiredAction[]);
    return { links: workOf(await actions.plan(context, entries(context.definition, context.isExact("settings")))) };
  },

  gather: async ({ stored: { record } }) => ({
    requiredActions: beyondNewRealm(record.requiredActions as RequiredAction[], String(record.keycloakVersion)),
  }),
};
