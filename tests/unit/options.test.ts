import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import { importFromModule, moduleNames } from "../../build/paths.js";
import { compileValidator } from "../../build/validator.js";
import { parseArguments } from "../../src/lib/ansible/arguments.js";
import { checkOptions } from "../../src/lib/schema/check.js";
import { Failure } from "../../src/lib/task/problems.js";
import { Task } from "../../src/lib/task/task.js";
import { parseOptions } from "../support/options.js";

const member = {
  type: "object",
  required: ["name"],
  properties: { name: { type: "string" }, on: { type: "boolean", default: true } },
};
const schema = {
  type: "object",
  properties: {
    first_name: { type: "string", aliases: ["firstName"] },
    pin: { type: "string", secret: true, aliases: ["code"], aliasConflict: "Choose one." },
    size: { type: "integer", minimum: 1 },
    enabled: { type: "boolean" },
    state: { type: "string", enum: ["present", "absent"] },
    tags: { type: "array", items: { type: "string" } },
    labels: { type: "object", additionalProperties: { type: "string" } },
    members: { type: "array", items: { anyOf: [{ type: "string" }, member] } },
    rules: { type: "object", spelling: "parsed", additionalProperties: { type: "array", items: { type: "string" } } },
    notes: { type: "object", spelling: "python", additionalProperties: { type: "string" } },
    login: { type: "object", aliases: ["account"], properties: { key: { type: "string", secret: true } } },
    text_or_off: { anyOf: [{ type: "string" }, { type: "boolean" }] },
    limit: { anyOf: [{ type: "integer" }, { type: "boolean" }] },
  },
};
const validate = compileValidator(schema);
const parse = (given) => parseOptions(given, schema, validate);

function errorsOf(given) {
  try {
    parse(given);
  } catch (error) {
    return error.details.errors;
  }
  return [];
}

describe("options as people type them", () => {
  test.each([
    [{ enabled: " Yes" }, { enabled: true }],
    [{ enabled: 0 }, { enabled: false }],
    [{ size: " 12 " }, { size: 12 }],
    [{ firstName: 7 }, { first_name: "7" }],
    [{ first_name: " spaced " }, { first_name: " spaced " }],
    [{ state: "ABSENT" }, { state: "absent" }],
    [{ tags: "a, b" }, { tags: ["a", "b"] }],
    [{ tags: '["a,b", 1]' }, { tags: ["a,b", "1"] }],
    [{ tags: "" }, { tags: [] }],
    [{ labels: '{"a": true, "b": null, "constructor": 1}' }, { labels: { a: "true", constructor: "1" } }],
    [{ members: ["a", { name: 1 }] }, { members: ["a", { name: "1", on: true }] }],
    [{ limit: "1" }, { limit: 1 }],
    [{ limit: "no" }, { limit: false }],
    [{ size: null, tags: null }, {}],
  ])("%j", (given, expected) => {
    expect(parse(given).options).toEqual(expected);
  });

  test("an alias wins over its option in either order, with a warning", () => {
    for (const given of [
      { first_name: "a", firstName: "b" },
      { firstName: "b", first_name: "a" },
    ]) {
      expect(parse(given)).toMatchObject({
        options: { first_name: "b" },
        warnings: [expect.stringContaining("two names")],
      });
    }
    expect(errorsOf({ pin: "1", code: "1" })).toEqual([expect.stringContaining("Choose one.")]);
  });

  test("every mistake is reported once, with its path and without its value", () => {
    const given = {
      frist_name: "hush",
      size: 0,
      enabled: "hush",
      state: "absnet",
      labels: "{hush",
      members: [{}, ["hush"]],
      pin: 2 ** 64,
      toString: 1,
    };
    expect(errorsOf(given).sort()).toEqual([
      "enabled: must be true or false.",
      "frist_name: unknown option. Did you mean 'first_name'?",
      "labels: this text is not valid JSON (at character 2).",
      "members[0].name: required.",
      "members[1]: must be text or a map.",
      "pin: this number is too long to keep all its digits. Put it in quotes.",
      "size: must be 1 or more.",
      "state: must be one of present, absent. Did you mean 'absent'?",
      "toString: unknown option.",
    ]);
  });

  test("a bad number is not told to be true or false", () => {
    expect(errorsOf({ limit: "abc", text_or_off: [] })).toEqual([
      "text_or_off: must be text, true or false.",
      "limit: must be a whole number.",
    ]);
  });

  test("the task learns every secret, also among mistakes and under an option that its alias overrides", () => {
    const task = new Task(false);
    const given = { pin: ["one"], account: { key: "two" }, login: { key: 3 }, size: "many" };
    expect(() => parseOptions(given, schema, validate, task)).toThrow("2 mistakes");
    expect([...task.optionSecrets]).toEqual(["one", "two", "3"]);
  });

  test.each(["**********", "no_log", `\${vault.mail}`])("%s is no secret", (pin) => {
    const task = new Task(false);
    parseOptions({ pin }, schema, validate, task);
    expect([...task.optionSecrets, ...task.secrets]).toEqual([]);
  });

  test("secrets are scrubbed from the server's text in each spelling", () => {
    const task = new Task(false);
    for (const secret of parse({ code: 'a "b"&c' }).secrets) task.keepSecret(secret);
    expect(task.scrub('1 a "b"&c 2 a \\"b\\"&c 3 a+%22b%22%26c')).toBe("1 ******** 2 ******** 3 ********");
  });
});

describe("a value that YAML has read as a key", () => {
  const check = (text) => checkOptions(parseYaml(text), schema, validate, { whyUnknown: () => undefined });

  test.each([
    ["{size: 1, pin:s3cret}", "pin", "colon and a space"],
    ["{code=s3cret}", "pin", "colon and a space"],
    ["{pin s3cret}", "pin", "colon and a space"],
    ["{pin:s3cret: more}", "pin", "colon and a space"],
    ["{login: {other:s3cret}}", "login", "colon and a space"],
    ["{labels: {clientSecret:s3cret}}", "labels", "colon and a space"],
    ["{labels: {password=s3cret}}", "labels", "colon and a space"],
    ["{login: {key: a,s3cret}}", "login", "in quotes"],
    ["{login: {key: a,31337}}", "login", "in quotes"],
    ["{labels: {password: a,s3cret!}}", "labels", "in quotes"],
  ])("%s is a mistake that does not show it", (text, path, advice) => {
    const { options, mistakes, warnings } = check(text);
    expect(mistakes.all).toEqual([{ level: "mistake", path, text: expect.stringContaining(advice) }]);
    expect(JSON.stringify([options, mistakes, warnings])).not.toMatch(/s3cret|31337/);
  });

  test("keys with colons are kept, and one that is dropped gets a warning", () => {
    const { options, mistakes, warnings } = check(
      "{labels: {urn:a: b, token:read: c, password: d, replyTo, pin:s3cret}}",
    );
    expect(options).toEqual({ labels: { "urn:a": "b", "token:read": "c", password: "d" } });
    expect([...mistakes.all, ...warnings]).toEqual([
      { level: "warning", path: "labels", text: expect.stringMatching(/^a key without a value is ignored/) },
    ]);
  });

  test("null still removes a key with a colon", () => {
    const removing = { type: "object", additionalProperties: { type: "string" }, nullRemoves: true };
    const checked = checkOptions({ password: "a", "kc:foo": null }, removing, compileValidator(removing));
    expect(checked).toMatchObject({ options: { "kc:foo": "" }, mistakes: { all: [] }, warnings: [] });
  });
});

describe("booleans, floats and timestamps given for text", () => {
  const values = [false, 1, "2030-01-31 09:00:00"];
  const texts = { 1: "1.0", 2: "2030-01-31T09:00:00" };

  function parseLaunched(given, pythonTexts) {
    const task = new Task(false, [], pythonTexts);
    return { task, options: parseOptions(given, schema, validate, task).options };
  }

  test.each([
    ["tags", values, texts, ["False", "1.0", "2030-01-31T09:00:00"]],
    ["tags", 1, "1.0", ["1.0"]],
    ["labels", { ...values }, texts, { 0: "false", 1: "1.0", 2: "2030-01-31T09:00:00" }],
    ["notes", { ...values }, texts, { 0: "False", 1: "1.0", 2: "2030-01-31T09:00:00" }],
    ["rules", { a: values }, { a: texts }, { a: ["false", "1", "2030-01-31 09:00:00"] }],
    ["pin", 2 ** 64, "18446744073709551617", "18446744073709551617"],
    ["size", 12, "12.0", 12],
  ])("%s: %j", (name, given, pythonTexts, expected) => {
    expect(parseLaunched({ [name]: given }, { [name]: pythonTexts }).options).toEqual({ [name]: expected });
  });

  test("the task knows what 0.1.0 stored for them, and for no other text", () => {
    const { task, options } = parseLaunched(
      { tags: [...values, "True", 7, 1.5], firstName: 2 },
      { tags: { ...texts, 5: "1.5" }, firstName: "2.0" },
    );
    expect([...options.tags, options.first_name].map((text) => task.formerSpelling(text))).toEqual([
      "false",
      "1",
      "2030-01-31 09:00:00",
      undefined,
      undefined,
      undefined,
      "2",
    ]);
  });
});

describe("the arguments file", () => {
  const json = '{"alias": "ü", "_ansible_check_mode": true, "_ansible_diff": false}';

  test.each([
    ["plain", Buffer.from(json)],
    ["with a byte-order mark", Buffer.from(`\uFEFF${json}`)],
    ["as UTF-16", Buffer.from(`\uFEFF${json}`, "utf16le")],
    ["as big-endian UTF-16", Buffer.from(`\uFEFF${json}`, "utf16le").swap16()],
    ["wrapped", Buffer.from(`{"ANSIBLE_MODULE_ARGS": ${json}}`)],
  ])("%s", (_, bytes) => {
    expect(parseArguments(bytes)).toEqual({ options: { alias: "ü" }, checkMode: true });
  });

  test("in a legacy code page it is refused, not misread", () => {
    expect(() => parseArguments(Buffer.from(json, "latin1"))).toThrow("not UTF-8");
  });

  test("a key that is given twice is refused by its place", () => {
    const text = '{"users": [{"a": "x:y"}, {"a": 1, "b": {"a": 2}, "a": 3}]}';
    expect(() => parseArguments(Buffer.from(text))).toThrow("the key 'users[1].a' is given twice (at character 50)");
  });

  test("brackets in strings do not count as nesting", () => {
    const text = `\\"${"[{".repeat(200)}`;
    expect(parseArguments(Buffer.from(JSON.stringify({ text }))).options).toEqual({ text });
  });
});

describe.each(moduleNames())("%s", (module) => {
  test("any JSON under its option names is taken or refused, and what is taken parses to itself", async () => {
    const { schema: real } = await importFromModule(module, "options");
    const validator = compileValidator(real);
    const names = [...JSON.stringify(real).matchAll(/"(\w+)":\{"(?:type|anyOf|\$ref)"/g)].map(([, name]) => name);
    const key = fc.constantFrom(...names, "constructor", "toString");
    const { value } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.jsonValue({ maxDepth: 0 }),
        fc.json({ maxDepth: 1 }),
        fc.array(tie("value"), { maxLength: 2 }),
        fc.dictionary(key, tie("value"), { maxKeys: 3 }),
      ),
    }));
    const required = Object.fromEntries(real.required?.map((name) => [name, "x"]) ?? []);
    const outcomes = { taken: 0, refused: 0 };
    const property = fc.property(fc.constantFrom(...Object.keys(real.properties)), value, (name, given) => {
      let options;
      try {
        ({ options } = parseOptions({ ...required, [name]: given }, real, validator));
      } catch (error) {
        expect(error).toBeInstanceOf(Failure);
        outcomes.refused++;
        return;
      }
      outcomes.taken++;
      expect(parseOptions(options, real, validator).options).toEqual(options);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
    expect(Math.min(outcomes.taken, outcomes.refused)).toBeGreaterThan(200);
  });
});
