import { describe, expect, test } from "vitest";
import { scrub } from "../../src/lib/task/scrub.js";

const WITHHELD = "(not shown, since it may repeat a secret)";

test("the result does not tell which word of the server's sentence is the secret", () => {
  const message = "Invalid password: must contain at least 2 numerical digits.";
  for (const secret of message.match(/\w+/g)) expect(scrub(message, [secret]), secret).toBe(WITHHELD);
});

test("a text without the secret stays, though it has the letters of a very short one", () => {
  const message = "Invalid password: minimum length 12.";
  expect(scrub(message, ["admin", "a", "min", "1"])).toBe(message);
});

describe.each(["password", "admin", "invalid", "1234", "swordfish", "pw", "7", "s3cret!"])(
  "the repeated secret %s",
  (secret) => {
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
    ])("is not shown in %s", (template) => {
      const expected = secret === "s3cret!" ? template.replace("@", "********") : WITHHELD;
      expect(scrub(template.replace("@", secret), [secret])).toBe(expected);
    });
  },
);

test("a secret that is no plain word is masked wherever it stands", () => {
  expect(scrub("sw0rdfish is weak; so are mysw0rdfish and sw0rdfish_2", ["sw0rdfish"])).toBe(
    "******** is weak; so are my******** and ********_2",
  );
  expect(scrub("myswordfish is weak", ["swordfish"])).toBe(WITHHELD);
});

test("overlapping secrets leave no part of either", () => {
  expect(scrub("got one-two-three.", ["one-two", "two-three"])).toBe("got ********.");
});

test("a secret is masked in a URL, and after its white space was tidied", () => {
  expect(scrub("1 two%20%20words%0A 2 two words", ["two  words\n", "", " "])).toBe("1 ******** 2 ********");
});
