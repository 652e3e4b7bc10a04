import { expect, test } from "vitest";
import { requestsOf, userPath } from "../support/admin-permissions.js";
import { playbook } from "../support/ansible.js";
import { person, useRealm } from "../support/realm.js";
import { asServerAdmin, isAtLeast26 } from "../support/server.js";

const { auth_keycloak_url, auth_username, auth_password } = asServerAdmin;
const env = { KEYCLOAK_URL: auth_keycloak_url, KEYCLOAK_USER: auth_username, KEYCLOAK_PASSWORD: auth_password };
const realm = useRealm({ users: [person("helen")] });

test.runIf(await isAtLeast26(4))(
  "examples/help-desk.yml can be reviewed, and shows the help desk only customers",
  async () => {
    const run = (...flags) => playbook("examples/help-desk.yml", ["-e", `realm=${realm.name}`, ...flags], { env });
    expect([(await run("--check")).changed, (await run()).changed]).toEqual([3, 3]);
    const helen = await requestsOf(realm, "helen");
    const paths = ["/users", await userPath(realm, "carla"), await userPath(realm, "helen")];
    expect(await Promise.all(paths.map((path) => helen("GET", path)))).toEqual([200, 200, 403]);
  },
);
