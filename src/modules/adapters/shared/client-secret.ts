// What the two adapters for a client's secret have in common.

import { name } from "../../../lib/schema/common.js";
import type { Infer, Schema } from "../../../lib/schema/schema.js";
import type { Report } from "../../../lib/task/report.js";

export const clientSchema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the client." },
    id: { type: "string", description: "The client's internal id. It wins over `client_id`." },
    client_id: { type: "string", aliases: ["clientId"], description: "The client's id, as the console shows it." },
  },
} as const satisfies Schema;

export type ClientOptions = Infer<typeof clientSchema>;

export function checkNamesClient({ id, client_id }: ClientOptions, report: Report): void {
  if (!id && !client_id) report.refuse("client_id", "required, unless id finds the client.");
}
