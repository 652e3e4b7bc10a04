// Longer tokens and sessions. One that follows another setting is told only where its own changes.
import {
  accessTokenSeconds,
  clientOfflineSeconds,
  clientSessionSeconds,
  firstPositive,
  offlineSeconds,
  rememberedSeconds,
  sessionSeconds,
  tokenSeconds,
} from "../../../lib/parts/lifespans.js";
import { SESSION_LIMITS } from "../../../lib/parts/session-limits.js";
import { locksOut, widensAccess } from "../../../lib/reconcile/risk.js";
import {
  lastsLonger,
  lowered,
  onChangeOf,
  onlyWhile,
  type RiskRule,
  raised,
  turnedOff,
  when,
} from "../../../lib/reconcile/risk-rules.js";
import { INITIAL_ATTRIBUTES, type Settings } from "../fields.js";

/** The settings in which 0 is no way to lift the limit, each with what it limits. */
export const EXPIRING_AT_ZERO: Record<string, string> = {
  accessTokenLifespan: "Access tokens",
  accessTokenLifespanForImplicitFlow: "Access tokens of the implicit flow",
  accessCodeLifespan: "Authorization codes",
  actionTokenGeneratedByAdminLifespan: "Links that an admin sends",
  actionTokenGeneratedByUserLifespan: "Links that a user asks for",
  oauth2DeviceCodeLifespan: "Device codes",
};
const OF_ONE_ACTION = "actionTokenGeneratedByUserLifespan.";

function secondsOf(key: string, realm: Settings): number {
  if (key === "accessTokenLifespan") return accessTokenSeconds(realm);
  const setting = Number(realm[key]);
  return key === "accessTokenLifespanForImplicitFlow" ? tokenSeconds(setting, realm) : Math.max(setting, 0);
}

const tokenRules = Object.entries(EXPIRING_AT_ZERO).map(([key, subject]) =>
  onChangeOf<Settings>(key, [
    lastsLonger((realm) => secondsOf(key, realm), subject),
    when(
      (before, after) => secondsOf(key, before) > 0 && secondsOf(key, after) === 0,
      locksOut,
      `${subject} expire at once.`,
    ),
  ]),
);

const sessionRules = SESSION_LIMITS.flatMap((limit): RiskRule<Settings>[] => {
  const sessions = (which: string): string =>
    limit === "IdleTimeout" ? `Idle ${which}` : which.charAt(0).toUpperCase() + which.slice(1);
  return [
    lastsLonger((realm) => sessionSeconds(limit, realm), sessions("sessions")),
    lastsLonger((realm) => offlineSeconds(limit, realm), sessions("offline sessions")),
    onChangeOf(`ssoSession${limit}RememberMe`, [
      lastsLonger((realm) => rememberedSeconds(limit, realm), sessions('sessions under "remember me"')),
    ]),
    onChangeOf(`clientSession${limit}`, [
      lastsLonger((realm) => clientSessionSeconds(limit, realm), sessions("sessions of clients")),
    ]),
    onChangeOf(`clientOfflineSession${limit}`, [
      lastsLonger((realm) => clientOfflineSeconds(limit, realm), sessions("offline sessions of clients")),
    ]),
  ];
});

/** Attributes give the links of one action, such as `reset-credentials`, a lifespan of their own. */
const linksOfOneAction: RiskRule<Settings> = (before, after, at) =>
  Object.keys({ ...before.attributes, ...after.attributes })
    .filter((key) => key.startsWith(OF_ONE_ACTION) && before.attributes?.[key] !== after.attributes?.[key])
    .flatMap((key) =>
      lastsLonger<Settings>(
        (realm) => realm.attributes?.[key] || realm.actionTokenGeneratedByUserLifespan,
        `Links for ${key.slice(OF_ONE_ACTION.length)}`,
      )(before, after, at),
    );

const attribute =
  (key: keyof typeof INITIAL_ATTRIBUTES) =>
  ({ attributes }: Settings): number =>
    firstPositive(attributes?.[key], INITIAL_ATTRIBUTES[key]);

export const LIFESPAN_RULES: RiskRule<Settings>[] = [
  ...tokenRules,
  ...sessionRules,
  linksOfOneAction,
  lastsLonger("accessCodeLifespanLogin", "Unfinished logins"),
  lastsLonger("accessCodeLifespanUserAction", "Unfinished actions during a login"),
  lastsLonger(attribute("cibaExpiresIn"), "Requests for a backchannel login"),
  lastsLonger(attribute("parRequestUriLifespan"), "Pushed authorization requests"),
  turnedOff("revokeRefreshToken", widensAccess, "A refresh token can be used any number of times."),
  onlyWhile(
    (realm) => realm.revokeRefreshToken,
    [
      raised(
        "refreshTokenMaxReuse",
        widensAccess,
        (from, to) => `A refresh token can be used ${to + 1} times instead of ${from + 1}.`,
      ),
    ],
  ),
  raised("notBefore", locksOut, "All sessions and tokens from before the new revocation time stop working."),
  lowered("notBefore", widensAccess, "Tokens that were revoked by their age are valid again."),
];
