const subject = {
  name: "partners",
  provider_type: "org.keycloak.services.clientregistration.policy.ClientRegistrationPolicy",
};

export default {
  kind: "component",
  realm: {},
  task: (n) => ({
    ...subject,
    provider_id: "trusted-hosts",
    sub_type: "authenticated",
    config: { trusted_hosts: ["127.0.0.1", `127.0.0.${n + 1}`] },
  }),
  subject,
  withoutServer: [[{ provider_type: "org.keycloak.keys.KeyProvider" }, "have the module realm_key"]],
  refusedOnceApplied: [[{ config: { "trusted-host": "127.0.0.1" } }, "Did you mean 'trusted-hosts'?"]],
  refused: [],
  typos: [],
  observe: async (realm) =>
    (await realm.get("/components?name=partners")).map(({ subType, config }) => [
      subType,
      config["trusted-hosts"].sort(),
    ]),
};
