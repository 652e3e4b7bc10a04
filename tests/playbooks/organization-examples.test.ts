import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { environmentFor, localPlay, playbook } from "../support/ansible.js";
import { deadEnd } from "../support/loopback.js";
import { hasGroupRoles, organizationIn, usernamesAt } from "../support/organizations.js";
import { useRealm } from "../support/realm.js";

const realm = useRealm({ roles: { realm: [{ name: "customer" }] }, users: [{ username: "mira" }] });

test.runIf(hasGroupRoles)("examples/organizations.yml and the manual's example run", async () => {
  const variables = `realm=${realm.name} acme_issuer=http://127.0.0.1:${await deadEnd()}`;
  const { changed } = await playbook("examples/organizations.yml", ["-e", variables], {
    env: environmentFor(realm.connection),
  });
  expect(changed).toBe(3);
  const page = readFileSync("docs/modules/organization.md", "utf8").replaceAll("realm: shop", `realm: ${realm.name}`);
  await playbook(localPlay(realm.connection, parse(/```yaml\n(.*?)```/s.exec(page)[1])));
  const { id } = await organizationIn(realm, "acme");
  expect(await usernamesAt(realm, `/organizations/${id}/members`)).toEqual(["mira"]);
  expect((await realm.get("/identity-provider/instances/acme-sso")).organizationId).toBe(id);
});
