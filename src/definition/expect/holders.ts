// Judges `expect.holders` on the realm as the plan leaves it.
import { asRole, DEFAULTS, describeWay, type Holder, holderKey, type Way } from "../../lib/effects/holdings/holder.js";
import { type Holdings, holdingsAfter } from "../../lib/effects/holdings/holdings.js";
import { organizationGroupsAlong } from "../../lib/effects/holdings/organizations.js";
import { workflowsAlong } from "../../lib/effects/holdings/workflows.js";
import { describeRole } from "../../lib/keycloak/roles.js";
import type { Context } from "../../lib/reconcile/kind.js";
import { uniqueBy } from "../../lib/util/collections.js";
import { concurrently } from "../../lib/util/concurrently.js";
import { isAllowed, listedName } from "./allowed.js";
import type { HoldersExpectation } from "./schema.js";
import type { HoldersVerdict } from "./verdicts.js";

const MOST_WAYS_IN_MESSAGE = 10;

/** An expectation about a role that does not exist would always be met. */
export async function checkRoles({ view, report }: Context, expectations: HoldersExpectation[]): Promise<void> {
  for (const [index, { role, client }] of expectations.entries()) {
    const path = `expect.holders[${index}]`;
    const ofClient = client && (await view.clients.whyMissing(client));
    if (ofClient) report.missing(`${path}.client`, ofClient);
    else report.missing(`${path}.role`, await view.roles(client).whyMissing(role));
  }
}

export async function judgeHolders(context: Context, expectations: HoldersExpectation[]): Promise<HoldersVerdict[]> {
  if (expectations.length === 0) return [];
  const holdings = await holdingsAfter(context);
  const verdicts = await concurrently(expectations, (expectation) => judge(context, holdings, expectation));
  for (const [index, { status, reason }] of verdicts.entries())
    if (status === "unchecked") context.report.warn(`expect.holders[${index}]`, `not proven. ${reason}`);
  return verdicts;
}

async function judge(context: Context, holdings: Holdings, expectation: HoldersExpectation): Promise<HoldersVerdict> {
  const role: Holder = { kind: "role", name: expectation.role, client: expectation.client };
  const defaultRole = await holdings.defaultRole();
  const isDefaultRole = (holder: Holder): boolean => holder.kind === "role" && listedName(holder) === defaultRole;
  const only = { ...expectation.only };
  only.new_users ??= defaultRole !== undefined && only.roles?.includes(defaultRole);

  // A group and the default role are judged as a whole, so their people need no list.
  const stopsAt = (holder: Holder): boolean =>
    holder.kind === "group" || isDefaultRole(holder) || isAllowed(holder, only);
  const { ways: standing, whyIncomplete } = await holdings.holdersOf(role, stopsAt);
  const itself: Way = { holder: role, through: [] };
  const open = [itself, ...standing.filter(({ holder }) => !stopsAt(holder))];
  const organizations = await organizationGroupsAlong(context, open);

  // What hands the role out by itself counts even where it leads into an allowed group or composite.
  const everyWay = [itself, ...(await holdings.waysTo(role))];
  const workflows = await workflowsAlong(context, holdings, everyWay);
  const automatic = [
    ...everyWay.filter(({ holder }) => holder.kind === DEFAULTS.kind),
    ...(await holdings.mappersAlong(everyWay)),
    ...workflows.ways,
  ];

  // A composite is a way to the role, and no holder of its own.
  const others = uniqueBy([...automatic, ...standing, ...organizations.ways], ({ holder }) => holderKey(holder)).filter(
    ({ holder }) => holder.kind !== "role" && !isAllowed(holder, only),
  );
  const found = {
    others: others.map((way) => ({ kind: way.holder.kind, name: listedName(way.holder), way: describeWay(way) })),
    unverified: Object.entries({ organizations, workflows }).flatMap(([name, { isHidden }]) => (isHidden ? name : [])),
  };
  if (others.length > 0) return { ...expectation, status: "failed", reason: describeOthers(role, others), ...found };
  if (!whyIncomplete) return { ...expectation, status: "met", ...found };
  const reason = `Nothing else gives the role, but the people who have it themselves are unknown: ${whyIncomplete}.`;
  return { ...expectation, status: "unchecked", reason, ...found };
}

function describeOthers(role: Holder, ways: Way[]): string {
  const shown = ways.slice(0, MOST_WAYS_IN_MESSAGE).map(describeWay);
  const rest = ways.length > shown.length ? [`and ${ways.length - shown.length} more`] : [];
  return `others would hold ${describeRole(asRole(role))}: ${[...shown, ...rest].join("; ")}.`;
}
