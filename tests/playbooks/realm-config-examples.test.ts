import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ansibleCommand, localPlay, playbook, scratchFolder } from "../support/ansible.js";
import { comparable, futureRealm, shop } from "../support/definitions.js";
import { asServerAdmin } from "../support/server.js";

const { auth_keycloak_url, auth_username, auth_password } = asServerAdmin;
const env = { KEYCLOAK_URL: auth_keycloak_url, KEYCLOAK_USER: auth_username, KEYCLOAK_PASSWORD: auth_password };

test("adopt, review, promote, catch a change, and roll it back", async () => {
  const [source, target] = [futureRealm(), futureRealm()];
  await source.config.succeed({ definition: { ...shop(), displayName: "{{ 6 * 7 }}" } });
  const file = join(scratchFolder(), "shop.yml");
  const run = (name, { realm }, ...flags) =>
    playbook(`examples/${name}.yml`, ["-e", `realm=${realm.name} file=${file}`, "--diff", ...flags], { env });
  expect((await run("adopt", source)).output).toContain("clients[billing].secret");
  expect(readFileSync(file, "utf8")).not.toContain("s3cret");

  expect((await run("promote", target, "--check")).output).toContain("+client kiosk\n");
  expect(await target.realm.exists()).toBe(false);
  expect([(await run("promote", target)).changed, (await run("promote", target)).changed]).toEqual([1, 0]);
  expect(await comparable(target.realm)).toEqual(await comparable(source.realm));

  const variables = `realm=${target.realm.name} file=${file}`;
  const checkDrift = () => ansibleCommand("ansible-playbook", ["examples/drift-check.yml", "-e", variables], { env });
  const kiosk = await target.realm.client("kiosk");
  await target.realm.put(`/clients/${kiosk.id}`, { ...kiosk, redirectUris: [...kiosk.redirectUris, "*"] });
  await target.realm.put("", { registrationAllowed: true });
  const { status, output } = await checkDrift();
  expect(output).toContain(" client kiosk\n-  redirectUris: *\n");
  expect(output).toContain("-  registrationAllowed: true\n");
  expect([status, (await target.realm.get()).registrationAllowed]).toEqual([2, true]);

  await run("promote", target);
  expect((await checkDrift()).status).toBe(0);
});

test("a task with skipped objects still counts as changed, and shows no secret of its text", async () => {
  const { realm } = futureRealm();
  const definition = JSON.stringify({
    organizations: [{ name: "acme" }],
    clients: [{ clientId: "a", secret: "s3cret-of-a" }],
  });
  const tasks = [
    { "realmkit.keycloak.realm_config": { realm: realm.name, definition }, register: "result" },
    { "ansible.builtin.assert": { that: ["result is not skipped", "result.skipped_objects[0].name == 'acme'"] } },
  ];
  const { changed, output } = await playbook(localPlay({}, tasks), ["-vvv", "--diff"], { env });
  expect(changed).toBe(1);
  expect(output).not.toContain("s3cret");
});
