import { describe, expect, test } from "vitest";
import * as federations from "../../../src/kinds/federation/risks.js";
import * as providers from "../../../src/kinds/identity-provider/risks.js";
import { lettersOf, type Row, testBothWays } from "../../support/risk-rules.js";

const at = { kind: "identity provider", name: "partner" };

describe("identity providers", () => {
  const to = (fields: object, forth: string, back: string): Row<object> => [{}, fields, forth, back];
  const config = (fields: object, forth: string, back: string, beside = {}): Row<object> => [
    { config: beside },
    { config: { ...beside, ...fields } },
    forth,
    back,
  ];
  const checks = [
    "validateSignature",
    "wantAssertionsSigned",
    "wantAssertionsEncrypted",
    "wantAuthnRequestsSigned",
    "forceAuthn",
    "pkceEnabled",
  ];
  const signed = { validateSignature: "true", signingCertificate: "A" };
  testBothWays<object>(
    (before, after) => providers.providerRisks(at, before, after),
    [
      to({ enabled: false }, "L", "W"),
      to({ linkOnly: true }, "L", "W"),
      ...["trustEmail", "storeToken", "addReadTokenRoleOnCreate"].map((key) => to({ [key]: true }, "W", "")),
      to({ displayName: "Partner", hideOnLogin: true }, "", ""),
      ...checks.map((key) => config({ [key]: "true" }, "", "W")),
      ...["disableNonce", "disableTypeClaimCheck", "supportsClientAssertionReuse"].map((key) =>
        config({ [key]: "true" }, "W", ""),
      ),
      ...["supportsClientAssertions", "jwtAuthorizationGrantEnabled"].map((key) => config({ [key]: "true" }, "W", "L")),
      config({ pkceMethod: "plain" }, "W", "", { pkceEnabled: "true", pkceMethod: "S256" }),
      config({ signingCertificate: "A,B" }, "W", "L", signed),
      config({ allowedClockSkew: "600" }, "W", ""),
      config({ authnContextClassRefs: '["mfa"]' }, "", "W"),
      config({ syncMode: "FORCE" }, "W", ""),
      config({ tokenUrl: "https://b.example.org" }, "W", "W", { tokenUrl: "https://a.example.org" }),
      config({ tokenUrl: "https://a.example.org" }, "", "W", { tokenUrl: "http://a.example.org" }),
      config({ issuer: "a" }, "", "W"),
      config({ issuer: "b" }, "LW", "LW", { issuer: "a" }),
      config({ hostedDomain: "a.org" }, "L", "W"),
      config({ hostedDomain: "a.org, b.org" }, "W", "L", { hostedDomain: "a.org" }),
      config({ filteredByClaim: "true" }, "L", "W"),
      config({ claimFilterValue: "b" }, "LW", "LW", { filteredByClaim: "true", claimFilterValue: "a" }),
      config({ principalType: "ATTRIBUTE" }, "L", "L", { principalType: "SUBJECT" }),
      config({ clientSecret: "**********" }, "", "D"),
      config({ clientSecret: "written again" }, "", "", { clientSecret: "**********" }),
    ],
  );

  test("a new one is a way in unless it is disabled or only links, and unsigned SAML is told besides", () => {
    const saml = { singleSignOnServiceUrl: "https://a.example.org" };
    const created = [{}, { enabled: false }, { linkOnly: true }, { config: saml }, { config: { ...saml, ...signed } }];
    expect(created.map((fields) => providers.providerRisks(at, undefined, fields).length)).toEqual([1, 0, 0, 2, 1]);
  });

  test("a deletion loses links where there are any, or may be", () => {
    expect([2, undefined, 0].map((linked) => lettersOf(providers.deletionRisks(at, {}, linked)))).toEqual([
      "DL",
      "DL",
      "L",
    ]);
    expect(providers.deletionRisks(at, { enabled: false }, 0)).toEqual([]);
  });
});

describe("federations", () => {
  const usual = {
    connectionUrl: "ldaps://a.example.org",
    usersDn: "ou=people,dc=org",
    userObjectClasses: "person",
    editMode: "READ_ONLY",
  };
  const judge = (one: object, other: object) => {
    const [before, after] = [
      { ...usual, ...one },
      { ...usual, ...other },
    ];
    const keys = federations.keysThatLoseUsers(before, after);
    return [...federations.providerRisks(at, before, after), ...federations.lostUserRisks(at, keys, after, "up to 2")];
  };
  const to = (fields: object, forth: string, back: string, beside = {}): Row<object> => [
    beside,
    { ...beside, ...fields },
    forth,
    back,
  ];
  const sales = { customUserSearchFilter: "(ou=sales)" };
  testBothWays(judge, [
    to({ enabled: "false" }, "L", "W"),
    to({ enabled: "true", priority: "3", batchSizeForSync: "10" }, "", ""),
    to(sales, "DL", "W"),
    to(sales, "L", "W", { removeInvalidUsersEnabled: "false" }),
    to({ customUserSearchFilter: "(&(ou=sales)(l=Bern))" }, "DL", "W", sales),
    to({ customUserSearchFilter: "(|(ou=sales)(ou=it))" }, "W", "DL", sales),
    to({ customUserSearchFilter: "(&(l=Bern)(!(ou=sales)))" }, "DLW", "DLW", sales),
    to({ searchScope: "2" }, "W", "DL"),
    to({ usersDn: "dc=org" }, "W", "DL", { searchScope: "2" }),
    to({ usersDn: "dc=org" }, "DLW", "DLW"),
    to({ userObjectClasses: "person, employee" }, "DL", "W"),
    to({ connectionUrl: "ldaps://b.example.org" }, "DLW", "DLW"),
    to({ connectionUrl: "ldap://a.example.org:389" }, "W", ""),
    to({ startTls: "true" }, "", "W", { connectionUrl: "ldap://a.example.org" }),
    to({ bindDn: "cn=reader" }, "DL", "DL"),
    to({ authType: "none" }, "DL", ""),
    to({ removeInvalidUsersEnabled: "false" }, "", "DL"),
    to({ trustEmail: "true" }, "W", ""),
    to({ validatePasswordPolicy: "true" }, "", "W"),
    to({ editMode: "WRITABLE" }, "W", ""),
    to({ editMode: "UNSYNCED" }, "W", ""),
    to({ syncRegistrations: "true" }, "W", "", { editMode: "WRITABLE" }),
    to({ allowKerberosAuthentication: "true" }, "W", "L"),
    to({ allowPasswordAuthentication: "true" }, "W", "L"),
    to({ kerberosRealm: "B" }, "LW", "LW", { kerberosRealm: "A" }),
    to({ usernameLDAPAttribute: "cn" }, "L", "L", { usernameLDAPAttribute: "uid" }),
    to({ bindCredential: "**********" }, "", "D"),
  ]);

  const mapper = (type: string, config = {}) => ({ id: type, name: type, type, providerType: "", config });
  testBothWays<ReturnType<typeof mapper>[]>(
    (before, after) => [
      ...federations.lostUsernameMapper(at, before, after),
      ...federations.droppedGroups(at, before, after, false),
      ...federations.lostAccountControl(at, before, after),
    ],
    [
      [[], [mapper("user-attribute-ldap-mapper", { "user.model.attribute": "username" })], "", "L"],
      [[], [mapper("group-ldap-mapper", { "drop.non.existing.groups.during.sync": "true" })], "D", ""],
      [[], [mapper("msad-user-account-control-mapper")], "", "W"],
    ],
  );

  test("a new one is a way in, and a deleted one takes its users along", () => {
    expect(
      [usual, { enabled: "false" }].map((config) => lettersOf(federations.providerRisks(at, undefined, config))),
    ).toEqual(["W", ""]);
    expect(["up to 2", undefined].map((users) => lettersOf(federations.deletionRisks(at, usual, users)))).toEqual([
      "DL",
      "L",
    ]);
  });
});
