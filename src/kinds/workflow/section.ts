import { hasStatus } from "../../lib/connection/errors.js";
import { Entries, workOf } from "../../lib/export/entry.js";
import { checkUnique, referencesIn } from "../../lib/export/objects.js";
import { ownableEntries } from "../../lib/export/ownable.js";
import { isSame, type JsonMap, type Listed, listedIn, mapOf, mapsIn, without } from "../../lib/export/records.js";
import { ANYTHING, entrySchema, listOf } from "../../lib/export/schema.js";
import type { DefinitionContext, Section } from "../../lib/export/section.js";
import { leaveUncompared } from "../../lib/export/uncompared.js";
import { unlessForbidden } from "../../lib/keycloak/statuses.js";
import { WORKFLOW_COMPONENT_TYPE, type Workflow } from "../../lib/keycloak/workflows.js";
import { indexBy, sortedBy } from "../../lib/util/collections.js";
import { namedByWorkflow } from "../../lib/workflows/names.js";
import { KIND, kind } from "./kind.js";
import { DEFAULT_BATCH_SIZE, normalised, secretsOf, withoutSecrets } from "./record.js";
import { schema } from "./schema.js";

const NAME = "workflows";
const NEEDS_ADMIN = "only an account with the role realm-admin may read workflows.";

const workflows = new Entries(kind, schema);
const listed = ({ workflows: list }: JsonMap): Listed[] =>
  listedIn(list, NAME).map(({ path, record }) => ({ path, record: without(record, "id") }));
const namelessIn = ({ components }: JsonMap): JsonMap[] => mapsIn(mapOf(components)[WORKFLOW_COMPONENT_TYPE]);

export const section: Section = {
  keys: {
    workflows: listOf(entrySchema(schema, { id: ANYTHING }), {
      description: "What the server does by itself, on an event or a schedule.",
    }),
  },
  // A misspelt condition must not leave a workflow that acts on everyone.
  strictKeys: [NAME],
  skippable: (definition) => [{ kind: KIND, path: NAME, list: definition.workflows }],

  check(context) {
    checkUnique(listed(context.definition), "name", context.report);
    workflows.check(context, listed(context.definition));
  },

  // Written to a realm, an export's nameless components would break its list of workflows for good.
  adapt({ definition, stored, skipped }) {
    const nameless = namelessIn(definition);
    if (nameless.length === 0 || definition.workflows || isSame(nameless, namelessIn(stored.record))) return;
    const reason =
      "an export has neither their names nor their settings. List them under workflows, as state: gathered does.";
    skipped.push({
      kind: KIND,
      name: `(${nameless.length} without a name)`,
      reason,
      path: `components.${WORKFLOW_COMPONENT_TYPE}`,
    });
  },

  fillDefaults({ definition, isExact }) {
    if (!isExact(NAME)) return;
    for (const record of mapsIn(definition.workflows)) {
      record.enabled ??= true;
      record.on ??= "";
      record.if ??= "";
      record.schedule = { after: "", "batch-size": DEFAULT_BATCH_SIZE, ...mapOf(record.schedule) };
      record.concurrency = { "cancel-in-progress": "", "restart-in-progress": "", ...mapOf(record.concurrency) };
    }
  },

  references: (definition) => referencesIn(listed(definition), namedByWorkflow),

  // They are written last, so that the run's own users and clients do not start a new one.
  plannedIn: "last",
  async plan(context) {
    const entries = listed(context.definition);
    const stored = entries.length > 0 ? await readStored(context, true) : undefined;
    if (!stored) {
      // What they give can still be judged.
      for (const { record } of entries)
        context.view.workflows.planPresent(String(record.name), { name: "", steps: [], ...record });
      return {};
    }
    const withStored = entries.map((entry) => ({
      ...entry,
      stored: { workflow: stored.get(String(entry.record.name)) },
    }));
    return { last: workOf(await workflows.plan(context, withStored)) };
  },

  pruning: {
    name: NAME,
    ownable: {
      entriesIn: (realm) => ownableEntries(realm.workflows, NAME, KIND),
      async read({ view }) {
        const stored = (await view.workflows.all().catch(unlessForbidden)) ?? [];
        return stored.map(({ name, id }) => ({ address: { kind: KIND, name }, id }));
      },
    },
    needsExact: true,
    async unlisted(context) {
      const { definition, pruneReport, stored } = context;
      if (namelessIn(definition).length > 0 && !definition.workflows) {
        pruneReport.warn("", "no workflow is removed, since an export does not name its own.");
        return [];
      }
      const names = new Set(listed(definition).map(({ record }) => record.name));
      const held = await readStored(context, namelessIn(stored.record).length > 0);
      return [...(held?.keys() ?? [])].filter((name) => !names.has(name)).map((name) => ({ kind: KIND, name }));
    },
    listOf: () => [NAME],
    async remove(context, addresses) {
      const stored = await readStored(context, true);
      const records = addresses.map(({ name }) => ({ name }));
      return workflows.remove(context, records, ({ name }) => ({ workflow: stored?.get(String(name)) }));
    },
  },

  async gather({ view, report, unverified, secrets }) {
    const stored = await view.workflows.all().catch(unlessForbidden);
    if (!stored) {
      unverified.push(NAME);
      report.warn("", `The definition lacks any workflows: ${NEEDS_ADMIN}`);
    }
    const all = sortedBy(stored ?? [], ({ name }) => name).map(normalised);
    for (const workflow of all) secrets.push(...secretsOf(workflow).map((path) => `${NAME}[${workflow.name}].${path}`));
    return all.length > 0 ? { workflows: all.map((workflow) => withoutSecrets(workflow)) } : {};
  },
};

/** Undefined for an account that may not read them. A real run that `mayWrite` some cannot do without. */
async function readStored(context: DefinitionContext, mayWrite: boolean): Promise<Map<string, Workflow> | undefined> {
  const { view, report } = context;
  try {
    return indexBy(await view.workflows.all(), ({ name }) => name);
  } catch (error) {
    if (!hasStatus(error, 403) || (mayWrite && !report.task.checkMode)) throw error;
    leaveUncompared(context, NAME, NEEDS_ADMIN);
    return undefined;
  }
}
