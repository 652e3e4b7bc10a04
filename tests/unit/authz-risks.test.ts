import { expect, test } from "vitest";
import { declare } from "../../src/kinds/authorization/model/declared.js";
import { targetModel } from "../../src/kinds/authorization/model/differences.js";
import { emptyModel } from "../../src/kinds/authorization/model/objects.js";
import { modelRisks, turningOffRisks } from "../../src/kinds/authorization/risks.js";
import { Report } from "../../src/lib/task/report.js";
import { Task } from "../../src/lib/task/task.js";

const clerks = { name: "clerks", type: "role", roles: ["clerk"] };
const staff = { name: "staff", type: "group", groups: ["/staff"] };
const read = { name: "read", resources: ["invoice"], scopes: ["read"], policies: ["clerks"] };
const second = { name: "second", resources: ["invoice"], scopes: ["read"], policies: ["staff"] };
const usual = {
  resources: [{ name: "invoice", scopes: ["read", "pay"] }],
  policies: [clerks, staff],
  permissions: [read],
};

const modelOf = (options) =>
  targetModel(emptyModel(), declare({ ...usual, ...options }, new Report(new Task(false))), []);
const marks = (before, after) =>
  modelRisks("billing", before && modelOf(before), modelOf(after)).map(({ risk, at }) => `${risk} ${at.name}`);
const affirmative = { decision_strategy: "affirmative" };
const permissive = { enforcement_mode: "permissive" };

test.each([
  ["permissive", {}, permissive, "billing"],
  ["disabled", permissive, { enforcement_mode: "disabled" }, "billing"],
  ["affirmative", { permissions: [read, second] }, { permissions: [read, second], ...affirmative }, "billing"],
  ["remote management", { remote_resource_management: false }, {}, "billing"],
  ["a looser policy", {}, { policies: [{ ...clerks, roles: ["clerk", "guest"] }, staff] }, "read"],
  ["a policy less", { permissions: [{ ...read, policies: ["clerks", "staff"] }] }, {}, "read"],
  ["another scope", {}, { permissions: [{ ...read, scopes: ["read", "pay"] }] }, "read"],
  ["a first permission", { permissions: [] }, {}, "read"],
  ["one of two permissions less", { permissions: [read, second] }, {}, "second"],
  ["another permission, if one is enough", affirmative, { permissions: [read, second], ...affirmative }, "second"],
  ["no permission, while permissive", permissive, { permissions: [], ...permissive }, "read"],
])("%s widens access, and the reverse locks out", (_, strict, lax, name) => {
  expect([marks(strict, lax), marks(lax, strict)]).toEqual([[`widens_access ${name}`], [`locks_out ${name}`]]);
});

test("the reason names what is opened", () => {
  const [risk] = modelRisks("billing", modelOf({ permissions: [] }), modelOf({}));
  expect(risk.reason).toBe("More people can get 'read' on 'invoice'.");
});

test.each([
  ["a description", { permissions: [{ ...read, description: "Reading" }] }],
  ["a renamed permission", { permissions: [{ ...read, name: "reading" }] }],
  ["an unused policy", { policies: [clerks, { ...staff, groups: ["/staff", "/guests"] }] }],
  ["a resource that nothing grants", { resources: [...usual.resources, { name: "ledger" }] }],
])("%s has no mark", (_, after) => {
  expect(marks({}, after)).toEqual([]);
});

test("a new model is marked only where it does not enforce", () => {
  expect([marks(undefined, {}), marks(undefined, permissive)]).toEqual([[], ["widens_access billing"]]);
});

test("turning authorization off locks out, and loses what users own", () => {
  const owned = new Map([["diary (owned by mira)", { name: "diary (owned by mira)" }]]);
  const risksOf = (model) => turningOffRisks("billing", model).map(({ risk }) => risk);
  expect([emptyModel(), modelOf({}), { ...modelOf({}), owned }].map(risksOf)).toEqual([
    [],
    ["locks_out"],
    ["locks_out", "loses_data"],
  ]);
});
