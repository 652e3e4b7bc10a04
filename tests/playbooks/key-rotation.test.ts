import { expect, test } from "vitest";
import { environmentFor, playbook } from "../support/ansible.js";
import { QUICK_HASHING } from "../support/flows.js";
import { APP, canRefresh, isAccepted, kidOf, logIn, publishedKids } from "../support/keys.js";
import { startProxy } from "../support/proxy.js";
import { person, useRealm } from "../support/realm.js";

const realm = useRealm({ ...QUICK_HASHING, accessTokenLifespan: 3600, users: [person("mira")], clients: [APP] });

test("no token fails at any stage of the guide's rotation", async () => {
  const first = await logIn(realm);
  const oldKid = kidOf(first.access_token);
  let inUse = [first];
  const failures = [];

  /** `cachedKids` are those of an application that fetched the realm's keys before this stage. */
  async function tryTokens(when, cachedKids) {
    inUse.push(await logIn(realm));
    const published = await publishedKids(realm);
    for (const tokens of inUse) {
      const kid = kidOf(tokens.access_token);
      const works = cachedKids.includes(kid) && published.includes(kid) && (await isAccepted(realm, tokens));
      if (!works || !(await canRefresh(realm, tokens))) failures.push(`${when}: ${kid}`);
    }
  }

  /** Tries all tokens after each write, before the playbook goes on. Gives the key that then signs. */
  async function run(stage) {
    const cachedKids = await publishedKids(realm);
    const proxy = await startProxy({
      after: (request) => (request.isWrite ? tryTokens(stage, cachedKids) : undefined),
    });
    const env = environmentFor({ ...realm.connection, auth_keycloak_url: proxy.url });
    const { changed } = await playbook("examples/rotate-key.yml", ["-e", `realm=${realm.name} stage=${stage}`], {
      env,
    });
    expect([changed, proxy.writes().length, failures]).toEqual([1, 1, []]);
    return kidOf(inUse.at(-1).access_token);
  }

  expect(await run("publish")).toBe(oldKid);
  const newKid = await run("activate");
  expect([newKid === oldKid, await run("retire")]).toEqual([false, newKid]);
  // The guide waits here until the old key's access tokens have expired. Their sessions go on.
  inUse = inUse.filter(({ access_token }) => kidOf(access_token) === newKid);
  expect(await run("remove")).toBe(newKid);
  expect([await isAccepted(realm, first), await canRefresh(realm, first)]).toEqual([false, true]);
  expect(await publishedKids(realm)).not.toContain(oldKid);
});
