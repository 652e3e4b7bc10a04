import type { PasswordRealm } from "./password-realm.js";

/** One person's way through the login, registration and update-password forms, without a browser. */
export class PasswordPages {
  html = "";
  private readonly cookies = new Map<string, string>();

  constructor(private readonly realm: PasswordRealm) {}

  /** With `kc_action: 'UPDATE_PASSWORD'`, this is what the account console's Update button does. */
  async logIn({ username }: { username: string }, password: string, parameters = {}) {
    await this.open(this.realm.pageUrl("auth", parameters));
    return this.submit({ username, password });
  }

  async register(username: string, password: string) {
    await this.open(this.realm.pageUrl("registrations"));
    const profile = { email: `${username}@example.com`, firstName: "Test", lastName: "User" };
    return this.submit({ username, password, "password-confirm": password, ...profile });
  }

  async forgetPassword({ username }: { username: string }) {
    await this.open(this.realm.pageUrl("forgot-credentials"));
    return this.submit({ username });
  }

  choose(password: string) {
    return this.submit({ "password-new": password, "password-confirm": password });
  }

  /** Where the person ends up: 'logged in', 'update password' or 'another page'. */
  async open(url: string, body?: URLSearchParams): Promise<string> {
    const cookie = [...this.cookies.values()].join("; ");
    const response = await fetch(url, { method: body ? "POST" : "GET", body, headers: { cookie }, redirect: "manual" });
    for (const header of response.headers.getSetCookie()) this.cookies.set(header.split("=")[0], header.split(";")[0]);
    this.html = await response.text();

    const next = response.headers.get("location");
    if (next?.startsWith(`${this.realm.url}/logged-in`) && next.includes("code=")) return "logged in";
    if (next) return this.open(next);
    return this.html.includes('name="password-new"') ? "update password" : "another page";
  }

  /** The page's alert, or else the error under its password field. */
  get message() {
    const found = this.html.match(/kc-feedback-text">([^<]*)|id="input-error-password">\s*(?:<span[^>]*>)?([^<]*)/);
    const text = (found?.[1] ?? found?.[2] ?? "").trim().replaceAll("&quot;", '"');
    return text.replace(/&#(x?\w+);/g, (_, code) => String.fromCodePoint(Number(`0${code}`)));
  }

  private submit(fields: Record<string, string>) {
    const action = this.html.match(/<form[^>]* action="([^"]+)"/)[1].replaceAll("&amp;", "&");
    return this.open(action, new URLSearchParams(fields));
  }
}
