// Asks a real server, and gives its answers as the recording holds them: the same in every run, and without prose.
import { createHash } from "node:crypto";
import { CLIENT_SECRET, TestRealm } from "../realm.js";
import { keycloak, requestToken } from "../server.js";
import { contents } from "./contents.js";
import { LOGIN, REALM_NAME } from "./recording.js";
import { trimServerInfo } from "./server-info.js";

const UUID = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}/g;
/** Texts for the admin console, the built-in mappers, which are long, and what changes with each run. */
const LEFT_OUT = [
  "description",
  "helpText",
  "label",
  "protocolMappers",
  "createdTimestamp",
  "client.secret.creation.time",
];

function uuidFrom(text) {
  const hash = createHash("sha256").update(text).digest("hex");
  return hash.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}

export class Recorder {
  #realm = new TestRealm();
  /** From the realm's name and ids on the server to those in the recording. */
  #stableNames = new Map([[this.#realm.name, REALM_NAME]]);
  #token;

  async start() {
    await this.#realm.create(contents);
    this.#nameIds(await this.#realm.post("/partial-export?exportClients=true&exportGroupsAndRoles=true"), "realm");
    this.#nameIds(await this.#realm.get("/users"), "realm/users");
    const form = { grant_type: "client_credentials", client_id: "ansible", client_secret: CLIENT_SECRET };
    this.#token = (await requestToken(this.#realm.name, form)).access_token;
    return this;
  }

  stop = () => this.#realm.remove();

  /** The answer to a read, which `line` names as `requestLine` does. For the login, the body is the token's claims. */
  async answer(line) {
    const { status, body } = line === LOGIN ? this.#claims() : await this.#send(line);
    let text = JSON.stringify(body, (key, value) => (LEFT_OUT.includes(key) ? undefined : value));
    // Some ids are not in the export, such as those of a flow's steps.
    for (const [index, id] of (text.match(UUID) ?? []).entries()) this.#nameId(id, `${line} ${index}`);
    for (const [real, stable] of this.#stableNames) text = text.replaceAll(real, stable);
    return { status, body: JSON.parse(text.replaceAll(keycloak.url, "")) };
  }

  #claims() {
    const claims = JSON.parse(Buffer.from(this.#token.split(".")[1], "base64url"));
    const { iss, azp, sub, preferred_username, realm_access, resource_access } = claims;
    return { status: 200, body: { iss, azp, sub, preferred_username, realm_access, resource_access } };
  }

  async #send(line) {
    let realLine = line;
    for (const [real, stable] of this.#stableNames) realLine = realLine.replaceAll(stable, real);
    const [, method, path, body] = /^(\S+) (\S+)(?: (.*))?$/s.exec(realLine);
    const headers = {
      authorization: `Bearer ${this.#token}`,
      accept: "application/json",
      "content-type": "application/json",
    };
    const response = await fetch(keycloak.url + path, { method, headers, body });
    const answer = await response.json();
    return { status: response.status, body: path.startsWith("/admin/serverinfo") ? trimServerInfo(answer) : answer };
  }

  /** Derives each object's stable id from the names that lead to it. */
  #nameIds(value, place) {
    if (typeof value !== "object" || value === null) return;
    const id = value.id ?? value.internalId;
    if (id) this.#nameId(id, place);
    for (const [key, child] of Object.entries(value)) {
      const name = Array.isArray(value)
        ? [child.clientId, child.alias, child.username, child.name, child.subType]
        : key;
      this.#nameIds(child, `${place}/${name}`.replaceAll(this.#realm.name, REALM_NAME));
    }
  }

  #nameId(id, place) {
    if (!this.#stableNames.has(id)) this.#stableNames.set(id, uuidFrom(place));
  }
}
