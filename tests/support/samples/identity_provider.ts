import { port } from "./parts.js";

const unusedUrl = `http://127.0.0.1:${port}/unused`;
const grant = (name, role) => ({ name, identity_provider_mapper: "oidc-hardcoded-role-idp-mapper", config: { role } });

export default {
  kind: "identity-provider",
  realm: { roles: { realm: [{ name: "staff" }] }, groups: [{ name: "guests" }] },
  task: (n) => ({
    alias: "partner",
    provider_id: "oidc",
    display_name: `v${n}`,
    config: {
      authorizationUrl: unusedUrl,
      tokenUrl: unusedUrl,
      clientId: "shop",
      clientSecret: `s3cret-of-v${n}`,
    },
    password_key: "s3cret-key-for-labels",
    mappers: [grant(`grant ${n}`, "staff")],
  }),
  subject: { alias: "partner" },
  withoutServer: [
    [{ mappers: [grant("twin", "staff"), grant("twin", "staff")] }, "is also the name of mappers[0]"],
    [{ config: { fromUrl: unusedUrl, issuer: "other" } }, "fromUrl fills this in"],
  ],
  refused: [
    [{ provider_id: "saml" }, "the server never changes"],
    [{ alias: "two words" }, "no spaces"],
    [
      {
        alias: "new",
        provider_id: "saml",
        mappers: [],
        config: { nameIDPolicyFormat: "urn:oasis:names:tc:SAML:2.0:nameid-format:transient" },
      },
      "a transient name cannot identify a user",
    ],
  ],
  typos: [
    [{ alias: "new", provider_id: "gihtub" }, "github"],
    [{ first_broker_login_flow_alias: "first broker logn" }, "first broker login"],
    [{ mappers: [grant("a", "staf")] }, "staff"],
    [
      {
        mappers: [
          { name: "a", identity_provider_mapper: "oidc-hardcoded-group-idp-mapper", config: { group: "gests" } },
        ],
      },
      "/guests",
    ],
    [{ mappers: [{ name: "a", identity_provider_mapper: "oidc-role-idp-maper" }] }, "oidc-role-idp-mapper"],
  ],
  async observe(realm) {
    const [provider] = await realm.get("/identity-provider/instances");
    if (!provider) return "gone";
    const mappers = await realm.get("/identity-provider/instances/partner/mappers");
    return [provider.displayName, provider.config, mappers.map(({ name, config }) => [name, config])];
  },
};
