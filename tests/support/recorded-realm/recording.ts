// The file that holds a real server's answers: a map from each request to its `status` and `body`.
import { readFileSync, writeFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { Document, parse } from "yaml";
import { compactYaml } from "../../releases/fixtures.js";

const FILE = new URL("recording.yml", import.meta.url);
/** No list in the realm is as long as this. */
const LONG_PAGE = 100;
const LONGEST_REPEAT = 400;

export const REALM_NAME = "recorded";
export const LOGIN = `POST /realms/${REALM_NAME}/protocol/openid-connect/token`;
export const HOW_TO_RENEW = "Renew it with: RECORD_REALM=1 npm test -- recorded-realm";

/** A request as the recording names it. The order of its query and the size of a long first page do not count. */
export function requestLine({ method, path, body }) {
  const { pathname, searchParams: query } = new URL(path, "http://127.0.0.1");
  if (query.get("first") === "0") query.delete("first");
  if (Number(query.get("max")) >= LONG_PAGE) query.delete("max");
  query.sort();
  const line = `${method} ${pathname}${query.size > 0 ? `?${query}` : ""}`;
  return body && line !== LOGIN ? `${line} ${body}` : line;
}

export const readRecording = () => parse(readFileSync(FILE, "utf8"), { maxAliasCount: -1 });

/** For comparing answers, since many of the server's lists have no order. */
export function sortedDeeply(value) {
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value))
    return value.map(sortedDeeply).sort((one, other) => (JSON.stringify(one) < JSON.stringify(other) ? -1 : 1));
  const keys = Object.keys(value).sort();
  return Object.fromEntries(keys.map((key) => [key, sortedDeeply(value[key])]));
}

/** Equal long parts become one object, which YAML writes once. */
function withRepeatsShared(answers) {
  const firstOfEach = new Map();
  return JSON.parse(JSON.stringify(answers), (_key, value) => {
    const text = JSON.stringify(value);
    if (text.length < LONGEST_REPEAT) return value;
    if (!firstOfEach.has(text)) firstOfEach.set(text, value);
    return firstOfEach.get(text);
  });
}

/** An answer that differs only in its order stays as it was, so that the file's diff shows what really changed. */
export function writeRecording(answers) {
  const earlier = readRecording();
  const isAsEarlier = (line) => isDeepStrictEqual(sortedDeeply(earlier[line]), sortedDeeply(answers[line]));
  const lines = Object.keys(answers).sort();
  const entries = lines.map((line) => [line, isAsEarlier(line) ? earlier[line] : answers[line]]);
  const document = new Document(withRepeatsShared(Object.fromEntries(entries)), {
    compat: "yaml-1.1",
    anchorPrefix: "same",
  });
  document.commentBefore = ` A real server's answers. ${HOW_TO_RENEW}\n yamllint disable rule:line-length`;
  writeFileSync(FILE, compactYaml(document));
}
