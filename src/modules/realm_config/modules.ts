// The modules whose resources do the work. This is the one place where a module imports others.
import validateAuthenticationRequiredActions from "validator:authentication_required_actions";
import validateAuthenticationV2 from "validator:authentication_v2";
import validateClient from "validator:client";
import validateClientAuthz from "validator:client_authz";
import validateClientscope from "validator:clientscope";
import validateGroup from "validator:group";
import validateIdentityProvider from "validator:identity_provider";
import validateRealm from "validator:realm";
import validateRole from "validator:role";
import validateUser from "validator:user";
import validateUserFederation from "validator:user_federation";
import validateUserprofile from "validator:userprofile";
import type { CommonOptions, Resource } from "../../lib/reconcile/resource.js";
import type { Validator } from "../../lib/schema/check.js";
import type { Schema } from "../../lib/schema/schema.js";
import { schema as authenticationRequiredActionsSchema } from "../authentication_required_actions/options.js";
import { resource as authenticationRequiredActions } from "../authentication_required_actions/resource.js";
import { schema as authenticationV2Schema } from "../authentication_v2/options.js";
import { resource as authenticationV2 } from "../authentication_v2/resource.js";
import { schema as clientSchema } from "../client/options.js";
import { resource as client } from "../client/resource.js";
import { schema as clientAuthzSchema } from "../client_authz/options.js";
import { resource as clientAuthz } from "../client_authz/resource.js";
import { schema as clientscopeSchema } from "../clientscope/options.js";
import { resource as clientscope } from "../clientscope/resource.js";
import { schema as groupSchema } from "../group/options.js";
import { resource as group } from "../group/resource.js";
import { schema as identityProviderSchema } from "../identity_provider/options.js";
import { resource as identityProvider } from "../identity_provider/resource.js";
import { schema as realmSchema } from "../realm/options.js";
import { resource as realm } from "../realm/resource.js";
import { schema as roleSchema } from "../role/options.js";
import { resource as role } from "../role/resource.js";
import { schema as userSchema } from "../user/options.js";
import { resource as user } from "../user/resource.js";
import { schema as userFederationSchema } from "../user_federation/options.js";
import { resource as userFederation } from "../user_federation/resource.js";
import { schema as userprofileSchema } from "../userprofile/options.js";
import { resource as userprofile } from "../userprofile/resource.js";

export { beyondNewRealm } from "../authentication_required_actions/resource.js";
export { initialClient, SERVERS_ATTRIBUTES } from "../client/resource.js";
export { beyondNewProfile } from "../userprofile/resource.js";

type Module = [resource: Resource<CommonOptions, unknown, unknown>, schema: Schema, validate: Validator];

export const MODULES = {
  authentication_required_actions: [
    authenticationRequiredActions,
    authenticationRequiredActionsSchema,
    validateAuthenticationRequiredActions,
  ],
  authentication_v2: [authenticationV2, authenticationV2Schema, validateAuthenticationV2],
  client: [client, clientSchema, validateClient],
  client_authz: [clientAuthz, clientAuthzSchema, validateClientAuthz],
  clientscope: [clientscope, clientscopeSchema, validateClientscope],
  group: [group, groupSchema, validateGroup],
  identity_provider: [identityProvider, identityProviderSchema, validateIdentityProvider],
  realm: [realm, realmSchema, validateRealm],
  role: [role, roleSchema, validateRole],
  user: [user, userSchema, validateUser],
  user_federation: [userFederation, userFederationSchema, validateUserFederation],
  userprofile: [userprofile, userprofileSchema, validateUserprofile],
} satisfies Record<string, Module>;

export type ModuleName = keyof typeof MODULES;

export const moduleNamed = (name: ModuleName): Module => MODULES[name];

/** What the module's resource reads from the server. */
export type CurrentOf<Name extends ModuleName> = ReturnType<(typeof MODULES)[Name][0]["blank"]>;
