import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { onTestFinished } from "vitest";

/**
 * A mail server on loopback, for the current test. `received` has the login and sender of each mail, and `letters` its
 * recipient and text.
 */
export async function startMailServer({ authOptional = false } = {}) {
  const received = [];
  const letters = [];
  const server = new SMTPServer({
    allowInsecureAuth: true,
    authOptional,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    onAuth: ({ username, password }, _session, done) => done(null, { user: { username, password } }),
    async onData(stream, { user, envelope }, done) {
      received.push({ ...user, from: envelope.mailFrom.address });
      letters.push({ to: envelope.rcptTo[0].address, text: await text(stream) });
      done();
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => new Promise((resolve) => server.close(resolve)));
  return { received, letters, settings: { host: "127.0.0.1", port: server.server.address().port } };
}
