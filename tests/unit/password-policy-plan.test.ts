import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkWithoutServer } from "../../src/kinds/password-policy/desired.js";
import { EXPIRY_ACTION, expiryActionUpdates } from "../../src/kinds/password-policy/expiry-action.js";
import { changedIds } from "../../src/kinds/password-policy/model.js";
import { draft } from "../../src/kinds/password-policy/plan.js";
import { escapeSeparator } from "../../src/lib/passwords/patterns.js";
import { KNOWN_RULES, optionName } from "../../src/lib/passwords/rules.js";
import { attributeValuesOf, formatPolicy, formatRule, readPolicy } from "../../src/lib/passwords/stored.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { textsOf } from "../support/options.js";
import { ruleList, typedPolicy } from "../support/password-arbitraries.js";

const seeded = { seed: 20_260_704, numRuns: 500 };
const custom = [{ id: "ownNumber", configType: "int" }, { id: "own-text", configType: "String" }, { id: "ownFlag" }];
const providers = { rules: [...[...KNOWN_RULES.keys()].map((id) => ({ id })), ...custom], hashAlgorithms: ["argon2"] };

/** A task against a realm with `policy` and the group /a with `attributes`, and the state that it leaves. */
function run(options, policy = "", attributes = {}) {
  const defaults = { state: "present", prune: false };
  const groups = options.groups?.map((group) => ({ ...defaults, path: "/a", ...group }));
  const current = { rules: readPolicy(policy), lineages: new Map([["/a", [{ id: "a", path: "/a", attributes }]]]) };
  const task = { realm: "shop", ...defaults, ...options, groups };
  const withoutServer = new Report(new Task(false));
  checkWithoutServer(task, withoutServer);
  const { desired, problems, warnings } = draft(task, current, providers);
  const [group] = desired.groups.filter((one) => changedIds(one).length > 0);
  return {
    problems: textsOf([...withoutServer.mistakes.all, ...problems]),
    warnings: textsOf(warnings),
    changes: [desired.realm, ...desired.groups].flatMap(changedIds),
    policy: changedIds(desired.realm).length > 0 ? formatPolicy(desired.realm.after) : policy,
    attributes: group ? { ...attributes, [desired.attribute]: attributeValuesOf(group.after) } : attributes,
  };
}

test("a random model over a random model has what was declared, and leaves nothing to change", () => {
  const escaped = ({ id, value }) => ({ id, value: value && escapeSeparator(value) });
  const stored = ruleList.map((rules) => formatPolicy(rules.map(escaped)));
  const asMap = (rules) => Object.fromEntries(rules.map(({ id, value }) => [optionName(id), value ?? true]));
  const declaration = ruleList.chain((rules) =>
    fc.oneof(
      fc.record({ declared: fc.constant(rules), policy: typedPolicy(rules) }),
      fc.record({ declared: fc.constant([]), state: fc.constant("absent") }),
      fc.tuple(ruleList, fc.boolean()).map(([removed, prune]) => ({
        declared: rules,
        rules: { ...Object.fromEntries(removed.map(({ id }) => [optionName(id), false])), ...asMap(rules) },
        prune,
      })),
    ),
  );
  const groupRule = fc.constantFrom("", "groupPasswordPolicy", "groupPasswordPolicy(own)");
  fc.assert(
    fc.property(stored, groupRule, stored, declaration, declaration, (realmText, rule, groupText, realm, group) => {
      fc.pre(realm.state !== "absent" || group.state === "absent");
      const options = { ...realm, groups: [group] };
      const attribute = rule.includes("own") ? "own" : "passwordPolicy";
      const attributes = { [attribute]: [groupText] };
      const first = run(options, [realmText, rule].filter(Boolean).join(" and "), attributes);
      expect(first.problems).toEqual([]);
      const groupValues = first.attributes[attribute];
      for (const [{ declared }, text] of [
        [realm, first.policy],
        [group, groupValues.join(" and ")],
      ])
        for (const one of declared) expect(text.split(" and ")).toContain(formatRule(escaped(one)));
      expect(run(options, first.policy, first.attributes)).toMatchObject({ changes: [], problems: [] });
    }),
    seeded,
  );
});

describe("values as people type them", () => {
  test.each([
    [
      { rules: { OWN_NUMBER: "5", own_text: "a b", ownFlag: "yes" } },
      "digits(1) and ownNumber(5) and own-text(a b) and ownFlag",
    ],
    [{ rules: { Digits: "False", regex_pattern: "false" } }, ""],
    [{ rules: { digits: false, regex_pattern: "a{1,2}\n" } }, "regexPattern(a{1,2})"],
    [{ rules: { digits: false, regex_pattern: '["b", "a"]' } }, "regexPattern((?=(?:a)\\z)(?=(?:b)\\z)(?s:.*))"],
    [{ policy: "regexPattern(b) and regexPattern(a)" }, "regexPattern((?=(?:a)\\z)(?=(?:b)\\z)(?s:.*))"],
    [{ policy: "minimum_password_lifetime and length(+08)" }, "minimumPasswordLifetime(1) and length(8)"],
    [{ policy: "" }, ""],
  ])("%j", (options, policy) => {
    expect(run(options, "digits(1)")).toMatchObject({ policy, problems: [] });
  });
});

describe("refusals", () => {
  test.each([
    [{ policy: "length()" }, "policy: the rule 'length' has a blank value."],
    [{ policy: "length(x)" }, "policy: the rule 'length' must be a whole number"],
    [{ policy: "length(2147483648)" }, "policy: the rule 'length' must be a whole number up to 2147483647"],
    [{ policy: "length(8) and length(9)" }, "policy: the rule 'length' has several values."],
    [{ policy: "notUsername(false)" }, "policy: the rule 'notUsername' takes no value."],
    [{ policy: "passwordBlacklist" }, "policy: the rule 'passwordBlacklist' needs a value."],
    [{ policy: "regexPattern((a)" }, "policy: the rule 'regexPattern' is not a valid Java pattern"],
    [{ policy: "length(8)", rules: {} }, "policy: give either rules or policy"],
    [{ rules: { regex_pattern: ["a", " "] } }, "rules.regex_pattern: the rule 'regex_pattern' has a blank value."],
    [{ rules: { regex_pattern: "a".repeat(2550) } }, "the server stores 2550 at most."],
    [{ rules: { length: true } }, "rules.length: must be a whole number, or false"],
    [{ rules: { lenght: false } }, "rules.lenght: the server has no rule 'lenght'. Did you mean 'length'?"],
    [{ rules: { own_number: -1 } }, "rules.own_number: the rule 'own_number' must not be negative."],
    [{ rules: { own_text: "a and b" } }, "cannot hold ' and '"],
    [{ rules: { own_flag: true, ownFlag: false } }, "rules.ownFlag: given under two names"],
    [{ rules: { password_blacklist: "/etc/list" } }, "not a path"],
    [{ rules: { digits: 3, upper_case: 3, max_length: 5 } }, "digits 3 + upper_case 3 is above max_length 5"],
    [{ prune: true }, "prune: needs rules"],
    [{ state: "absent", rules: { digits: 1 } }, "rules: state: absent removes all rules"],
    [
      { groups: [{ rules: { hash_iterations: 9 } }] },
      "groups[0].rules.hash_iterations: the rule 'hash_iterations' cannot work per group",
    ],
    [{ groups: [{ rules: { regex_pattern: "a".repeat(250) } }] }, "the server stores 255 at most."],
    [{ groups: [{}, {}] }, "groups[1].path: the same group as groups[0]."],
    [{ rules: { max_length: 10 }, groups: [{ policy: "length(16)" }] }, "groups[0]: no member can set a password"],
    [
      { rules: { group_password_policy: false }, groups: [{ policy: "digits" }] },
      "groups needs the rule groupPasswordPolicy",
    ],
  ])("%j", (options, problem) => {
    expect(run(options).problems).toEqual([expect.stringContaining(problem)]);
  });
});

describe("a rule under another system's name", () => {
  test.each([
    ["length", "min_length minLength minimum_length min_len min_lenght password_length min_chars"],
    ["max_length", "maximum_length max_len max_chars max_lenght"],
    ["password_history", "history history_count remember prevent_reuse"],
    ["force_expired_password_change", "expiry expiration expire_days max_age password_max_age"],
    ["minimum_password_lifetime", "min_age min_password_age"],
    ["upper_case", "upper min_uppercase require_uppercase uppercase_letters"],
    ["lower_case", "lower min_lowercase"],
    ["digits", "digit numbers min_digits require_numbers"],
    ["special_chars", "special symbols special_characters number_of_special"],
    ["regex_pattern", "regex pattern"],
    ["password_blacklist", "blacklist blocklist deny_list"],
    ["not_username", "no_username username"],
    ["not_contains_username", "not_contain_username contains_username"],
    ["hash_iterations", "iterations"],
    ["show_password_requirements", "show_requirements"],
    ["own_number", "own_numbers"],
  ])("is pointed to %s", (meant, names) => {
    for (const name of names.split(" "))
      expect(run({ rules: { [name]: 1 } }).problems, name).toEqual([expect.stringContaining(`mean '${meant}'?`)]);
  });

  test.each(["max_digits", "min_auth_time", "max_repeats"])("%s is not pointed to its opposite", (name) => {
    expect(run({ rules: { [name]: 1 } }).problems).toEqual([expect.stringContaining("It has digits, ")]);
  });

  test("is taken where it differs only in spacing", () => {
    expect(run({ rules: { uppercase: 1 } })).toMatchObject({ policy: "upperCase(1)", problems: [] });
  });
});

test("a count of iterations for PBKDF2 gives a warning under argon2", () => {
  expect(run({ policy: "hashIterations(27500)" }).warnings).toEqual([expect.stringContaining("very slow")]);
  expect(run({ policy: "hashIterations(27500)" }, "hashIterations(27500)").warnings).toEqual([]);
  expect(run({ policy: "hashIterations(5)" }).warnings).toEqual([]);
  expect(run({ rules: { hash_iterations: 27500 } }, "hashAlgorithm(pbkdf2-sha256)").warnings).toEqual([]);
});

test.each(["/^[a-z]+$/", "/secret/i"])("the pattern %s gives a warning for its slashes, when it is new", (pattern) => {
  const task = { rules: { regex_pattern: pattern } };
  expect(run(task).warnings).toEqual([expect.stringContaining("without the slashes")]);
  expect(run({ rules: { length: 9 } }, `regexPattern(${pattern})`).warnings).toEqual([]);
  expect(run({ rules: { regex_pattern: "[^/]+/[^/]+" } }).warnings).toEqual([]);
});

describe("groups", () => {
  const REALM = "groupPasswordPolicy(own) and length(8)";

  test("the realm's rule stays while groups is given, and its loss is a warning", () => {
    expect(run({ policy: "length(9)", groups: [] }, REALM)).toMatchObject({
      policy: "groupPasswordPolicy(own) and length(9)",
      warnings: [],
    });
    expect(run({ policy: "length(9)" }, REALM)).toMatchObject({
      policy: "length(9)",
      warnings: [expect.stringContaining("no longer enforces")],
    });
  });

  test("removing a group's rules does not add the realm's rule", () => {
    expect(run({ groups: [{ state: "absent" }] }, "", { passwordPolicy: ["digits"] })).toMatchObject({
      policy: "",
      attributes: { passwordPolicy: [] },
    });
  });

  test("a broken rule is a warning when left alone, blocks a merge, and can be replaced", () => {
    const onBroken = (group) => run({ groups: [group] }, REALM, { own: ["length(12"] });
    expect(onBroken({})).toMatchObject({ problems: [], warnings: [expect.stringContaining("'length(12'")] });
    expect(onBroken({ rules: { digits: 1 } }).problems).toEqual([expect.stringContaining("'length(12'")]);
    expect(onBroken({ rules: { length: 12 } })).toMatchObject({ problems: [], attributes: { own: ["length(12)"] } });
  });
});

test("from any priorities, the expiry action ends right after Update Password and no other action changes place", () => {
  const { alias } = EXPIRY_ACTION;
  const inOrder = (actions) => actions.toSorted((a, b) => a.priority - b.priority || a.alias.localeCompare(b.alias));
  const others = (actions) => actions.map((action) => action.alias).filter((name) => name !== alias);
  const action = (name) => fc.record({ alias: fc.constant(name), priority: fc.nat(4), enabled: fc.boolean() });
  fc.assert(
    fc.property(fc.tuple(...[alias, "UPDATE_PASSWORD", "a", "b", "x", "z"].map(action)), fc.nat(1), (all, skipped) => {
      const before = inOrder(all.slice(skipped));
      let actions = before;
      for (const update of expiryActionUpdates(before)) {
        actions = inOrder([...actions.filter((other) => other.alias !== update.alias), update]);
        expect(others(actions)).toEqual(others(before));
      }
      const anchor = actions.findIndex((other) => other.alias === "UPDATE_PASSWORD");
      expect(actions[anchor + 1]).toMatchObject({ alias, enabled: true });
      expect(expiryActionUpdates(actions)).toEqual([]);
    }),
    seeded,
  );
});
