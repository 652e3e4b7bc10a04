import { expect, test } from "vitest";
import { withRefusalAdvice } from "../../src/kinds/user/refusals.js";
import { FailedAttempt } from "../../src/lib/connection/errors.js";
import { scrub } from "../../src/lib/task/scrub.js";

const holder = { id: "7", username: "boss" };
const context = { options: {}, api: { users: { withEmail: async () => [holder], find: async () => undefined } } };
const plan = { after: { username: "mira", email: "boss@example.org" } };

test.each([
  [409, "User exists with same email", "exists", "boss@example.org belongs to user 'boss'"],
  [400, "User is read only!", "read", "Change it where the user comes from"],
])("the advice for %i '%s' stays when a password withholds that text", async (status, text, password, advice) => {
  const answer = FailedAttempt.from({ status, headers: {}, text: JSON.stringify({ errorMessage: text }) });
  const error = answer.toError({ to: "update user 'mira'" }, (said) => scrub(said, [password]));
  const { message } = await withRefusalAdvice(context, plan, undefined, error);
  expect(message).not.toContain(text);
  expect(message).toContain(advice);
});
