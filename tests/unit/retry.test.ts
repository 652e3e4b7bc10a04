import { afterEach, expect, test, vi } from "vitest";
import { FailedAttempt } from "../../src/lib/connection/errors.js";
import { withRetries } from "../../src/lib/connection/retry.js";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

/** The pauses, on a fake clock, between attempts that all get this answer. */
async function pausesAfter(status, headers = {}) {
  vi.useFakeTimers({ now: new Date("2030-01-01T00:00:00Z") });
  vi.spyOn(Math, "random").mockReturnValue(0.5);
  const times = [];
  const outcome = withRetries(async () => {
    times.push(Date.now());
    throw FailedAttempt.from({ status, headers, text: "" });
  });
  await Promise.all([expect(outcome).rejects.toThrow(`HTTP ${status}`), vi.runAllTimersAsync()]);
  return times.slice(1).map((time, index) => time - times[index]);
}

test.each([408, 429, 502, 503, 504])("%i is repeated four times", async (status) => {
  expect(await pausesAfter(status)).toEqual([100, 400, 1000, 2500]);
});

test.each([400, 404, 409, 413, 500])("%i is not repeated", async (status) => {
  expect(await pausesAfter(status)).toEqual([]);
});

test.each([
  ["7", undefined, 7000],
  ["3600", undefined, 30_000],
  ["Tue, 01 Jan 2030 00:00:09 GMT", undefined, 9000],
  ["Tuesday, 01-Jan-30 00:00:09 GMT", undefined, 9000],
  ["Tue Jan  1 00:00:09 2030", undefined, 9000],
  ["Tue, 01 Jan 2030 05:00:09 GMT", "Tue, 01 Jan 2030 05:00:04 GMT", 5000],
  ["Tue, 01 Jan 2030 05:00:09 GMT", "nonsense", 30_000],
  ["Mon, 31 Dec 2029 00:00:00 GMT", undefined, 100],
  ["0", undefined, 100],
  ["-5", undefined, 100],
  ["soon", undefined, 100],
])("Retry-After: %s, with the server's clock at %s, pauses %i ms", async (asked, date, pause) => {
  vi.stubEnv("TZ", "Asia/Tokyo");
  expect((await pausesAfter(503, { "retry-after": asked, date }))[0]).toBe(pause);
});
