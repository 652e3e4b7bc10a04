import type { Meanings } from "../../lib/util/suggest.js";

const anyOf = (words: string): RegExp => new RegExp(`^(?:${words.split(" ").join("|")})$`);

/** What people write for an option or a choice of any module. An entry counts only where its name is valid. */
export const OPTION_MEANINGS: Meanings = {
  // A flow's step.
  providerId: anyOf("provider authenticator authenticatorid execution flowtype"),
  subFlow: anyOf("flow flowalias subflowalias subflowname"),
  subFlowType: anyOf("type"),
  authenticationExecutions: anyOf("steps executions authenticators children subflows flows"),
  authenticationConfig: anyOf("config configuration settings authenticatorconfig"),
  requirement: anyOf("required mode"),
  bindings: anyOf("bind binding bindto"),

  // A user.
  username: anyOf("name user login loginname uid account"),
  first_name: anyOf("givenname forename"),
  last_name: anyOf("surname familyname sn"),
  email: anyOf("mail emailaddress"),
  email_verified: anyOf("verified emailconfirmed"),
  enabled: anyOf("active isactive isenabled"),
  credentials: anyOf("password passwd userpassword initialpassword temporarypassword"),
  value: anyOf("password secret"),
  values: anyOf("value"),
  temporary: anyOf("temp mustchange"),
  groups: anyOf("group memberof membership memberships grouppaths"),
  realm_roles: anyOf("role roles"),
  required_actions: anyOf("actions"),
  federated_identities: anyOf("identities identityproviders idps links"),
  attributes: anyOf("attrs properties metadata"),

  // Passwords.
  rules: anyOf("requirements passwordrules policies (min|max)?length"),
  policy: anyOf("passwordpolicy policystring"),
  accepted: anyOf("valid ok allowed accept pass passes"),

  // Authorization.
  client_id: anyOf("client clientname resourceserver"),
  uris: anyOf("uri urls? paths?"),
  decision_strategy: anyOf("strategy"),
  enforcement_mode: anyOf("mode enforcement"),
  decision: anyOf("result effect outcome"),
  pattern: anyOf("regex regexp"),
  user: anyOf("username"),

  // Any module.
  alias: anyOf("name flow flowname flowalias"),
  path: anyOf("name group groupname grouppath"),
  realm: anyOf("realmname realmid tenant"),
  state: anyOf("ensure status"),
  description: anyOf("desc comment"),
  expect: anyOf("tests? asserts? assertions samples checks verify expectations"),
  prune: anyOf("purge replace exact authoritative removeunlisted"),
  concurrency: anyOf("parallel parallelism threads workers"),
  auth_keycloak_url: anyOf("(keycloak|server|base|auth|api)url host hostname server endpoint"),
  auth_username: anyOf("(admin|auth|login|keycloak)?user(name)?"),
  auth_password: anyOf("(admin|auth|login|keycloak)?pass(word|wd)?"),
  auth_realm: anyOf("(admin|login|user)realm"),
  auth_client_secret: anyOf("clientsecret secret"),
  auth_client_id: anyOf("clientid"),
  token: anyOf("(access|auth|bearer|api)token"),
  validate_certs: anyOf("(ssl|tls)verify verify(ssl|tls|certs?) validate(ssl|tls) insecure"),
  ca_path: anyOf("ca(certs?|file|bundle)"),
  connection_timeout: anyOf("(request|read|http)?timeout"),
  http_agent: anyOf("useragent"),

  // Choices.
  present: anyOf("created? exists? add updated?"),
  absent: anyOf("deleted? removed?"),
  gathered: anyOf("get list read info query"),
  permit: anyOf("allow(ed)? grant(ed)?"),
};
