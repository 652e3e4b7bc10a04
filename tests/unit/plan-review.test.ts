import { spawnSync } from "node:child_process";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { planMarkdown } from "../../src/definition/review/markdown.js";
import { outlineOf } from "../../src/definition/review/outline.js";
import { declaredSecrets, digestOfSecrets, planId } from "../../src/definition/review/plan-id.js";
import { planDiff } from "../../src/definition/review/text.js";
import { changeOf } from "../../src/lib/reconcile/change.js";

const client = (name) => ({ kind: "client", name });
const mapper = (owner, name) => ({ kind: "mapper", name, owner: client(owner) });
const RISK = { risk: "widens_access", kind: "client", name: "a", reason: "Any site can receive its tokens." };

/** What Ansible prints of each diff: it calls Python's difflib on the two texts. */
function printed(diffs) {
  const script = `import difflib, json, sys
print(json.dumps([list(difflib.unified_diff(d["before"].splitlines(), d["after"].splitlines(), n=999, lineterm=""))[3:]
  for d in json.load(sys.stdin)]))`;
  const { stdout } = spawnSync("python3", ["-c", script], { input: JSON.stringify(diffs), encoding: "utf8" });
  return JSON.parse(stdout).map((lines) => lines.map((line) => line.trimEnd()));
}

describe("the diff of a definition", () => {
  test("starts with the totals and the risks, keeps an object together, and has the definition's keys", () => {
    const changes = [
      changeOf(client("a"), { before: { redirect_uris: ["/x"] }, after: { redirect_uris: ["*"] } }),
      changeOf(client("b"), { after: { redirect_uris: ["/x"], scope_mappings: { realm_roles: ["clerk"] } } }),
      changeOf(mapper("a", "old"), { before: { config: { claim_name: "x" } } }),
      changeOf(mapper("a", "new"), { after: { protocol_mapper: "audience" } }),
      changeOf({ kind: "texts for", name: "en" }, { before: {}, after: { my_text: "Hello" } }),
      changeOf(client("gone"), { before: { public_client: true } }),
    ];
    expect(printed([planDiff(outlineOf("shop", changes, [RISK]))])[0]).toEqual([
      "+Plan: 1 to create, 2 to change, 1 to remove; 1 risk",
      "+  widens_access: client a: Any site can receive its tokens.",
      " Changes:",
      "-client gone",
      "-  publicClient: true",
      " client a",
      "-  redirectUris: /x",
      "+  redirectUris: *",
      "+client a, mapper new",
      "+  protocolMapper: audience",
      " client a loses:",
      "-client a, mapper old",
      "-  config.claim_name: x",
      "+client b",
      "+  redirectUris: /x",
      "+  scopeMappings: clerk",
      " texts for en",
      "+  my_text: Hello",
    ]);
  });

  test("has each line under its own object, however alike the objects are", () => {
    const values = fc.option(fc.subarray(["p", "q", "r", "s"], { minLength: 1 }), { nil: undefined, freq: 3 });
    const sides = fc.tuple(values, values).filter(([before, after]) => before ?? after);
    const plans = fc.sample(
      fc.array(fc.tuple(sides, fc.array(sides, { maxLength: 2 })), { minLength: 1, maxLength: 5 }),
      {
        seed: 23,
        numRuns: 300,
      },
    );
    const changeAt = (at, [before, after]) =>
      changeOf(at, { before: before && { key: before }, after: after && { key: after } });
    const allChanges = plans.map((plan) =>
      plan.flatMap(([own, parts], index) => [
        changeAt(client(`c${index}`), own),
        ...(own.every(Boolean) ? parts : []).map((part, number) => changeAt(mapper(`c${index}`, `m${number}`), part)),
      ]),
    );
    const outputs = printed(allChanges.map((changes) => planDiff(outlineOf("shop", changes, []))));
    for (const [index, changes] of allChanges.entries()) {
      let title = "";
      const read = outputs[index].flatMap((line) => {
        if (line[1] !== " ") title = line.slice(1);
        return line[1] === " " ? `${title} ${line[0]}${line.at(-1)}` : [];
      });
      const meant = changes.flatMap(({ at, before, after }) => {
        const name = at.owner ? `client ${at.owner.name}, mapper ${at.name}` : `client ${at.name}`;
        const only = (one, other, sign) =>
          (one?.key ?? []).filter((value) => !other?.key.includes(value)).map((value) => `${name} ${sign}${value}`);
        return [...only(before, after, "-"), ...only(after, before, "+")];
      });
      expect(read.sort(), outputs[index].join("\n")).toEqual(meant.sort());
    }
  });
});

describe("the comment", () => {
  const HOSTILE = [
    "`",
    "```",
    "\n```\n",
    "</details>",
    "<img src=x>",
    "@all",
    "[a](b)",
    "\r/merge",
    "\u202e",
    "\u2028",
  ];

  test("has the risks first, and the details folded", () => {
    const flow = changeOf({ kind: "flow", name: "f" }, { before: ["one", "two"], after: ["one", "three"] });
    expect(planMarkdown(outlineOf("shop", [flow], [RISK]), "plan-1", ["smtpServer.password"])).toBe(`\
### Plan for realm \`shop\`

**0 to create, 1 to change, 0 to remove; 1 risk.**

#### Risks

- **widens_access** \`client a\`: \`Any site can receive its tokens.\`

#### Not compared

- \`smtpServer.password\`

Plan id: \`plan-1\`

<details><summary>Details</summary>

\`\`\`diff
  flow f
    one
-   two
+   three
\`\`\`

</details>
`);
  });

  test("keeps every name and value inside code", () => {
    const withoutCode = (markdown) =>
      markdown.replace(/^```diff\n.*?^ {0,3}```+ *$/ms, "CODE").replace(/(?<!`)(`+)(?!`).*?(?<!`)\1(?!`)/g, "CODE");
    const comment = (text) => {
      const changes = [
        changeOf(client(text), { after: { name: text, attributes: { [text]: text } } }),
        changeOf({ kind: "flow", name: text }, { before: [text], after: [text, "step"] }),
      ];
      return planMarkdown(outlineOf(text, changes, [{ ...RISK, name: text, reason: text }]), "plan-1", [text]);
    };
    const texts = fc.array(fc.constantFrom(...HOSTILE, " ", "a"), { minLength: 1 }).map((parts) => parts.join(""));
    const property = fc.property(texts, (text) => {
      expect(withoutCode(comment(text))).toBe(withoutCode(comment("plain")));
      expect(comment(text)).not.toMatch(/[\r\u202e\u2028]/);
    });
    fc.assert(property, { seed: 23, numRuns: 500 });
  });

  test.each([
    ["many objects", 5000, 10],
    ["long values", 30, 100_000],
  ])("stays under 60,000 characters with %s, and says what it left out", (_what, count, length) => {
    const names = Array.from({ length: count }, (_, index) => `${index}${"`".repeat(length)}`);
    const changes = names.map((name) => changeOf(client(name), { after: { name } }));
    const risks = names.map((name) => ({ ...RISK, name, reason: name }));
    const markdown = planMarkdown(outlineOf("shop", changes, risks), "plan-1", names);
    expect(markdown.length).toBeLessThan(60_000);
    expect(markdown).toMatch(/ and \d+ more risks\*\*.*Plan id: `plan-1`.*more lines did not fit.*<\/details>\n$/s);
  });
});

describe("the id", () => {
  const edit = (after, rest = {}) =>
    changeOf(client("a"), { before: { uris: ["/a"], ...rest }, after: { ...after, ...rest } });
  const flow = (...after) => changeOf({ kind: "flow", name: "f" }, { after });
  const idOf = (changes, { server = "https://one", realm = "shop", secrets = "" } = {}) =>
    planId(server, outlineOf(realm, changes, []), changes, secrets);
  const plan = [edit({ uris: ["/b", "/c"] }), flow("one", "two")];

  test("ignores the order of objects and of lists, and the values that stay", () => {
    expect(idOf([flow("one", "two"), edit({ uris: ["/c", "/b"] }, { name: "edited since" })])).toBe(idOf(plan));
  });

  test("differs for another server, realm, value, order of steps, change or secret", () => {
    const ids = [
      idOf(plan),
      idOf(plan, { server: "https://two" }),
      idOf(plan, { realm: "other" }),
      idOf([edit({ uris: ["/b", "*"] }), plan[1]]),
      idOf([plan[0], flow("two", "one")]),
      idOf([...plan, changeOf(client("b"), { before: {} })]),
      idOf([...plan, changeOf(client("b"), {})]),
      idOf(plan, { secrets: "digest" }),
    ];
    expect(new Set(ids).size).toBe(ids.length);
  });

  test("binds each secret to its place, also one in a free-form map", () => {
    const digest = (one, other, key = "key") => {
      const definition = { users: [{ value: one }], config: { bindCredential: [other] } };
      return digestOfSecrets(key, declaredSecrets(definition, new Set(["users[0].value"])));
    };
    const digests = [digest("a", "b"), digest("x", "b"), digest("a", "x"), digest("b", "a"), digest("a", "b", "other")];
    expect(new Set(digests).size).toBe(digests.length);
  });
});
