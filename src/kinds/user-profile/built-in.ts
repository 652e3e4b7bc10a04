import type { Profile } from "../../lib/keycloak/user-profile.js";

const permissions = { view: ["admin", "user"], edit: ["admin", "user"] };
const required = { roles: ["user"] };
const length = { max: 255 };

const attribute = (name: string, validations: Record<string, Record<string, unknown>>) => ({
  name,
  displayName: `\${${name}}`,
  validations,
  permissions,
  multivalued: false,
});

/** What a new realm has. The server has no request that shows it to a realm with a profile of its own. */
export const BUILT_IN: Profile = {
  attributes: [
    attribute("username", {
      length: { min: 3, ...length },
      "username-prohibited-characters": {},
      "up-username-not-idn-homograph": {},
    }),
    { ...attribute("email", { email: {}, length }), required },
    { ...attribute("firstName", { length, "person-name-prohibited-characters": {} }), required },
    { ...attribute("lastName", { length, "person-name-prohibited-characters": {} }), required },
  ],
  groups: [
    {
      name: "user-metadata",
      displayHeader: "User metadata",
      displayDescription: "Attributes, which refer to user metadata",
    },
  ],
};

/** Every profile must list these, and they need no permissions. */
export const INDISPENSABLE = ["username", "email"];

/** The annotations that the server's own forms read. */
export const ANNOTATIONS = [
  ...["", "Placeholder", "Size", "Cols", "Rows", "Pattern", "MaxLength", "MinLength", "Max", "Min", "Step"].map(
    (ending) => `inputType${ending}`,
  ),
  "inputHelperTextBefore",
  "inputHelperTextAfter",
  "inputOptions",
  "inputOptionsFromValidation",
  "inputOptionLabels",
  "inputOptionLabelsI18nPrefix",
  "kcNumberFormat",
  "kcNumberUnFormat",
];
