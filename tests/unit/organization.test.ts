import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { declare } from "../../src/kinds/organization/declared.js";
import { isSameRecord, mergeRecord, reapplyRecord } from "../../src/kinds/organization/record.js";
import {
  risksOfDeletion,
  risksOfDomains,
  risksOfGainedRoles,
  risksOfGroupDeletion,
  risksOfLeavingGroup,
  risksOfLinks,
  risksOfSwitch,
} from "../../src/kinds/organization/risks.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const at = { kind: "organization", name: "acme" };
const group = { kind: "organization group", name: "/buyers", owner: at };
const ann = { id: "1", username: "ann", membershipType: "MANAGED" };
const mira = { id: "2", username: "mira", membershipType: "UNMANAGED" };
const sso = (domain) => ({ alias: "sso", config: { "kc.org.domain": domain } });
const adding = (...add) => ({ add, remove: [] });
const removing = (...remove) => ({ add: [], remove });
const [ON, OFF] = [true, false].map((enabled) => ({ before: enabled, after: enabled }));

describe("risks", () => {
  test.each([
    ["deleting an empty organization", risksOfDeletion(at, [])],
    ["disabling one with only unmanaged members", risksOfSwitch(at, false, [mira], [])],
    ["a domain that no provider serves", risksOfDomains(at, { add: ["a.test"], remove: ["b.test"] }, [sso("c.test")])],
    ["a group that gains nothing", risksOfGainedRoles(group, [])],
    ["deleting an empty group", risksOfGroupDeletion(group, 0)],
    ["a group that nobody leaves", risksOfLeavingGroup(group, [])],
  ])("%s has none", (_, risks) => expect(risks).toEqual([]));

  test.each([
    ["loses_data", /deletes 1 user \('ann'\).*membership of 1 user \('mira'\)/, risksOfDeletion(at, [mira, ann])],
    ["loses_data", /all its managed members/, risksOfDeletion(at, undefined)],
    ["locks_out", /Disabling.* of 1 managed member\.$/, risksOfSwitch(at, false, [ann, mira], [])],
    ["widens_access", /Enabling.*'sso'/, risksOfSwitch(at, true, [], [sso("a.test")])],
    ["widens_access", /a\.test can now log in/, risksOfDomains(at, adding("a.test"), [sso("ANY")])],
    ["locks_out", /a\.test are no longer sent/, risksOfDomains(at, removing("a.test"), [sso("a.test")])],
    ["widens_access", /becomes a member/, risksOfLinks(at, adding("sso"), ON)],
    ["locks_out", /is disabled/, risksOfLinks(at, adding("sso"), OFF)],
    ["locks_out", /no longer sent/, risksOfLinks(at, removing("sso"), ON)],
    ["widens_access", /can resume/, risksOfLinks(at, removing("sso"), OFF)],
    ["widens_access", /gain realm role 'buyer'/, risksOfGainedRoles(group, [{ name: "buyer" }])],
    ["loses_data", /membership of 3 users/, risksOfGroupDeletion(group, 3)],
    ["loses_data", /'mira'\) will leave group '\/buyers'/, risksOfLeavingGroup(group, ["mira"])],
  ])("%s: %s", (risk, reason, risks) => expect(risks).toMatchObject([{ risk, reason: expect.stringMatching(reason) }]));
});

function declared(options) {
  const report = new Report(new Task(false));
  const all = declare({ realm: "shop", state: "present", ...options }, report);
  return { all, mistakes: report.mistakes.all.map(({ path, text }) => `${path}: ${text}`) };
}

test.each(["acme.example", "*.acme.example", "localhost", "bücher.example", "xn--bcher-kva.example"])(
  "%s is a domain",
  (domain) => expect(declared({ name: "acme", domains: [domain] }).mistakes).toEqual([]),
);

test.each(["*.example", "*.", "a.*.example", "@acme.example", "acme..example", "-acme.example", "acme example"])(
  "%s is no domain",
  (domain) =>
    expect(declared({ name: "acme", domains: [domain] }).mistakes).toEqual([expect.stringContaining("not a domain")]),
);

test("two organizations cannot share a name, a domain or a provider", () => {
  const row = { name: "acme", domains: ["a.test"], identity_providers: ["sso"] };
  expect(declared({ organizations: [row, { ...row, domains: ["A.test"] }] }).mistakes).toEqual([
    expect.stringMatching(/^organizations\[1\].name: /),
    expect.stringMatching(/^organizations\[1\].domains\[0\]: /),
    expect.stringMatching(/^organizations\[1\].identity_providers\[0\]: /),
  ]);
});

test("an update writes what was planned, is then settled, and keeps a domain that someone added meanwhile", () => {
  const domains = fc.uniqueArray(
    fc.record({ name: fc.constantFrom("a.test", "b.test", "c.test"), verified: fc.boolean() }),
    {
      selector: ({ name }) => name,
    },
  );
  const fields = {
    name: fc.constantFrom("acme", "Acme"),
    enabled: fc.boolean(),
    description: fc.constantFrom("", "text"),
    attributes: fc.dictionary(fc.constantFrom("x", "y"), fc.constantFrom(["1"], ["2", "1"])),
    domains,
  };
  const address = fc.constantFrom("", "https://acme.test");
  const stored = fc.record({ ...fields, alias: fc.constant("acme"), redirectUrl: address });
  const options = fc.record({ ...fields, redirect_url: address }, { requiredKeys: [] });
  const law = fc.property(stored, options, fc.boolean(), (before, given, prune) => {
    const [wanted] = declared({ alias: "acme", ...given }).all;
    const after = mergeRecord(before, wanted, { prune });
    const added = { name: "meanwhile.test", verified: false };
    const sent = reapplyRecord(before, after, { ...before, domains: [...before.domains, added] });
    // The server keeps the attributes that a PUT omits.
    const written = { attributes: before.attributes, ...sent };
    expect(isSameRecord(written, { ...after, domains: [...after.domains, added] })).toBe(true);
    expect(isSameRecord(after, mergeRecord(after, wanted, { prune }))).toBe(true);
  });
  fc.assert(law, { seed: 1, numRuns: 300 });
});
