import type { Identity, Login } from "../connection/login.js";
import { AdminPermissionsAPI } from "./admin-permissions.js";
import { AuthorizationAPI } from "./authorization.js";
import { ClientScopesAPI } from "./client-scopes.js";
import { type Client, ClientsAPI } from "./clients.js";
import { ComponentsAPI } from "./components.js";
import { Connection, type Preview } from "./connection.js";
import { CredentialsAPI } from "./credentials.js";
import { FederationsAPI } from "./federations.js";
import { FlowsAPI } from "./flows.js";
import { GroupMembersAPI } from "./group-members.js";
import { GroupsAPI } from "./groups.js";
import { IdentityLinksAPI } from "./identity-links.js";
import { IdentityProvidersAPI } from "./identity-providers.js";
import { LocalizationAPI } from "./localization.js";
import { MarksAPI } from "./marks.js";
import { OrganizationsAPI } from "./organizations.js";
import { RealmAPI } from "./realm.js";
import { RequiredActionsAPI } from "./required-actions.js";
import { RolesAPI } from "./roles.js";
import { ScopeMappingsAPI } from "./scope-mappings.js";
import { ServerInfoAPI } from "./server-info.js";
import { UserProfileAPI } from "./user-profile.js";
import { UsersAPI } from "./users.js";
import { WorkflowsAPI } from "./workflows.js";

/** The modules' one way to a realm on a server: a field per area. */
export class KeycloakAPI {
  readonly clients: ClientsAPI;
  readonly clientScopes: ClientScopesAPI;
  readonly components: ComponentsAPI;
  readonly credentials: CredentialsAPI;
  readonly federations: FederationsAPI;
  readonly flows: FlowsAPI;
  readonly groupMembers: GroupMembersAPI;
  readonly groups: GroupsAPI;
  readonly identityLinks: IdentityLinksAPI;
  readonly identityProviders: IdentityProvidersAPI;
  readonly localization: LocalizationAPI;
  readonly marks: MarksAPI;
  readonly organizations: OrganizationsAPI;
  readonly realm: RealmAPI;
  readonly roles: RolesAPI;
  readonly userProfile: UserProfileAPI;
  readonly users: UsersAPI;
  readonly workflows: WorkflowsAPI;
  readonly requiredActions: RequiredActionsAPI;
  readonly serverInfo: ServerInfoAPI;
  readonly serverUrl: string;
  private readonly connection: Connection;

  constructor(login: Login) {
    this.serverUrl = login.transport.settings.url;
    this.connection = new Connection(login);
    this.clients = new ClientsAPI(this.connection);
    this.clientScopes = new ClientScopesAPI(this.connection);
    this.components = new ComponentsAPI(this.connection);
    this.credentials = new CredentialsAPI(this.connection);
    this.federations = new FederationsAPI(this.connection);
    this.flows = new FlowsAPI(this.connection);
    this.groupMembers = new GroupMembersAPI(this.connection);
    this.groups = new GroupsAPI(this.connection);
    this.identityLinks = new IdentityLinksAPI(this.connection);
    this.identityProviders = new IdentityProvidersAPI(this.connection);
    this.localization = new LocalizationAPI(this.connection);
    this.marks = new MarksAPI(this.connection);
    this.organizations = new OrganizationsAPI(this.connection);
    this.realm = new RealmAPI(this.connection);
    this.roles = new RolesAPI(this.connection);
    this.userProfile = new UserProfileAPI(this.connection);
    this.users = new UsersAPI(this.connection);
    this.workflows = new WorkflowsAPI(this.connection);
    this.requiredActions = new RequiredActionsAPI(this.connection);
    this.serverInfo = new ServerInfoAPI(this.connection);
  }

  adminPermissionsOf(clientUuid: string): AdminPermissionsAPI {
    return new AdminPermissionsAPI(this.connection, clientUuid);
  }

  authorizationOf(client: Client): AuthorizationAPI {
    return new AuthorizationAPI(this.connection, client);
  }

  scopeMappingsOf(kind: "clients" | "clientScopes"): ScopeMappingsAPI {
    return new ScopeMappingsAPI(this.connection, kind);
  }

  /** From now on every read goes through `preview`, until this is called without one. */
  preview(preview: Preview | undefined): void {
    this.connection.preview = preview;
  }

  identity(): Promise<Identity> {
    return this.connection.login.identity();
  }
}
