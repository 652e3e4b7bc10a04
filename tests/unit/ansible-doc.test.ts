import { expect, test } from "vitest";
import { parse } from "yaml";
import { ansibleDocPage } from "../../build/docs/ansible-doc.js";
import { optionTree } from "../../build/docs/option-tree.js";

const option = (versionAdded, more = {}) => ({ type: "string", description: "An option.", versionAdded, ...more });
const returned = (versionAdded) => ({ type: "str", description: "A key.", returned: "always", versionAdded });

function pageOf({ properties = {}, returns = {} }) {
  const documentation = { summary: "A module", versionAdded: "0.9.0", description: [], examples: "", returns };
  const page = ansibleDocPage("sample", documentation, optionTree({ properties }));
  expect(page).not.toContain("versionAdded");
  return parse(page);
}

const versionsOf = (entries) => Object.values(entries).map((entry) => entry.version_added);

test("a page has its module's version", () => {
  expect(pageOf({}).DOCUMENTATION.version_added).toBe("0.9.0");
});

test("an option has a version only where it is later than its module", () => {
  const properties = { plain: option(), older: option("0.2.0"), equal: option("0.9.0"), later: option("0.10.0") };
  expect(versionsOf(pageOf({ properties }).DOCUMENTATION.options)).toEqual([undefined, undefined, undefined, "0.10.0"]);
});

test("a nested option has a version only where it is later than its parent", () => {
  const items = { type: "object", properties: { first: option("0.10.0"), second: option("1.0.0") } };
  const properties = { old: option(undefined, { type: "array", items }), added: option("0.10.0", items) };
  const { old, added } = pageOf({ properties }).DOCUMENTATION.options;
  expect(versionsOf(old.suboptions)).toEqual(["0.10.0", "1.0.0"]);
  expect(versionsOf(added.suboptions)).toEqual([undefined, "1.0.0"]);
});

test("a return value has a version only where it is later than its module", () => {
  const { old, added } = pageOf({ returns: { old: returned(), added: returned("1.0.0") } }).RETURN;
  expect(versionsOf([old, added])).toEqual([undefined, "1.0.0"]);
});
