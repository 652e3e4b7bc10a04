// A recorded file has `<port>` and `<realm>` where a run has values of its own.

/** A copy of `recorded` with the values of this run. */
export function fillIn(recorded, { realm, port }) {
  return JSON.parse(JSON.stringify(recorded).replaceAll("<realm>", realm).replaceAll("<port>", port));
}

/** A copy of `value` that is the same in every run. */
export function withPlaceholders(value, { realm, port }) {
  const ownPort = new RegExp(`(?<=127\\.0\\.0\\.1:|"port":")${port}`, "g");
  return JSON.parse(JSON.stringify(value).replaceAll(realm, "<realm>").replace(ownPort, "<port>"));
}
