import { beforeAll, describe, expect, test } from "vitest";
import { planOf } from "../../support/definitions.js";
import { moduleIn } from "../../support/module.js";
import { person, useRealm, VIEW_ROLES } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const CHECK = { check: true };
const WHOLE = { exact: true, prune: true };

describe.skipIf(!(await isAtLeast26(7)))("organizations, keys, components, admin permissions and workflows", () => {
  const realm = useRealm({ organizationsEnabled: true, adminPermissionsEnabled: true, users: [person("mira")] });
  const config = moduleIn("realm_config", realm);
  const KEYS = "org.keycloak.keys.KeyProvider";
  const POLICIES = "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy";
  let viewer;
  let definition;
  beforeAll(async () => {
    const permission = { resourceType: "groups", resources: ["/staff"], scopes: ["view"], policies: ["desk"] };
    const declared = {
      roles: { realm: [{ name: "clerk" }] },
      groups: [{ name: "staff" }, { name: "desk" }],
      identityProviders: [{ alias: "sso", providerId: "github", config: { clientId: "shop" } }],
      organizations: [
        {
          name: "acme",
          domains: ["acme.example"],
          identityProviders: [{ alias: "sso" }],
          groups: [{ name: "buyers", realmRoles: ["clerk"] }],
          members: [{ username: "mira" }],
        },
        { name: "old", domains: ["old.example"] },
      ],
      adminPermissions: {
        policies: [{ name: "desk", type: "group", groups: ["/desk"] }],
        permissions: [{ name: "see", ...permission }],
      },
      workflows: [{ name: "welcome", on: "user-created", steps: [{ uses: "grant-role", with: { role: "clerk" } }] }],
      components: {
        [KEYS]: [{ name: "second", providerId: "hmac-generated", config: { priority: ["5"] } }],
        [POLICIES]: [
          { name: "Few", providerId: "max-clients", subType: "anonymous", config: { "max-clients": ["9"] } },
        ],
      },
    };
    viewer = await realm.serviceAccount("viewer", VIEW_ROLES);
    expect((await config.succeed({ definition: declared, exact: ["keys"] })).skipped).toEqual([]);
    definition = (await config.succeed({ state: "gathered" })).gathered.definition;
  });

  test("a viewer gathers all but the workflows, and says so", async () => {
    const { workflows, ...visible } = definition;
    const { gathered, unverified } = await config.succeed({ ...viewer, state: "gathered" });
    expect([gathered.definition, unverified, workflows.length]).toEqual([visible, ["workflows"], 1]);
  });

  test("a viewer's id covers their changes, and holds only while no workflow changes", async () => {
    const edited = structuredClone(definition);
    edited.organizations = [{ ...edited.organizations[0], domains: ["acme.example", "acme.test"] }];
    edited.adminPermissions.permissions[0].scopes.push("manage");
    edited.components[KEYS] = [];
    edited.components[POLICIES][0].config["max-clients"] = "90";
    const task = { ...WHOLE, definition: edited };
    const review = await config.succeed({ ...viewer, ...task }, CHECK);
    expect(review).toMatchObject({ counts: { created: 0, changed: 3, removed: 2 }, unverified: ["workflows"] });
    expect(planOf(review)).toEqual(planOf(await config.succeed(task, CHECK)));

    const approved = { ...task, approved_plan_id: review.plan_id };
    const { msg } = await config.refuse({ ...approved, definition: { ...edited, workflows: [] } });
    expect(msg).toContain("workflow welcome");
    expect((await config.succeed(approved)).changes).toEqual(review.changes);
  });

  test("without view-organizations, they are unverified and neither created nor removed", async () => {
    const roles = [...VIEW_ROLES.filter((role) => role !== "view-organizations"), "query-organizations"];
    const account = await realm.serviceAccount("no-organizations", roles);
    const task = { ...account, exact: ["organizations"], prune: ["organizations"] };
    const { organizations } = definition;
    const review = await config.succeed({ ...task, definition: { organizations } }, CHECK);
    expect(review).toMatchObject({ changes: [], unverified: ["organizations"] });
  });
});
