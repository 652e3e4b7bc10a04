// What the adapters for one object of a client's authorization have in common.

import type { Context } from "../../../lib/reconcile/kind.js";
import { entryState, name } from "../../../lib/schema/common.js";
import { translatedReport } from "./kind-task.js";

export const AUTHORIZATION_REQUIRED = ["realm", "client_id", "name"] as const;

export const authorizationOptions = {
  realm: { ...name, description: "The realm that holds the client." },
  client_id: { ...name, description: "The client, whose authorization must be on." },
  name: { ...name, description: "The name that finds the object." },
} as const;

export const objectState = { ...entryState, description: "Whether the object should exist." } as const;

/** The kind tells of problems at `LIST[0].FIELD`. `fields` has the adapter's option for each such field. */
export function aboutEntryOf<Options>(
  context: Context<Options>,
  list: string,
  fields: Record<string, string>,
): Context<Options> {
  const ofFields = Object.entries(fields).map(([field, option]) => [`${list}[0].${field}`, option]);
  const paths = { client_id: "client_id", [list]: "name", ...Object.fromEntries(ofFields) };
  // That advice is for `client_authz`, which has `prune`.
  const reword = (text: string): string => text.replace(/, or prune \w+\.$/, ".");
  return { ...context, report: translatedReport(context.report, { paths, reword }) };
}
