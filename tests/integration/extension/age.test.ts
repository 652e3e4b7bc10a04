import { beforeAll, describe, expect } from "vitest";
import { extensionTest as test } from "../../support/extension.js";
import { PasswordPages } from "../../support/password-pages.js";
import { agedPassword, usePasswordRealm } from "../../support/password-realm.js";
import { keycloak, requestToken } from "../../support/server.js";

const EXPIRY_ACTION = "groupExpirePassswordAction";
const realm = usePasswordRealm();

const userAged = (days, groups = [], fields = {}) =>
  realm.addUser(groups, { credentials: [agedPassword("old", days)], ...fields });

describe("group expiry", () => {
  beforeAll(async () => {
    const action = { providerId: EXPIRY_ACTION, name: "Group-based Expired Password" };
    expect(await realm.get("/authentication/unregistered-required-actions")).toContainEqual(action);
    await realm.post("/authentication/register-required-action", action);
    await realm.setPolicy("groupPasswordPolicy(passwordPolicy) and minimumPasswordLifetime(90)");
  });

  test("demands a change after the shortest limit among groups and ancestors", async () => {
    const parent = await realm.addGroup("forceExpiredPasswordChange(30)");
    const groups = [await realm.addGroup("forceExpiredPasswordChange(60)", parent), await realm.addGroup("length(3)")];
    const [young, old] = [await userAged(29.9, groups), await userAged(30.1, groups)];
    const pages = new PasswordPages(realm);

    expect(await new PasswordPages(realm).logIn(young, "old")).toBe("logged in");
    expect(await pages.logIn(old, "old")).toBe("update password");
    expect(await pages.choose("new")).toBe("logged in");
    expect(await realm.passwordGrant(old, "new")).toBe("logged in");
  });

  test("stops a password grant, and spares other users", async () => {
    const member = await userAged(31, [await realm.addGroup("forceExpiredPasswordChange(30)")]);

    expect(await realm.passwordGrant(member, "old")).toBe("Account is not fully set up");
    expect(await realm.passwordGrant(await userAged(999), "old")).toBe("logged in");
  });

  test("of 0 days asks once per login", async () => {
    const pages = new PasswordPages(realm);
    const user = await userAged(1, [await realm.addGroup("forceExpiredPasswordChange(0)")]);

    expect(await pages.logIn(user, "old")).toBe("update password");
    expect(await pages.choose("new")).toBe("logged in");
  });

  test.each(["forceExpiredPasswordChange(soon)", "forceExpiredPasswordChange(30) and length(12"])(
    "demands nothing under the malformed %s, which no new password could meet",
    async (policy) => {
      const user = await userAged(999, [await realm.addGroup(policy)]);

      expect(await new PasswordPages(realm).logIn(user, "old")).toBe("logged in");
    },
  );

  test("lets a user in to whom an admin assigned the action itself", async () => {
    const user = await userAged(1, [], { requiredActions: [EXPIRY_ACTION] });

    expect(await new PasswordPages(realm).logIn(user, "old")).toBe("logged in");
  });
});

describe("minimumPasswordLifetime", () => {
  beforeAll(() =>
    realm.setPolicy("minimumPasswordLifetime and groupPasswordPolicy and forceExpiredPasswordChange(100)"),
  );

  async function changeOwn(user, from = "old") {
    const pages = new PasswordPages(realm);
    expect(await pages.logIn(user, from, { kc_action: "UPDATE_PASSWORD" })).toBe("update password");
    return (await pages.choose("new")) === "logged in" ? "changed" : pages.message;
  }

  test("is one day by default, and says how long remains", async () => {
    const [young, old] = [await userAged(0.75), await userAged(1.01)];

    expect(await changeOwn(young)).toBe("The password was changed too recently. You can change it again in 6 hours.");
    expect(await realm.passwordGrant(young, "old")).toBe("logged in");
    expect(await changeOwn(old)).toBe("changed");
    expect(await changeOwn(old, "new")).toContain("in 24 hours");
  });

  test("works in a group, like any custom rule", async () => {
    expect(await changeOwn(await userAged(2, [await realm.addGroup("minimumPasswordLifetime(7)")]))).toContain(
      "5 days",
    );
  });

  test("never blocks a first password, an admin's reset, or the change of a temporary one", async () => {
    const user = await realm.addUser();
    const pages = new PasswordPages(realm);

    expect(await realm.reset(user, "first")).toBe("accepted");
    expect(await realm.reset(user, "second", true)).toBe("accepted");
    expect(await pages.logIn(user, "second")).toBe("update password");
    expect(await pages.choose("third")).toBe("logged in");
  });

  test("never blocks a service account's reset, whose refusals are plain text like an admin's", async () => {
    const { auth_client_id: client_id, auth_client_secret: client_secret } = realm.connection;
    const token = await requestToken(realm.name, { grant_type: "client_credentials", client_id, client_secret });
    const reset = (user) =>
      fetch(`${keycloak.url}/admin${realm.path(`/users/${user.id}/reset-password`)}`, {
        method: "PUT",
        headers: { authorization: `Bearer ${token.access_token}`, "content-type": "application/json" },
        body: JSON.stringify({ value: "new" }),
      });

    expect((await reset(await userAged(0))).status).toBe(204);
    expect(await (await reset(await userAged(0, [await realm.addGroup("<oops>")]))).text()).toContain("<oops>");
  });

  test("never blocks the change of a password that the realm's rule has expired", async () => {
    const user = await userAged(101, [await realm.addGroup("minimumPasswordLifetime(200)")]);

    expect(await changeOwn(user)).toBe("changed");
  });

  test("never blocks a forgotten-password reset", async () => {
    // Without its email step, the built-in flow needs no mail server.
    await realm.put("", { resetPasswordAllowed: true });
    await realm.post("/authentication/flows/reset%20credentials/copy", { newName: "reset" });
    const steps = await realm.get("/authentication/flows/reset/executions");
    const email = steps.find((step) => step.providerId === "reset-credential-email");
    await realm.delete(`/authentication/executions/${email.id}`);
    await realm.put("", { resetCredentialsFlow: "reset" });
    const pages = new PasswordPages(realm);

    expect(await pages.forgetPassword(await userAged(0))).toBe("update password");
    expect(await pages.choose("new")).toBe("logged in");
  });

  test("refuses a negative number of days", async () => {
    await expect(realm.setPolicy("minimumPasswordLifetime(-1)")).rejects.toThrow("must not be negative");
  });
});
