import { checkLocaleOrKey } from "../../kinds/realm/lists/texts.js";
import { planLocale } from "../../kinds/realm/locale.js";
import { entryState, flag, name } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";
import { sortedBy } from "../../lib/util/collections.js";
import { withSharedOptions } from "../common/connection-options.js";
import { endState } from "../common/documentation.js";
import { defineAdapter } from "./shared/define.js";
import { adapterDocumentation } from "./shared/documentation.js";

const own = {
  type: "object",
  required: ["realm", "locale"],
  properties: {
    // As in `realm_key`, so that a `realm` in the action group's `module_defaults` works here too.
    realm: { ...name, aliases: ["parent_id"], description: "The name of the realm." },
    locale: { ...name, description: "The language, such as `en` or `pt-BR`." },
    state: { ...entryState, description: "`present` sets the listed texts, and `absent` removes them." },
    force: {
      ...flag,
      default: false,
      description:
        "Also removes the texts that `overrides` does not list. With `state: absent`, the locale loses all texts.",
    },
    overrides: {
      type: "array",
      description: "The realm's own wording for texts of its themes.",
      items: {
        type: "object",
        required: ["key"],
        properties: {
          key: { type: "string", description: "The text's key, such as `loginTitle`." },
          value: { type: "string", default: "", description: "The wording. Empty text is stored too." },
        },
      },
    },
  },
} as const satisfies Schema;

export const schema = withSharedOptions(own);

export const documentation = adapterDocumentation("realm_localization", {
  summary: "Manage a realm's own texts for one language",
  description: ["For playbooks written for community.general. `localization_texts` of `realm` does the same."],
  examples: `
- name: Word the login page
  realmkit.keycloak.realm_localization:
    parent_id: shop
    locale: en
    overrides:
      - key: loginAccountTitle
        value: Welcome to the shop
`,
  returns: { end_state: endState("`locale`, and all of its texts as `overrides`, sorted by key.") },
});

export default defineAdapter<Infer<typeof own>>(schema, {
  subject: ({ locale }) => ({ kind: "locale", name: locale, title: `Locale '${locale}'` }),

  check({ locale, state, force, overrides }, report) {
    checkLocaleOrKey(locale, "locale", report);
    for (const [index, { key }] of (overrides ?? []).entries())
      checkLocaleOrKey(key, `overrides[${index}].key`, report);
    if (force && !overrides && state === "present")
      report.warn("force", "nothing is removed, since overrides is omitted. To remove all texts, give overrides: [].");
  },

  async plan(context) {
    const { locale, state, force, overrides } = context.options;
    const { steps, after } = await planLocale(context, {
      locale,
      texts: new Map(overrides?.map(({ key, value }) => [key, value])),
      prune: force && (state === "absent" || overrides !== undefined),
    });
    const texts = sortedBy(after, ([key]) => key).map(([key, value]) => ({ key, value }));
    return { steps, result: () => ({ end_state: { locale, overrides: texts } }) };
  },
});
