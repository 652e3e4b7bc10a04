// Notices another run that works on the same flow, as when a play lacks run_once.
import { isDeepStrictEqual } from "node:util";
import type { KeycloakAPI } from "../../../lib/keycloak/api.js";
import type { FlowRecord } from "../../../lib/keycloak/flows.js";
import { Failure } from "../../../lib/task/problems.js";
import { HIDDEN_FLOW } from "../flow/names.js";
import { type Family, leftoversOf, membersOf, readFamily } from "../flow/read.js";

const QUIET_MILLISECONDS = 300;

export const RIVAL_ADVICE =
  "Another run seems to be changing this flow. Let one host run the task (run_once: true), and try again.";

/** A leftover that still changes is another run's work in progress. */
export async function refuseBusyLeftovers(api: KeycloakAPI, family: Family): Promise<void> {
  if (leftoversOf(family).length === 0) return;
  await new Promise((resolve) => setTimeout(resolve, QUIET_MILLISECONDS));
  const now = await readFamily(api, family.names, api.flows.topLevel());
  if (!isDeepStrictEqual(membersOf(now), membersOf(family))) throw new Failure(RIVAL_ADVICE);
}

/** Reads from before and after another run's writes do not fit together, and look like mistakes in the task. */
export async function blameRival(api: KeycloakAPI, family: Family, error: unknown): Promise<never> {
  if (!(error instanceof Failure)) throw error;
  const related = (records: FlowRecord[]): Set<string> =>
    new Set(
      records
        .filter(({ alias }) => alias !== HIDDEN_FLOW && family.names.isRelated(alias))
        .map(({ id, alias }) => `${id} ${alias}`),
    );
  const now = await api.flows.topLevel().catch(() => undefined);
  throw now && !isDeepStrictEqual(related(now), related(family.records)) ? new Failure(RIVAL_ADVICE) : error;
}
