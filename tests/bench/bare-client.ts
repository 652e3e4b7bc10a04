import { once } from "node:events";
import http from "node:http";
import { buffer } from "node:stream/consumers";
import pMap from "p-map";

export const CONNECTIONS = 4;
const PAGE = 250;

/** Gives a function that sends one request under /admin/realms, and logs in at the first. It is all that the floors use. */
export function bareClient(url, { username, password, realm = "master" }) {
  const agent = new http.Agent({ keepAlive: true });
  async function send(method, path, headers, body) {
    const [response] = await once(http.request(url + path, { method, headers, agent }).end(body), "response");
    const text = String(await buffer(response));
    if (response.statusCode >= 300) throw new Error(`${method} ${path}: ${response.statusCode} ${text}`);
    return text ? JSON.parse(text) : response.headers.location?.split("/").pop();
  }
  let token;
  async function logIn() {
    const form = new URLSearchParams({ grant_type: "password", client_id: "admin-cli", username, password }).toString();
    const answer = await send(
      "POST",
      `/realms/${realm}/protocol/openid-connect/token`,
      { "content-type": "application/x-www-form-urlencoded" },
      form,
    );
    return { value: answer.access_token, renewAt: Date.now() + (answer.expires_in - 10) * 1000 };
  }
  return async (method, path, body = undefined) => {
    token ??= logIn();
    const seen = token;
    if (Date.now() > (await seen).renewAt && token === seen) token = logIn();
    const headers = { authorization: `Bearer ${(await token).value}`, "content-type": "application/json" };
    return send(method, `/admin/realms${path}`, headers, JSON.stringify(body));
  };
}

/** Reads lists of a known length by pages, on as many connections as the module's default. */
export function readPages(request, paths, length) {
  const firsts = Array.from({ length: Math.floor(length / PAGE) + 1 }, (_, page) => page * PAGE);
  const pages = paths.flatMap((path) => firsts.map((first) => `${path}first=${first}&max=${PAGE}`));
  return pMap(pages, (page) => request("GET", page), { concurrency: CONNECTIONS });
}
