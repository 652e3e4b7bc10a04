import { expect, test } from "vitest";
import { moduleIn } from "../../support/module.js";
import { startProxy } from "../../support/proxy.js";
import { useRealm } from "../../support/realm.js";

const realm = useRealm();
const NAMES = Array.from({ length: 100 }, (_, index) => `wrong-${index}`);

test.each([
  ["composites", "role", { name: "clerk", composites: NAMES }],
  ["clients", "group", { name: "sales", client_roles: Object.fromEntries(NAMES.map((name) => [name, ["role"]])) }],
  ["parents", "group", { groups: NAMES.map((name) => `/${name}/sub`) }],
])("a hundred wrong %s are all refused, without a request for each", async (_title, module, task) => {
  const proxy = await startProxy();
  const { errors } = await moduleIn(module, realm).refuse({ ...task, auth_keycloak_url: proxy.url });
  expect(errors).toHaveLength(100);
  expect(proxy.requests.length).toBeLessThan(20);
});
