import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ansibleCommand, environmentFor, playbook, scratchFolder } from "../support/ansible.js";
import { moduleIn } from "../support/module.js";
import { useRealm, VIEW_ROLES } from "../support/realm.js";

const realm = useRealm();

test("a viewer reviews, and an admin applies the approved plan and no other", async () => {
  const viewer = await realm.serviceAccount("viewer", VIEW_ROLES);
  const { definition } = (await moduleIn("realm_config", realm).succeed({ ...viewer, state: "gathered" })).gathered;
  const folder = scratchFolder();
  const file = join(folder, "shop.json");
  writeFileSync(file, JSON.stringify({ ...definition, displayName: "{{ 6 * 7 }}", registrationAllowed: true }));
  const variables = ["-e", `realm=${realm.name} file=${file} plan_folder=${folder}`];

  await playbook("examples/pipeline-review.yml", variables, { env: environmentFor(viewer) });
  const [comment, id] = ["plan.md", "plan.id"].map((name) => readFileSync(join(folder, name), "utf8"));
  for (const text of [id, "registrationAllowed: true", "{{ 6 * 7 }}"]) expect(comment).toContain(text);

  const apply = () =>
    ansibleCommand("ansible-playbook", ["examples/pipeline-apply.yml", ...variables, "-e", `plan_id=${id}`], {
      env: environmentFor(realm.connection),
    });
  const unreviewed = await realm.post("/clients", { clientId: "unreviewed" });
  const refused = await apply();
  expect(refused.output).toContain("client unreviewed");
  expect([refused.status, (await realm.get()).registrationAllowed]).toEqual([2, false]);

  await realm.delete(`/clients/${unreviewed}`);
  expect(await apply()).toMatchObject({ status: 0, changed: 1 });
  expect((await realm.get()).registrationAllowed).toBe(true);
});
