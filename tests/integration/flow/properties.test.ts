// Holds the model of flows to the server: random flows, and every login that five kinds of people have through each.
import { randomUUID } from "node:crypto";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { walk } from "../../../src/lib/flows/walk/walk.js";
import { browserLogin, webClient } from "../../support/browser.js";
import { slipsOf, treeOf, unmet } from "../../support/flow-model.js";
import { configured, hasRole, importedFlows, QUICK_HASHING, step, subFlow } from "../../support/flows.js";
import { currentCode, everyLogin, personWith, REUSABLE_CODES } from "../../support/logins.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

/** Another seed gives other flows. */
const seed = Number(process.env.FLOWS_SEED ?? 26);
const PEOPLE = {
  plain: {},
  careful: { otp: true },
  admin: { realmRoles: ["admin"] },
  "careful-admin": { otp: true, realmRoles: ["admin"] },
  newcomer: { password: false },
};
const PROVIDERS = {
  browser: {
    openers: ["auth-username-form", "auth-username-password-form"],
    others: ["auth-password-form", "auth-otp-form", "auth-otp-form", "auth-cookie"],
  },
  direct_grant: {
    openers: ["direct-grant-validate-username"],
    others: ["direct-grant-validate-password", "direct-grant-validate-otp"],
  },
};
const CONDITIONS = [
  "admin",
  "not admin",
  "configured",
  ...((await isAtLeast26(2)) ? ["executed", "not-executed"] : []),
];

/** Lists of steps lean to one requirement, and flows to a start that names the user. Otherwise few would let anyone in. */
function arbitrarySteps({ openers, others }) {
  const provider = fc.constantFrom(
    ...openers,
    ...others,
    ...others,
    "allow-access-authenticator",
    "deny-access-authenticator",
  );
  const anyRequirement = fc.constantFrom("REQUIRED", "ALTERNATIVE", "CONDITIONAL", "DISABLED");
  const list = (depth) => {
    const inner = () =>
      fc.record({
        steps: list(depth - 1),
        conditions: fc.subarray(CONDITIONS, { minLength: 1, maxLength: 2 }),
        kind: fc.nat(9),
      });
    const content = depth === 0 ? fc.record({ provider }) : fc.oneof(fc.record({ provider }), inner());
    const member = fc.record({ content, stray: fc.option(anyRequirement, { freq: 2 }), isStray: fc.nat(4) });
    return fc
      .tuple(fc.constantFrom("REQUIRED", "REQUIRED", "ALTERNATIVE"), fc.array(member, { minLength: 1, maxLength: 3 }))
      .map(([usual, members]) =>
        members.map(({ content, stray, isStray }) => ({ ...content, requirement: (isStray === 0 && stray) || usual })),
      );
  };
  const opened = fc
    .tuple(fc.constantFrom(...openers), list(2))
    .map(([opener, steps]) => [
      { provider: opener, requirement: "REQUIRED" },
      ...(steps[0].requirement === "REQUIRED" ? steps : [{ steps, requirement: "REQUIRED", kind: 9 }]),
    ]);
  const besideCookie = opened.map((steps) => [
    { provider: "auth-cookie", requirement: "ALTERNATIVE" },
    { steps, requirement: "ALTERNATIVE", kind: 9 },
  ]);
  return fc.oneof(list(2), opened, besideCookie);
}

/** Gives a drawn flow its aliases, and most of its REQUIRED sub-flows their conditions. */
function declared(drawn, prefix) {
  const finished = [];
  let count = 0;
  const toCondition = (kind) => {
    const alias = `${prefix} ${kind} ${count++}`;
    if (kind.endsWith("admin")) return hasRole(alias, "admin", { negate: String(kind !== "admin") });
    if (kind === "configured" || finished.length === 0) return step("conditional-user-configured");
    return configured("conditional-sub-flow-executed", alias, { flow_to_check: finished.at(-1), check_result: kind });
  };
  const toStep = ({ provider, requirement, steps, conditions, kind }) => {
    if (provider) return step(provider, requirement);
    const alias = `${prefix} sub ${count++}`;
    const isConditional = requirement === "REQUIRED" && kind < 7;
    const guards = isConditional || kind === 0 ? conditions.map(toCondition) : [];
    const result = subFlow(alias, isConditional ? "CONDITIONAL" : requirement, [...guards, ...steps.map(toStep)]);
    finished.push(alias);
    return result;
  };
  return drawn.map(toStep);
}

const cases = Object.entries({ browser: 50, direct_grant: 25 }).flatMap(([purpose, numRuns]) =>
  fc.sample(arbitrarySteps(PROVIDERS[purpose]), { seed, numRuns, unbiased: true }).map((drawn, index) => {
    const alias = `${purpose}-${index}`;
    return { alias, id: randomUUID(), purpose, steps: declared(drawn, alias) };
  }),
);
const idOf = (alias) => cases.find((one) => one.alias === alias)?.id;
const realm = useRealm({
  ...QUICK_HASHING,
  ...REUSABLE_CODES,
  ...importedFlows(Object.fromEntries(cases.map(({ alias, steps }) => [alias, steps])), idOf),
  roles: { realm: [{ name: "admin" }] },
  users: Object.entries(PEOPLE).map(([username, traits]) => personWith(username, traits)),
  clients: [
    webClient("portal"),
    ...cases.map(({ alias, id, purpose }) =>
      webClient(alias, {
        directAccessGrantsEnabled: true,
        defaultClientScopes: [],
        optionalClientScopes: [],
        authenticationFlowBindingOverrides: { [purpose]: id },
      }),
    ),
  ],
});

async function everyGrant(clientId, username) {
  const logins = [];
  for (const given of [[], ["password"], ["otp"], ["password", "otp"]]) {
    const password = given.includes("password") ? `${username}-password` : "wrong";
    const form = { client_id: clientId, ...(given.includes("otp") && { otp: currentCode() }) };
    if ((await realm.logIn(username, password, form)).access_token) logins.push(given);
  }
  return logins;
}

/** Each claim says that some login exists: `model` whether the model finds one, and `server` whether one took place. */
const claims = [];

beforeAll(async () => {
  const { cookies } = await browserLogin(realm, "portal", "plain");
  for (const { alias, purpose, steps } of cases) {
    const logins = [];
    for (const username of Object.keys(PEOPLE)) {
      const found = await (purpose === "browser" ? everyLogin(realm, alias, username) : everyGrant(alias, username));
      logins.push(...found.map((given) => ({ username, given })));
    }
    const claim = (what, model, server) => claims.push({ what, model, server, alias, steps });
    const isProven = ({ given }) => given.includes("password") || given.includes("otp");
    const lacks = (proof) => (login) =>
      !login.given.includes(proof) && !(isProven(login) && login.given.includes(`${proof} set-up`));
    const isLacking = (expectation) => /can get through/.test(unmet(steps, expectation, { purpose, aids: [] }) ?? "");
    const slips = slipsOf(steps, purpose).join("\n");

    claim(
      "gets through",
      !/^Nobody/m.test(slips) && walk(treeOf(steps), { purpose, aids: [] }).ways.length > 0,
      logins.length > 0,
    );
    claim("checks no credential", /^Anyone/m.test(slips), !logins.every(isProven));
    for (const proof of ["password", "otp"])
      claim(`lacks ${proof}`, isLacking({ one_of: [proof] }), logins.some(lacks(proof)));
    const when = new RegExp(`${alias} admin \\d+`).exec(JSON.stringify(steps))?.[0];
    const ofAdmins = logins.filter(({ username }) => username.endsWith("admin"));
    if (when) claim("lacks otp for an admin", isLacking({ one_of: ["otp"], when }), ofAdmins.some(lacks("otp")));
    if (purpose === "browser") {
      const resumed = await everyLogin(realm, alias, "plain", cookies);
      if (resumed.length > 0)
        claim("resumes a session", walk(treeOf(steps), { purpose, aids: ["session"] }).ways.length > 0, true);
    }
  }
});

const outline = (steps) =>
  steps
    .map(
      ({ requirement, providerId, authenticationConfig, subFlow, authenticationExecutions }) =>
        `${requirement} ${subFlow ? `'${subFlow}' [${outline(authenticationExecutions)}]` : (authenticationConfig?.alias ?? providerId)}`,
    )
    .join(", ");
const described = (some) => some.map(({ what, alias, steps }) => `${alias}: a login that ${what}: ${outline(steps)}`);

test("the model misses no login that the server allows", () => {
  expect(described(claims.filter(({ model, server }) => server && !model))).toEqual([]);
});

test("nearly every login that the model finds can take place", () => {
  const found = claims.filter(({ model }) => model);
  const unreal = described(found.filter(({ server }) => !server));
  expect(unreal.length, unreal.join("\n")).toBeLessThanOrEqual(found.length / 20);
});

test.each(["gets through", "checks no credential", "lacks password", "lacks otp", "lacks otp for an admin"])(
  "the sample has flows with a login that %s, and flows without",
  (what) => {
    const verdicts = claims.filter((claim) => claim.what === what).map(({ server }) => server);
    expect(new Set(verdicts)).toEqual(new Set([true, false]));
  },
);
