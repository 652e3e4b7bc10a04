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
import { kind as clientAuthz } from "../../kinds/authorization/kind.js";
import { schema as clientAuthzSchema } from "../../kinds/authorization/schema.js";
import { kind as client } from "../../kinds/client/kind.js";
import { schema as clientSchema } from "../../kinds/client/schema.js";
import { kind as clientscope } from "../../kinds/client-scope/kind.js";
import { schema as clientscopeSchema } from "../../kinds/client-scope/schema.js";
import { kind as userFederation } from "../../kinds/federation/kind.js";
import { schema as userFederationSchema } from "../../kinds/federation/schema.js";
import { kind as authenticationV2 } from "../../kinds/flow/kind.js";
import { schema as authenticationV2Schema } from "../../kinds/flow/schema.js";
import { kind as group } from "../../kinds/group/kind.js";
import { schema as groupSchema } from "../../kinds/group/schema.js";
import { kind as identityProvider } from "../../kinds/identity-provider/kind.js";
import { schema as identityProviderSchema } from "../../kinds/identity-provider/schema.js";
import { kind as realm } from "../../kinds/realm/kind.js";
import { schema as realmSchema } from "../../kinds/realm/schema.js";
import { kind as authenticationRequiredActions } from "../../kinds/required-action/kind.js";
import { schema as authenticationRequiredActionsSchema } from "../../kinds/required-action/schema.js";
import { kind as role } from "../../kinds/role/kind.js";
import { schema as roleSchema } from "../../kinds/role/schema.js";
import { kind as user } from "../../kinds/user/kind.js";
import { schema as userSchema } from "../../kinds/user/schema.js";
import { kind as userprofile } from "../../kinds/user-profile/kind.js";
import { schema as userprofileSchema } from "../../kinds/user-profile/schema.js";
import type { CommonOptions, Gathered, Kind } from "../../lib/reconcile/kind.js";
import type { Validator } from "../../lib/schema/check.js";
import type { Schema } from "../../lib/schema/schema.js";

export { initialClient, SERVERS_ATTRIBUTES } from "../../kinds/client/kind.js";
export { beyondNewRealm } from "../../kinds/required-action/kind.js";
export { beyondNewProfile } from "../../kinds/user-profile/kind.js";

type Module = [resource: Kind<CommonOptions, unknown, unknown, unknown, Gathered>, schema: Schema, validate: Validator];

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
export type CurrentOf<Name extends ModuleName> = Awaited<ReturnType<(typeof MODULES)[Name][0]["blank"]>>;
