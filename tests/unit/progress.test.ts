import { expect, onTestFinished, test, vi } from "vitest";
import { progressPrinter } from "../../src/lib/ansible/progress.js";

test("progress shows after a quiet start, and a line at a time", () => {
  const now = vi.spyOn(performance, "now");
  const write = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => void vi.restoreAllMocks());
  now.mockReturnValue(100_000);
  const showProgress = progressPrinter();
  const showAt = (second) => {
    now.mockReturnValue(second * 1000);
    showProgress(`second\n${second}`);
  };
  for (const second of [101, 104, 106, 107, 110, 112]) showAt(second);
  expect(write.mock.calls.flat()).toEqual(["realmkit progress: second 106\n", "realmkit progress: second 112\n"]);
});
