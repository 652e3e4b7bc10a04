// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the server's own placeholders
// Check mode judges a client's addresses as the server does, so that a bad one cannot stop a run halfway.
import fc from "fast-check";
import { expect, test } from "vitest";
import { checkUrls } from "../../../src/kinds/client/urls.js";
import { moduleIn } from "../../support/module.js";
import { useRealm } from "../../support/realm.js";
import { isAtLeast26 } from "../../support/server.js";

const realm = useRealm();
const config = moduleIn("realm_config", realm);
const validatesAllPlaces = await isAtLeast26(7);

const attribute = (key) => (url) => ({ attributes: { [key]: url } });
const places = fc.constantFrom(
  (url) => ({ baseUrl: url }),
  (url) => ({ redirectUris: [url] }),
  (url) => ({ protocol: "saml", redirectUris: [url] }),
  attribute("backchannel.logout.url"),
  ...(validatesAllPlaces
    ? [
        (url) => ({ adminUrl: url }),
        ...["post.logout.redirect.uris", "frontchannel.logout.url", "jwks.url"].map(attribute),
      ]
    : []),
);
const urls = fc
  .tuple(
    fc.constantFrom("https://127.0.0.1/", "HTTP://[::1]:9/", "https://127.0.0.1/a/", "app://shop/", "shop/", "data:a"),
    fc.constantFrom("", "*", "é", "%41", "?a=b&c", "#top", " ", "a b", "%", "a|b", "{host}", "\\", '"', "^", ",b"),
  )
  .map((parts) => parts.join(""));

test("an address is refused if and only if the server refuses it", async () => {
  const id = await realm.post("/clients", { clientId: "probe" });
  const blank = await realm.get(`/clients/${id}`);
  const empty = { ...blank, baseUrl: "", adminUrl: "", redirectUris: [] };
  const property = fc.asyncProperty(places, urls, async (place, url) => {
    const fields = place(url);
    const refusals = [];
    checkUrls({}, fields, { refuse: (_option, problem) => refusals.push(problem) });
    const answer = await realm.put(`/clients/${id}`, { ...empty, ...fields }).catch((error) => error);
    expect(refusals.length > 0, `${JSON.stringify(fields)}: ${answer?.message ?? refusals}`).toBe(
      answer?.status === 400,
    );
  });
  await fc.assert(property, { seed: Number(process.env.SEED ?? 15), numRuns: 300, endOnFailure: true });
});

test("a definition with a bad address writes nothing, and names each", async () => {
  const clients = [
    { clientId: "a", redirectUris: ["https://127.0.0.1/a, https://127.0.0.1/b"] },
    { clientId: "b", rootUrl: "${authBaseUrl}", adminUrl: "shop.example.org" },
  ];
  expect((await config.refuse({ definition: { clientScopes: [{ name: "early" }], clients } })).errors).toEqual([
    expect.stringMatching(/^definition\.clients\[0\]\.redirectUris: .* has " "/),
    expect.stringMatching(/^definition\.clients\[1\]\.adminUrl: .* must be an address/),
  ]);
});

test("check mode says that only the server can judge a variable in an address", async () => {
  const definition = { clients: [{ clientId: "c", redirectUris: ["${APP_URL}/*"] }] };
  expect((await config.succeed({ definition }, { check: true })).warnings).toContainEqual(
    expect.stringMatching(/redirectUris: Only the server can judge this/),
  );
});
