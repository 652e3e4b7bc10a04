// A login at one realm through another, which plays the identity provider.
import { Browser, REDIRECT_URI } from "./browser.js";
import { keycloak } from "./server.js";

/** Keeps each realm's cookies apart, as their paths would, and posts SAML's forms as their script would. */
class BrokeringBrowser extends Browser {
  jars = new Map();

  async visit(url, request = {}) {
    const realm = /\/realms\/([^/]+)/.exec(url)[1];
    if (!this.jars.has(realm)) this.jars.set(realm, new Map());
    this.cookies = this.jars.get(realm);
    await super.visit(url, request);
    const fields = [...this.page.matchAll(/name="(SAMLRequest|SAMLResponse|RelayState)" value="([^"]*)"/gi)];
    if (fields.length === 0) return this;
    return this.submit(Object.fromEntries(fields.map(([, name, value]) => [name, value])));
  }
}

function startLogin(realm, parameters = {}) {
  const query = new URLSearchParams({
    client_id: "app",
    redirect_uri: REDIRECT_URI,
    response_type: "code",
    scope: "openid",
    ...parameters,
  });
  return new BrokeringBrowser().visit(`${keycloak.url}/realms/${realm.name}/protocol/openid-connect/auth?${query}`);
}

async function finishLogin(browser, username) {
  await browser.submit({ username, password: `${username}-password` });
  if (browser.page.includes('name="firstName"'))
    await browser.submit({ username, email: `${username}@example.org`, firstName: username, lastName: "Example" });
  return browser.loggedIn;
}

/** Whether `username` gets into the client `app` of `realm` through its provider `alias`. */
export async function brokeredLogin(realm, alias, username) {
  const browser = await startLogin(realm, { kc_idp_hint: alias });
  return browser.page.includes('name="password"') && finishLogin(browser, username);
}

/** Whether whoever types `email` at `realm` is sent to another realm, and gets in as the user before its `@`. */
export async function loginByDomain(realm, email) {
  const browser = await (await startLogin(realm)).submit({ username: email });
  return browser.jars.size > 1 && finishLogin(browser, email.split("@")[0]);
}
