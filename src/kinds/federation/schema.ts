import { FEDERATION_TYPE } from "../../lib/keycloak/components.js";
import { configValue } from "../../lib/parts/component.js";
import { maskedOptions } from "../../lib/reconcile/masked.js";
import { flag, name, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const config = { type: "object", additionalProperties: configValue, spelling: "json" } as const satisfies Schema;

const ignored = {
  parent_id: { type: "string", aliases: ["parentId"], description: "Ignored. The module finds the parent itself." },
  sub_type: { type: "string", aliases: ["subType"], description: "Ignored. An export has it." },
} as const satisfies Record<string, Schema>;

const mapper = {
  type: "object",
  properties: {
    name: { ...name, description: "The mapper's name, which finds it, among the server's default mappers too." },
    id: { type: "string", description: "Finds the mapper whatever its name." },
    provider_id: {
      ...name,
      aliases: ["providerId"],
      description: "Its type, such as `group-ldap-mapper`. Required for a new mapper.",
    },
    provider_type: {
      ...name,
      aliases: ["providerType"],
      description: "A new mapper is an `org.keycloak.storage.ldap.mappers.LDAPStorageMapper`.",
    },
    config: { ...config, description: "Its settings. They merge by key, and empty text removes one." },
    ...ignored,
    sub_components: {
      type: "object",
      additionalProperties: {},
      aliases: ["subComponents"],
      description: "Ignored. An export has it.",
    },
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  properties: {
    realm: { ...name, default: "master", description: "The realm that holds the provider." },
    state: stateOption("the provider"),
    name: { ...name, description: "Finds the provider. Beside `id`, it renames the provider." },
    id: { type: "string", maxLength: 36, description: "Finds the provider whatever its name. A new one gets this id." },
    provider_id: {
      ...name,
      aliases: ["providerId"],
      description:
        "Its type: `ldap`, `kerberos`, `sssd` or a custom one. Required for a new provider, and never changed.",
    },
    config: {
      ...config,
      properties: {
        bindCredential: {
          ...configValue,
          secret: true,
          aliases: ["bind_credential"],
          description: "The password of `bindDn`. `**********` keeps the stored one.",
        },
      },
      description:
        "Its settings by the server's keys, such as `usersDn`. They merge by key, and empty text removes one. Object classes and `connectionUrl` may be lists.",
    },
    config_defaults: {
      ...flag,
      description:
        "Whether a new provider gets community.general's defaults for omitted keys. It does, unless most values in `config` are lists, as an export's are. They turn on `enabled`, `importEnabled`, `pagination` and, without `startTls`, `connectionPooling`. They turn off Kerberos, periodic syncs, `startTls`, `trustEmail`, `syncRegistrations`, `validatePasswordPolicy` and `usePasswordModifyExtendedOp`. They set `authType: none`, `searchScope: 1` (one level), `priority: 0`, `batchSizeForSync: 1000`, `useTruststoreSpi: ldapsOnly` and `cachePolicy: DEFAULT`.",
    },
    mappers: {
      type: "array",
      items: mapper,
      description: "What the provider takes over from the directory. When omitted, all mappers stay.",
    },
    remove_unspecified_mappers: {
      ...flag,
      default: true,
      description:
        "Deletes the mappers that a given list of `mappers` omits. That includes Keycloak's defaults: `username`, `email`, `first name`, `last name`, `creation date`, `modify date`, `Kerberos principal attribute mapper`, and those for a vendor, such as `MSAD account controls`.",
    },
    test_connection: {
      ...flag,
      default: false,
      description:
        "Have the server bind to the directory with the task's settings first, and write nothing if that fails. This happens in check mode too.",
    },
    sync: {
      type: "string",
      enum: ["never", "on_change", "always"],
      default: "never",
      description:
        "When to import all users, and the mappers' groups and roles. The task tests the connection first, since Keycloak reports a sync from a dead directory as a success. It then waits for the sync. After a sync that was cut short, run once with `always`.",
    },
    bind_credential_update_mode: {
      type: "string",
      enum: ["always", "only_indirect"],
      description:
        "`always` is another way to write `rewrite_masked`. With `only_indirect`, the stored password is not tried against the directory.",
    },
    ...maskedOptions,
    provider_type: {
      type: "string",
      enum: [FEDERATION_TYPE],
      aliases: ["providerType"],
      description: "The same for every provider.",
    },
    ...ignored,
    sub_components: {
      type: "object",
      additionalProperties: { type: "array", items: mapper },
      aliases: ["subComponents"],
      description:
        "The mappers by their `provider_type`, as an export has them. They count where `mappers` is omitted.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
