import { blockedLogins, writableRisks } from "../../../src/kinds/user-profile/risks.js";
import type { Profile } from "../../../src/lib/keycloak/user-profile.js";
import { testBothWays } from "../../support/risk-rules.js";

const both = ["admin", "user"];
const forAdmins = { permissions: { view: ["admin"], edit: ["admin"] } };
const tier = (fields = {}): Profile => ({
  attributes: [{ name: "tier", permissions: { view: both, edit: both }, ...fields }],
});
const checked = (validations: object): Profile => tier({ validations });
const open = { unmanagedAttributePolicy: "ENABLED" };

testBothWays<Profile>(
  (before, after) => [...writableRisks(before, after), ...blockedLogins(before, after)],
  [
    [{}, tier(), "W", ""],
    [{}, tier(forAdmins), "", ""],
    [tier(forAdmins), tier(), "W", ""],
    [tier(forAdmins), tier({ permissions: { view: both, edit: ["admin"] } }), "W", ""],
    [tier(), tier({ displayName: "Tier", group: "billing" }), "", ""],
    [{}, open, "W", ""],
    [{}, { unmanagedAttributePolicy: "ADMIN_EDIT" }, "", ""],
    [open, { ...open, ...tier() }, "", ""],
    [{ ...open, ...tier(forAdmins) }, open, "W", ""],
    [tier(), tier({ required: {} }), "L", ""],
    [tier(), tier({ required: { roles: ["admin"] } }), "", ""],
    [tier(), checked({ pattern: { pattern: "[a-z]+" } }), "L", "W"],
    [checked({ options: { options: ["free"] } }), checked({ options: { options: ["free", "gold"] } }), "W", "L"],
    [checked({ length: { max: 10 } }), checked({ length: { max: "20" } }), "", "L"],
    [checked({ length: { min: 1, max: 10 } }), checked({ length: { max: 10 } }), "", "L"],
    [tier(), tier({ multivalued: true }), "", "L"],
  ],
);
