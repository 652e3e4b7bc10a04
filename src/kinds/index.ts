// The kinds that a definition has, in the order of writing: whatever one refers to is there by then.
import type { Section } from "../lib/export/section.js";
import { section as adminPermission } from "./admin-permission/section.js";
import { section as authorization } from "./authorization/section.js";
import { section as client } from "./client/section/section.js";
import { section as clientScope } from "./client-scope/section.js";
import { section as component } from "./component/section.js";
import { section as federation } from "./federation/section.js";
import { section as flow } from "./flow/section/section.js";
import { section as group } from "./group/section.js";
import { section as identityProvider } from "./identity-provider/section.js";
import { section as key } from "./key/section.js";
import { section as olderExport } from "./older-export/section.js";
import { section as organization } from "./organization/section.js";
import { section as realm } from "./realm/section/section.js";
import { section as requiredAction } from "./required-action/section.js";
import { section as role } from "./role/section.js";
import { section as user } from "./user/section/section.js";
import { section as userProfile } from "./user-profile/section.js";
import { section as workflow } from "./workflow/section.js";

export const SECTIONS: Section[] = [
  olderExport,
  clientScope,
  flow,
  client,
  role,
  group,
  identityProvider,
  federation,
  requiredAction,
  userProfile,
  realm,
  user,
  organization,
  authorization,
  workflow,
  adminPermission,
  component,
  key,
];
