import { names, port } from "./parts.js";

export default {
  kind: "realm",
  realm: { roles: { realm: [{ name: "role 0" }, { name: "role 1" }] }, groups: [{ name: "staff" }] },
  task: (n) => ({
    display_name: `v${n}`,
    smtp_server: { from: "a@example.org", host: "127.0.0.1", port, auth: true, user: "a", password: `s3cret-of-v${n}` },
    password_key: "s3cret-key-for-labels",
    default_roles: [`role ${n % 2}`, { name: `role ${(n + 1) % 2}`, state: "absent" }],
    localization_texts: { en: { loginTitle: `v${n}` } },
  }),
  subject: {},
  withoutServer: [
    [{ supported_locales: ["de,en"] }, "List each by itself"],
    [{ browser_security_headers: { contentSecurityPolicy: "frame-src 'self';\n" } }, "must be one line"],
    [{ localization_texts: { en: { ".": "a" } } }, "cannot be a locale or a key"],
    [{ password_policy: "length(12" }, "lacks its closing parenthesis"],
    [{ client_policies: [{ name: "twin" }, { name: "twin" }] }, "listed 2 times"],
  ],
  refused: [
    [{ password_policy: "length(20) and maxLength(10)" }, "no password can be set"],
    [{ client_profiles: [{ name: "fapi-1-baseline" }] }, "the server's own profiles"],
  ],
  typos: [
    [{ browser_flow: "browsr" }, "browser"],
    [{ default_groups: ["/staf"] }, "/staff"],
    [{ default_roles: ["rol 0"] }, "role 0"],
    [{ default_optional_client_scopes: ["emial"] }, "email"],
  ],
  async observe(realm) {
    if (!(await realm.exists())) return "gone";
    const { displayName, smtpServer, defaultRole } = await realm.get();
    const roles = names(await realm.get(`/roles-by-id/${defaultRole.id}/composites`));
    return { displayName, smtpServer, roles, texts: await realm.get("/localization/en") };
  },
};
