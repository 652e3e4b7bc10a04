import { isDeepStrictEqual } from "node:util";

const LOWER_LIMITS = ["minimum", "minLength", "minItems"];
const UPPER_LIMITS = ["maximum", "maxLength"];
const UNDERSTOOD = [
  // It only says how the files of a definition merge.
  "namedBy",
  ...["type", "enum", "default", "items", "properties", "additionalProperties", "required", "aliases", "secret"],
  ...[
    "anyOf",
    "$ref",
    "$defs",
    "description",
    "aliasConflict",
    "spelling",
    "propertyNames",
    "nullRemoves",
    "versionAdded",
    ...LOWER_LIMITS,
    ...UPPER_LIMITS,
  ],
];

/**
 * Compares a module's schema with a released one. `breaks` says what a released task could no longer do.
 * `added` and `kept` list today's options as `{ path, versionAdded }`, without those inside an added one.
 */
export function compareOptions(releasedRoot, todaysRoot) {
  const found = { breaks: [], added: [], kept: [] };
  const broke = (path, problem) => found.breaks.push(`${path}: ${problem}`);
  const open = [];

  function compareValue(released, today, path) {
    const todaysForms = formsOf(today, todaysRoot);
    for (const form of formsOf(released, releasedRoot)) {
      const match = todaysForms.find(({ type }) => type === form.type) ?? todaysForms.find(({ type }) => !type);
      if (!match) broke(path, `no longer takes ${form.type ?? "any type"}`);
      // An option that contains itself comes back to a pair that is already being compared.
      else if (!open.some(([one, other]) => one === form && other === match)) {
        open.push([form, match]);
        compareForm(form, match, path);
        open.pop();
      }
    }
  }

  function compareForm(released, today, path) {
    for (const keyword of Object.keys(today).filter((keyword) => !UNDERSTOOD.includes(keyword)))
      broke(path, `has the keyword ${keyword}, which compare-options.ts must learn to judge`);
    if (today.enum && !released.enum) broke(path, "now takes only some choices");
    for (const choice of released.enum ?? [])
      if (today.enum && !today.enum.includes(choice)) broke(path, `lost the choice ${choice}`);
    for (const limit of LOWER_LIMITS)
      if (today[limit] > (released[limit] ?? -Infinity)) broke(path, `${limit} rose to ${today[limit]}`);
    for (const limit of UPPER_LIMITS)
      if (today[limit] < (released[limit] ?? Infinity)) broke(path, `${limit} fell to ${today[limit]}`);
    if (today.type === "array") compareValue(released.items ?? {}, today.items ?? {}, `${path}[]`);
    if (today.type === "object") compareMap(released, today, path);
  }

  function compareMap(released, today, path) {
    const pathOf = (name) => (path ? `${path}.${name}` : name);
    const todaysOptions = today.properties ?? {};
    const todaysName = (spelling) =>
      Object.keys(todaysOptions).find((name) => name === spelling || todaysOptions[name].aliases?.includes(spelling));
    const releasedNames = new Map();

    for (const [name, option] of Object.entries(released.properties ?? {})) {
      const spellings = [name, ...(option.aliases ?? [])];
      const successor = spellings.map(todaysName).find(Boolean);
      for (const spelling of spellings) {
        if (!todaysName(spelling)) broke(pathOf(spelling), "is no longer accepted");
        else if (todaysName(spelling) !== successor) broke(pathOf(spelling), `no longer means ${name}`);
      }
      if (!successor) continue;
      if (releasedNames.has(successor)) broke(pathOf(name), `now means ${releasedNames.get(successor)}`);
      releasedNames.set(successor, name);
      compareOption(option, todaysOptions[successor], pathOf(name));
    }
    for (const name of today.required ?? [])
      if (!released.required?.includes(releasedNames.get(name))) broke(pathOf(name), "is now required");
    for (const [name, { versionAdded }] of Object.entries(todaysOptions))
      found[releasedNames.has(name) ? "kept" : "added"].push({ path: pathOf(name), versionAdded });

    if (released.nullRemoves && !today.nullRemoves) broke(path, "null no longer removes a key");
    if (today.nullRemoves && !released.nullRemoves) broke(path, "null now removes a key");
    if (!released.additionalProperties) return;
    compareForm(released.propertyNames ?? {}, today.propertyNames ?? {}, `the keys of ${path}`);
    if (!today.additionalProperties) broke(path, "no longer takes any key");
    else compareValue(released.additionalProperties, today.additionalProperties, pathOf("*"));
  }

  function compareOption(released, today, path) {
    if (!isDeepStrictEqual(released.default, today.default))
      broke(path, `the default ${JSON.stringify(released.default)} became ${JSON.stringify(today.default)}`);
    if (released.secret && !today.secret) broke(path, "is no longer secret");
    compareValue(released, today, path);
  }

  compareValue(releasedRoot, todaysRoot, "");
  return found;
}

/** The alternatives that a schema allows, each of one type. */
function formsOf(schema, root) {
  if (schema.$ref) return formsOf(root.$defs[schema.$ref.replace("#/$defs/", "")], root);
  return schema.anyOf?.flatMap((branch) => formsOf(branch, root)) ?? [schema];
}
