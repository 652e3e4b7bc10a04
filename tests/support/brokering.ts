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

/** Whether `username` gets into the client `app` of `realm` through its provider `alias`. */
export async function brokeredLogin(realm, alias, username) {
  const query = new URLSearchParams({
    client_id: "app",
    redirect_uri: REDIRECT_URI,
    response_type: "code",
    scope: "openid",
    kc_idp_hint: alias,
  });
  const browser = new BrokeringBrowser();
  await browser.visit(`${keycloak.url}/realms/${realm.name}/protocol/openid-connect/auth?${query}`);
  if (!browser.page.includes('name="password"')) return false;
  await browser.submit({ username, password: `${username}-password` });
  if (browser.page.includes('name="firstName"'))
    await browser.submit({ username, email: `${username}@example.org`, firstName: username, lastName: "Example" });
  return browser.loggedIn;
}
