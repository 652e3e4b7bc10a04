import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { executablePath, moduleNames } from "../../../build/paths.js";
import { capture } from "../../../build/setup/commands.js";
import { runModule } from "../../support/module.js";

// All executables read their arguments with the same code.
describe("an executable gives a JSON failure for", () => {
  test.each([
    ["nothing", "", /empty/],
    ["text that is not JSON", '{"auth_password": s3cret}', /not valid JSON/],
    ["a list", "[1]", /must be a JSON object/],
    ["null", "null", /must be a JSON object/],
    ["binary data", Buffer.from([0x89, 0x50, 0, 1]), /not UTF-8/],
    ["a __proto__ key", '{"realm": {"__proto__": {"failed": false}}}', /__proto__/],
    ["an escaped __proto__ key", '{"\\u005f_proto__": 1}', /__proto__/],
    ["words without key=", '{"_raw_params": "s3cret"}', /key=value/],
    ["one level too many", `{"realm": ${"[".repeat(100)}${"]".repeat(100)}}`, /nested more than 100/],
    ["too deep a nesting", `{"realm": ${"[".repeat(1_000_000)}`, /nested more than 100/],
    ["more than 64 MB", Buffer.alloc(65 * 2 ** 20, " "), /larger than 64 MB/],
  ])("%s", async (_, input, message) => {
    const result = await runModule("role", input);
    expect(result).toMatchObject({ failed: true, changed: false, msg: expect.stringMatching(message) });
    expect(JSON.stringify(result)).not.toContain("s3cret");
  });
});

describe.each(moduleNames())("%s gives a JSON failure for", (module) => {
  test("wrong types", async () => {
    const result = await runModule(module, { realm: [], validate_certs: "s3cret", auth_password: { a: "s3cret" } });
    expect(result).toMatchObject({ failed: true, changed: false });
    expect(result.msg).toMatch(/realm: must be text.*validate_certs: must be true or false/s);
    expect(JSON.stringify(result)).not.toContain("s3cret");
  });

  test("a typo in the file that it is given, and a file that is not there", async () => {
    const folder = mkdtempSync(join(tmpdir(), "realmkit-arguments-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const file = join(folder, "args");
    const message = async () =>
      JSON.parse((await capture(process.execPath, [executablePath(module), file])).stdout).msg;
    expect(await message()).toBe("Cannot read the arguments file (ENOENT).");
    writeFileSync(file, '{"raelm": "shop"}');
    expect(await message()).toContain("raelm: unknown option. Did you mean 'realm'?");
  });
});
