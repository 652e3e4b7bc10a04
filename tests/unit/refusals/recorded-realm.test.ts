// What each module refuses, as its sample lists it. A recording of a real server answers the reads.
import { describe, expect, test } from "vitest";
import { mainModuleNames } from "../../../build/paths.js";
import { useRecordedRealm } from "../../support/recorded-realm/stand-in.js";
import { SECRET, samples } from "../../support/samples.js";

const runInRecordedRealm = useRecordedRealm();

describe.each(mainModuleNames())("%s", (name) => {
  const sample = samples[name];

  async function refuse(args, options = {}) {
    const { result, requests } = await runInRecordedRealm(name, { ...sample.task(1), ...args }, options);
    expect(result, result.msg).toMatchObject({ failed: true, changed: false, changes: [] });
    expect(JSON.stringify(result)).not.toMatch(SECRET);
    expect(result.errors, result.msg).toBeDefined();
    return { errors: result.errors, requests };
  }

  /** The same refusal in check mode and for real. */
  async function refuseInBothModes(args) {
    const [review, real] = await Promise.all([refuse(args, { check: true }), refuse(args)]);
    expect(review.errors).toEqual(real.errors);
    return { errors: real.errors, requests: [...review.requests, ...real.requests] };
  }

  test.each(sample.withoutServer)("%j is refused without a request", async (args, message) => {
    const { errors, requests } = await refuseInBothModes({ ...args, http_agent: "two\nlines" });
    expect(errors).toEqual([expect.stringMatching(/^http_agent: /), expect.stringContaining(message)]);
    expect(requests).toEqual([]);
  });

  test.each(sample.refused)("check mode foretells the refusal of %j", async (args, message) => {
    expect((await refuseInBothModes(args)).errors).toContainEqual(expect.stringContaining(message));
  });

  test.each(sample.typos)("%j gets the nearest name", async (args, meant) => {
    expect((await refuse(args)).errors).toContainEqual(expect.stringContaining(`Did you mean '${meant}'?`));
  });
});
