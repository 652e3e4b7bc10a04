// A server on loopback that answers reads from the recording. With RECORD_REALM set, it asks a real one and records.
import { afterAll, beforeAll, expect } from "vitest";
import { runModule } from "../module.js";
import { startProxy } from "../proxy.js";
import { HOW_TO_RENEW, LOGIN, REALM_NAME, readRecording, requestLine, writeRecording } from "./recording.js";

function useRecorder() {
  const answers = {};
  let recorder;
  beforeAll(async () => {
    // Imported only now, since it needs a server.
    const { Recorder } = await import("./recorder.js");
    recorder = await new Recorder().start();
  });
  afterAll(async () => {
    if (!recorder) return;
    await recorder.stop();
    writeRecording(answers);
  });
  return async (line) => (answers[line] ??= await recorder.answer(line));
}

function replay(recording) {
  return (line) => recording[line];
}

function json(status, body) {
  return { status, headers: { "content-type": "application/json" }, body: JSON.stringify(body) };
}

const unsignedToken = (claims) => `none.${Buffer.from(JSON.stringify(claims)).toString("base64url")}.none`;

/**
 * Gives `run(module, args, options)`, which runs an executable in the recorded realm and returns `{ result, requests }`.
 * The test fails if the module tries to write, or asks what the recording lacks.
 * Only one file may call this, since a renewed recording holds just that file's requests.
 */
export function useRecordedRealm() {
  const answerTo = process.env.RECORD_REALM ? useRecorder() : replay(readRecording());

  return async function run(module, args, options = {}) {
    const missing = [];
    const server = await startProxy({
      async before(request) {
        if (request.isWrite) return json(400, { error: "The recorded realm takes no writes" });
        const line = requestLine(request);
        const answer = await answerTo(line);
        if (answer)
          return json(answer.status, line === LOGIN ? { access_token: unsignedToken(answer.body) } : answer.body);
        missing.push(line);
        return json(400, { error: "Not recorded" });
      },
    });
    const connection = {
      auth_keycloak_url: server.url,
      auth_realm: REALM_NAME,
      auth_client_id: "ansible",
      auth_client_secret: "s3cret-of-the-service-account",
      realm: REALM_NAME,
    };
    const result = await runModule(module, { ...connection, ...args }, options);
    expect(missing, `The recording lacks these requests. ${HOW_TO_RENEW}`).toEqual([]);
    expect(server.writes().map(requestLine), "The module tried to write").toEqual([]);
    return { result, requests: server.requests };
  };
}
