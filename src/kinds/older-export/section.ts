// Makes a definition mean what the server's import would make of it. It goes first, so the kinds see only today's forms.
import { ANYTHING } from "../../lib/export/schema.js";
import type { Section } from "../../lib/export/section.js";
import { dropLeftovers } from "./leftovers.js";
import { declareNamedRoles, dropUnfitScopes, dropUnknownAdminRoles } from "./loose-names.js";
import { SUCCESSORS, skipOldKeys, takeOldKeys, UNUSED_KEYS } from "./old-keys.js";
import {
  emptyAccountRoles,
  fillLogoutUris,
  joinDefaultGroups,
  markUnlistedScopesAbsent,
  unregisterUnlistedActions,
} from "./omissions.js";
import { upgrade } from "./upgrades/index.js";

export const section: Section = {
  keys: Object.fromEntries([...Object.keys(SUCCESSORS), ...UNUSED_KEYS].map((key) => [key, ANYTHING])),

  prepare: takeOldKeys,

  adapt(context) {
    skipOldKeys(context);
    if (!("keycloakVersion" in context.definition)) return;
    upgrade(context);
    dropLeftovers(context);
    declareNamedRoles(context);
    dropUnknownAdminRoles(context);
    dropUnfitScopes(context);
    unregisterUnlistedActions(context);
    markUnlistedScopesAbsent(context);
    fillLogoutUris(context);
    emptyAccountRoles(context);
    joinDefaultGroups(context);
  },
};
