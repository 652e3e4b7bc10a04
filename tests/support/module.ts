import { expect } from "vitest";
import { executablePath } from "../../build/paths.js";
import { neutralEnvironment } from "../../build/setup/ansible.js";
import { capture } from "../../build/setup/commands.js";

/**
 * Runs an executable, checks what every result must be, and returns it; `{ killed: true }` if `signal` ended it.
 * `args` may be raw text or bytes.
 */
export async function runModule(module, args, { check = false, env = {}, signal = undefined } = {}) {
  const isRaw = typeof args === "string" || Buffer.isBuffer(args);
  const input = isRaw ? args : JSON.stringify({ ...args, _ansible_check_mode: check });
  // Node parses these certificates at every start, which would double the time of most tests.
  const environment = { ...neutralEnvironment(), NODE_EXTRA_CA_CERTS: undefined, ...env };
  const { status, stdout, stderr } = await capture(process.execPath, [executablePath(module)], {
    input,
    env: environment,
    signal,
  });
  if (signal?.aborted) return { killed: true };
  expect(stderr).toBe("");
  const result = JSON.parse(stdout);
  expect(status).toBe(result.failed ? 1 : 0);
  expect(result).toMatchObject({ changed: expect.any(Boolean), msg: expect.any(String), changes: expect.any(Array) });
  expect(result.msg).not.toContain("Unexpected error");
  // So the JSON Schema is tested against every definition that a test applies whole.
  if (module === "realm_config" && args.definition && !result.failed && result.skipped.length === 0)
    await (await import("./json-schema.js")).expectSchemaToTake(args.definition);
  return result;
}

/** Shorthands for one module in one realm. `args` are added to the realm's connection options. */
export function moduleIn(module, realm) {
  const run = (args, options = {}) => runModule(module, { ...realm.connection, ...args }, options);
  const succeed = async (args, options = {}) => {
    const result = await run(args, options);
    expect(result.failed, result.msg).toBeUndefined();
    return result;
  };
  return {
    run,
    succeed,
    /** Must fail with nothing changed. */
    async refuse(args, options = {}) {
      const result = await run(args, options);
      expect(result, result.msg).toMatchObject({ failed: true, changed: false });
      return result;
    },
    /** A user's routine: check mode foretells the real run, which changes something, and a second run changes nothing. */
    async converge(args) {
      const review = await succeed(args, { check: true });
      const applied = await succeed(args);
      expect(applied.changed).toBe(true);
      expect({ changes: review.changes, diff: review.diff }).toEqual({ changes: applied.changes, diff: applied.diff });
      const again = await succeed(args);
      expect(again.changes, JSON.stringify(again.diff)).toEqual([]);
      return applied;
    },
  };
}
