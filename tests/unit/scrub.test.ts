import { describe, expect, test } from "vitest";
import { scrub } from "../../src/lib/task/scrub.js";

describe("the server's own words stay, whichever of them is the secret", () => {
  test.each([
    "invalidPasswordMinLengthMessage: Invalid password: minimum length 8.",
    "invalidPasswordMinDigitsMessage: Invalid password: must contain at least 2 numerical digits.",
    "invalidPasswordNotContainsUsernameMessage: Invalid password: Can not contain the username.",
    "invalidPasswordRegexPatternMessage: Invalid password: fails to match regex pattern(s).",
    "invalidPasswordBlacklistedMessage: Invalid password: password is not allowed.",
    "invalidPasswordGenericMessage: Invalid password: new password does not match password policies.",
    "invalid_grant: Invalid user credentials",
    "unauthorized_client: Invalid client or Invalid client credentials",
    "email: error-invalid-email",
    "User exists with same username",
    "HTTP 403 Forbidden",
    "No access to /admin/realms/master for client 'admin-cli' with the admin role",
  ])("%s", (message) => {
    const words = message.match(/[A-Z]?[a-z]{2,}|\d+/g);
    for (const secret of [...words, "pass", "a"]) expect(scrub(message, [secret]), secret).toBe(message);
  });
});

describe.each(["password", "admin", "invalid", "1234", "swordfish", "s3cret!"])("the repeated secret %s", (secret) => {
  test.each([
    "@",
    "Refused: @",
    "grant_type=password&username=admin&password=@&client_id=admin-cli",
    "body=username%3Dadmin%26password%3D@%26scope%3Dopenid",
    '{"type":"password","value":"@","temporary":false}',
    '{\\"type\\":\\"password\\",\\"value\\":\\"@\\"}',
    "Invalid password: @",
    "Invalid password '@' for user 'admin'",
    "The password @ is too weak",
    "The password was @.",
    "Unrecognized token '@': was expecting a value",
    "<secret>@</secret>",
    "Refused david:@ at the gateway",
    "Authorization: Bearer @",
  ])("is masked in %s, and nothing else is", (template) => {
    expect(scrub(template.replace("@", secret), [secret])).toBe(template.replace("@", "********"));
  });
});

test("a secret that is no ordinary word is masked wherever it stands", () => {
  expect(scrub("swordfish is weak; so are myswordfish and swordfish_2", ["swordfish"])).toBe(
    "******** is weak; so are my******** and ********_2",
  );
});

test("overlapping secrets leave no part of either", () => {
  expect(scrub("got one-two-three.", ["one-two", "two-three"])).toBe("got ********.");
});

test("a secret is masked in a URL, and after its white space was tidied", () => {
  expect(scrub("1 two%20%20words%0A 2 two words", ["two  words\n", "", " "])).toBe("1 ******** 2 ********");
});
