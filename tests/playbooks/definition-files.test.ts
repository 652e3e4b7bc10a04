import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ansibleCommand, localPlay, playbook, yamlFile } from "../support/ansible.js";
import { futureRealm } from "../support/definitions.js";
import { writeFiles } from "../support/files.js";
import { asServerAdmin } from "../support/server.js";

const { auth_keycloak_url, auth_username, auth_password } = asServerAdmin;
const env = { KEYCLOAK_URL: auth_keycloak_url, KEYCLOAK_USER: auth_username, KEYCLOAK_PASSWORD: auth_password };

test("the example repository is checked, deployed, and adopted as a folder that changes nothing", async () => {
  const { realm, config } = futureRealm();
  const secret = "k3y\\x41\"'$(stage)";
  const variables = yamlFile({ realm: realm.name, stage: "production", vault_billing_secret: secret });
  const examples = ["repository/deploy.yml", "repository/deploy-team.yml", "adopt-folder.yml"].map(
    (name) => `examples/${name}`,
  );
  const folder = join(dirname(variables), "adopted");
  const flags = [...examples, "-e", `@${variables}`, "-e", `folder=${folder}`, "--diff", "-v"];
  const { changed, output } = await playbook("examples/repository/check.yml", flags, { env });
  // Each playbook's recap includes the earlier ones: 0, 1, 2 and 3.
  expect(changed).toBe(6);
  expect(output).not.toContain("k3y");
  expect(await realm.client("billing")).toMatchObject({ secret });
  expect(await realm.client("storefront")).toMatchObject({ redirectUris: ["https://shop.example.org/*"] });
  expect(await realm.get("/clients?clientId=api-explorer")).toEqual([]);
  expect(await realm.get("/group-by-path/support")).toMatchObject({
    realmRoles: ["customer"],
    clientRoles: { billing: ["refund"] },
  });

  // Each team prunes its own, so the later one has left the earlier one's, and the shared files'.
  expect(output).toContain("+  owner: analytics");
  for (const clientId of ["reports", "newsletter"]) expect(await realm.client(clientId), clientId).toBeDefined();
  expect(await realm.get("/group-by-path/teams/analytics")).toMatchObject({ clientRoles: { reports: ["read"] } });

  expect(readFileSync(join(folder, "clients/billing.yml"), "utf8")).toMatch(
    /secret: \$\(clients_billing_secret\)[\s\S]*refund/,
  );
  const again = { definition_files: [folder], variables: { clients_billing_secret: secret }, exact: true, prune: true };
  expect(await config.succeed(again)).toMatchObject({ changes: [], warnings: [] });
});

test("a role's files, a pattern and a vault reach a module that Ansible starts elsewhere", async () => {
  const render = (definition_files) => ({
    "realmkit.keycloak.realm_config": { state: "rendered", definition_files, variables: {} },
  });
  const expected = [
    "shop.rendered.definition.displayName == '{' ~ '{ 6 * 7 }} live'",
    "shop.secrets == ['clients[a].secret']",
  ];
  const play = yamlFile(
    localPlay({}, [
      { import_role: { name: "shop" } },
      { assert: { that: expected } },
      { ...render("beside.yml, nowhere/"), ignore_errors: true },
    ]),
  );
  const vault = "roles/shop/files/realm/secrets.YML";
  writeFiles(dirname(play), {
    // `async` takes the way of a remote host: Ansible copies the module and its arguments, and nothing else.
    "roles/shop/tasks/main.yml": [
      { ...render(["realm/", "besid?.yml"]), async: 120, poll: 1, environment: { STAGE: "live" }, register: "shop" },
    ],
    "roles/shop/files/realm/realm.yml": "realm: shop",
    [vault]: "clients: [{clientId: a, secret: s3cret}]",
    "beside.yml": "displayName: '{{ 6 * 7 }} $(env:STAGE)'",
  });
  const unlock = ["--vault-password-file", yamlFile("open sesame")];
  expect((await ansibleCommand("ansible-vault", ["encrypt", join(dirname(play), vault), ...unlock])).status).toBe(0);

  const { output } = await playbook(play, [...unlock, "-vvv"]);
  expect(output).not.toContain("s3cret");
  expect(output).toContain("definition_files[1]: 'nowhere/' matches no file");
});
