// A shape is a result in which `<text>`, `<number>`, `<list>` and `<map>` stand for the values that may differ.

/** Keys that hold prose, what the server generates, or what depends on its version. */
const FREE_KEYS = [
  "msg",
  "reason",
  "operation",
  "id",
  "parentId",
  "createdTimestamp",
  "access",
  "displayName",
  "requirementChoices",
  "warnings",
  "plan_id",
  "plan_markdown",
  "reaches",
];
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/;

function placeholderFor(value) {
  if (Array.isArray(value)) return "<list>";
  return value === null
    ? null
    : { string: "<text>", number: "<number>", boolean: value, object: "<map>" }[typeof value];
}

export function shapeOf({ changes, errors, diff, ...result }, moreFreeKeys = []) {
  const freeKeys = [...FREE_KEYS, ...moreFreeKeys];
  const loosened = (value, isProse = false) => {
    if (Array.isArray(value)) return value.map((item) => loosened(item, isProse));
    if (typeof value === "string") return isProse || UUID.test(value) ? "<text>" : value;
    if (placeholderFor(value) !== "<map>") return value;
    const entries = Object.entries(value).map(([key, child]) => {
      const isSentence = key === "requirements" || (key === "requirement" && "rule" in value);
      return [key, freeKeys.includes(key) ? placeholderFor(child) : loosened(child, isProse || isSentence)];
    });
    return Object.fromEntries(entries);
  };
  const kindsOfChange = changes.map((change) => JSON.stringify({ ...change, name: "<text>" }));
  return {
    ...loosened(result),
    changes: [...new Set(kindsOfChange)].map((change) => JSON.parse(change)),
    ...(errors && { errors: ["<text>"] }),
    ...(diff && { diff: loosened(diff, true) }),
  };
}

/** Where `value` falls short of `shape`. A map may have more keys; `changes` and `errors` more items, in any order. */
export function departures(shape, value, path = "result") {
  const wrong = [`${path} was ${JSON.stringify(shape)}, and is ${JSON.stringify(value)}`];
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) return wrong;
    if (shape.length > 0 && ["result.changes", "result.errors"].includes(path)) {
      const lost = shape.filter((part) => !value.some((item) => departures(part, item, `${path}[]`).length === 0));
      return lost.map((part) => `${path} lacks ${JSON.stringify(part)}, and is ${JSON.stringify(value)}`);
    }
    if (shape.length !== value.length) return wrong;
    return shape.flatMap((part, index) => departures(part, value[index], `${path}[${index}]`));
  }
  if (placeholderFor(shape) === "<map>") {
    if (placeholderFor(value) !== "<map>") return wrong;
    return Object.entries(shape).flatMap(([key, part]) => departures(part, value[key], `${path}.${key}`));
  }
  return value === shape || shape === placeholderFor(value) ? [] : wrong;
}
