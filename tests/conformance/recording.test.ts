// The refusals are tested against a recording. This notices when the real server no longer answers like it.
import { expect, onTestFinished, test } from "vitest";
import { hasExtension } from "../support/extension.js";
import { Recorder } from "../support/recorded-realm/recorder.js";
import { HOW_TO_RENEW, readRecording, sortedDeeply } from "../support/recorded-realm/recording.js";
import { isAtLeast26 } from "../support/server.js";

// The recording is of the newest tested server, with the extension.
test.runIf(hasExtension && (await isAtLeast26(7)))("the server answers as the recording does", async () => {
  const recorder = await new Recorder().start();
  onTestFinished(recorder.stop);
  for (const [line, recorded] of Object.entries(readRecording())) {
    const stale = `The recorded answer to ${line} is stale. ${HOW_TO_RENEW}`;
    expect(sortedDeeply(await recorder.answer(line)), stale).toEqual(sortedDeeply(recorded));
  }
});
