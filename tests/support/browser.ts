import { keycloak } from "./server.js";

export const REDIRECT_URI = "http://127.0.0.1/callback";

/** A public client that a `Browser` can log in to. */
export function webClient(clientId, fields = {}) {
  return { clientId, publicClient: true, redirectUris: [REDIRECT_URI], ...fields };
}

/** Enough of a browser for Keycloak's forms: cookies, redirects and posting. */
export class Browser {
  cookies = new Map();
  page = "";
  /** Whether the server has sent the user back to the client with a code. */
  loggedIn = false;

  open(realm, clientId, endpoint = "auth") {
    const query = new URLSearchParams({
      client_id: clientId,
      redirect_uri: REDIRECT_URI,
      response_type: "code",
      scope: "openid",
    });
    return this.visit(`${keycloak.url}/realms/${realm.name}/protocol/openid-connect/${endpoint}?${query}`);
  }

  submit(fields) {
    const action = /<form[^>]*action="([^"]+)"/.exec(this.page)?.[1];
    if (!action) throw new Error(`The page has no form: ${this.page.replace(/<[^>]+>|\s+/g, " ").slice(-600)}`);
    return this.visit(action.replaceAll("&amp;", "&"), { method: "POST", body: new URLSearchParams(fields) });
  }

  async visit(url, request = {}) {
    const cookie = [...this.cookies.values()].join("; ");
    const response = await fetch(url, { ...request, headers: { cookie }, redirect: "manual" });
    for (const line of response.headers.getSetCookie()) this.cookies.set(line.split("=")[0], line.split(";")[0]);
    this.page = await response.text();
    const location = response.headers.get("location");
    if (location?.startsWith(keycloak.url)) return this.visit(location);
    this.loggedIn = location?.startsWith(REDIRECT_URI) === true && new URL(location).searchParams.has("code");
    return this;
  }
}

export async function browserLogin(realm, clientId, username, password = `${username}-password`) {
  return (await new Browser().open(realm, clientId)).submit({ username, password });
}
