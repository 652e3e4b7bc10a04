import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { HOST_CHECK, hasSamePurpose, URI_CHECK } from "../../src/kinds/component/policies.js";
import { componentRisks } from "../../src/kinds/component/risks.js";
import { componentsIn, gatherComponents, lackedByExport, matchComponents } from "../../src/lib/export/components.js";
import { newRealm } from "../../src/lib/export/new-realm.js";
import { FEDERATION_TYPE, REGISTRATION_POLICY_TYPE as TYPE } from "../../src/lib/keycloak/components.js";
import { fitToDescription } from "../../src/lib/parts/component-description.js";
import { mergeConfig } from "../../src/lib/parts/provider-mappers.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";
import { MASK } from "../../src/lib/util/masks.js";

const policy = (type, config = {}, subType = "anonymous") => ({ name: "a", type, providerType: TYPE, subType, config });
const hosts = (config = {}) => policy("trusted-hosts", config);
const limit = (count) => policy("max-clients", { "max-clients": count });
const origins = policy("registration-web-origins", { "web-origins": "http://127.0.0.1" });
const reasonsFor = (before, after, siblings = []) =>
  componentRisks({ kind: "component", name: "a" }, { before, after, siblings }).map(
    ({ risk, reason }) => `${risk}: ${reason}`,
  );

describe("risks", () => {
  test.each([
    [hosts({ [HOST_CHECK]: "true" }), hosts({ [HOST_CHECK]: "false" }), /Anyone can register/],
    [hosts(), hosts({ [URI_CHECK]: "false" }), /can now point at any host/],
    [hosts({ "trusted-hosts": "a" }), hosts({ "trusted-hosts": ["a", "b"] }), /point at, 'b'\./],
    [limit("9"), limit("10"), /until the realm has 10 clients/],
    [
      policy("allowed-client-templates", { "allow-default-scopes": "false" }),
      policy("allowed-client-templates"),
      /default scopes/,
    ],
    [
      policy("allowed-protocol-mappers"),
      policy("allowed-protocol-mappers", { "allowed-protocol-mapper-types": "m" }),
      /of type 'm'/,
    ],
    [undefined, origins, /from scripts at/],
    [hosts(), undefined, /Anyone can register/],
    [policy("scope", {}, "authenticated"), undefined, /Authenticated client registrations are no longer held/],
  ])("from %j to %j widens access, and the way back does not", (before, after, reason) => {
    expect(reasonsFor(before, after)).toEqual([
      expect.stringMatching(new RegExp(`^widens_access: .*${reason.source}`)),
    ]);
    expect(reasonsFor(after, before)).toEqual([]);
  });

  test("registration stays closed while another policy checks the host, and a policy without a sub-type limits nothing", () => {
    expect(reasonsFor(hosts(), undefined, [hosts()])).toEqual([expect.stringContaining("no longer held")]);
    expect(reasonsFor(policy("trusted-hosts", {}, ""), undefined)).toEqual([]);
  });

  test("a federation's users and a secret are data", () => {
    const custom = (config, providerType = "custom") => ({ name: "a", type: "custom", providerType, config });
    expect(reasonsFor(custom({}, FEDERATION_TYPE), undefined)).toEqual([
      expect.stringMatching(/^loses_data: The users/),
    ]);
    expect(reasonsFor(custom({ pin: MASK }), custom({}))).toEqual(["loses_data: Its secret 'pin' is deleted."]);
    expect([
      reasonsFor(custom({ pin: MASK }), custom({ pin: "new" })),
      reasonsFor(custom({ url: "u" }), undefined),
    ]).toEqual([[], []]);
  });
});

test("a custom provider's config is fitted to its description, and what is stored stays", () => {
  const properties = [
    { name: "on", type: "boolean" },
    { name: "mode", type: "List", options: ["FAST", "SAFE"] },
  ];
  const fit = (config, stored = {}) => {
    const report = new Report(new Task(false));
    const fitted = fitToDescription(properties, { type: "custom", config }, stored, (key) => report.within(key));
    return [fitted, report.mistakes.all.map(({ path }) => path)];
  };
  expect(fit({ on: "yes", mode: "safe", gone: "" })).toEqual([{ on: "true", mode: "SAFE", gone: "" }, []]);
  expect(fit({ on: "maybe", mode: ["FAST", "SAFE"], other: "1" })[1]).toEqual(["on", "mode", "other"]);
  expect(fit({ mode: "odd" }, { mode: "odd" })).toEqual([{ mode: "odd" }, []]);
});

describe("in a definition", () => {
  const listed = (records) => componentsIn({ [TYPE]: records }, TYPE);

  test("what is gathered turns a new realm's policies into the stored ones, and finds each of those unchanged", () => {
    const record = fc.record({
      name: fc.constantFrom("Limit", "other"),
      providerId: fc.constantFrom("max-clients", "scope"),
      subType: fc.constantFrom("anonymous", "authenticated"),
      config: fc.record({ "max-clients": fc.constantFrom("1", "200") }, { requiredKeys: [] }),
    });
    const stock = { name: "Limit", providerId: "max-clients", subType: "anonymous", config: { "max-clients": "200" } };
    const plain = ({ name, type, subType, config }) => JSON.stringify([name, type, subType, config]);
    const law = fc.property(fc.array(record, { maxLength: 5 }), (records) => {
      const [stored, builtIns] = [listed(records), listed([stock])];
      const declared = listed(gatherComponents(stored, builtIns, hasSamePurpose).map(({ entry }) => entry));
      const applied = ({ declared: { component }, held }) =>
        plain({ ...component, config: mergeConfig(held?.component.config ?? {}, component.config) });
      const here = matchComponents(declared, stored, builtIns, hasSamePurpose);
      expect([here.listed.map(applied), here.unlisted]).toEqual([
        here.listed.map(({ held }) => plain(held.component)),
        [],
      ]);

      const there = matchComponents(declared, builtIns, builtIns, hasSamePurpose);
      const isKept = here.builtIns.some(({ held }) => held);
      const made = [...there.listed.map(applied), ...(isKept ? there.builtIns.map(applied) : [])];
      expect(made.sort()).toEqual(stored.map(({ component }) => plain(component)).sort());
    });
    fc.assert(law, { seed: 22, numRuns: 400 });
  });

  test("only a server's export says that a built-in policy is gone, and not one that its version lacks", () => {
    const record = newRealm("a");
    const lacked = (keycloakVersion, records) =>
      lackedByExport(
        { definition: { keycloakVersion, components: { [TYPE]: records } }, initial: { record } },
        TYPE,
        hasSamePurpose,
      ).map(({ name }) => name);
    const older = record.components[TYPE].filter(({ providerId }) => !/trusted-hosts|web-origins/.test(providerId));
    expect([lacked("26.0.8", older), lacked("26.7.3", older).length]).toEqual([["Trusted Hosts (anonymous)"], 3]);
    expect(lacked("26.7.3", [{ name: "Limit", providerId: "max-clients", subType: "anonymous" }])).toEqual([]);
  });
});
