import { KEY_TYPE } from "../../lib/keycloak/components.js";
import { configValue } from "../../lib/parts/component.js";
import { flag, name, stateOption } from "../../lib/schema/common.js";
import type { Infer, Schema } from "../../lib/schema/schema.js";

const setting = (description: string, ...aliases: string[]): Schema => ({
  ...configValue,
  description,
  ...(aliases.length > 0 && { aliases }),
});
const secret = (description: string, alias: string): Schema => ({ ...setting(description, alias), secret: true });

const config = {
  type: "object",
  additionalProperties: configValue,
  spelling: "json",
  description:
    "Its settings. They merge by key, and empty text removes one. Any other setting of the provider goes by the server's key, such as `keystoreType`.",
  properties: {
    priority: setting("Of the active keys for one algorithm, the one with the highest number signs. A new key has 0."),
    active: setting("`false` makes it passive: it stops signing, but stays published, and its tokens stay valid."),
    enabled: setting("`false` withdraws it. Its tokens are refused until it is enabled again."),
    algorithm: setting(
      "One that its provider offers, such as `RS256`, `PS512`, `RSA-OAEP`, `HS512`, `ES384` or `ECDH_ES_A128KW`.",
    ),
    private_key: secret(
      "For `rsa` and `rsa-enc`: the key as PEM, PKCS#8 or PKCS#1. A typed `\\n` is a line break. The task compares it through its public half, and never shows it.",
      "privateKey",
    ),
    certificate: setting("That key's certificate as PEM. Without one, or with empty text, the server signs its own."),
    key_size: setting("For a generated RSA key: its bits. A new key has 2048.", "keySize"),
    secret_size: setting(
      "For a generated HMAC or AES key: its bytes. Where none is stored, the task assumes 128 for HMAC and 32 for AES.",
      "secretSize",
    ),
    elliptic_curve: setting(
      "For a generated key: `P-256`, `P-384` or `P-521`, or for EdDSA `Ed25519` or `Ed448`.",
      ...["ellipticCurve", "ecdsaEllipticCurveKey", "ecdhEllipticCurveKey", "eddsaEllipticCurveKey"],
    ),
    keystore: setting("For `java-keystore`: a file on the server, under its `data/REALM`."),
    key_alias: setting("The key's name in the keystore.", "keyAlias"),
    keystore_password: secret("The keystore's password.", "keystorePassword"),
    key_password: secret("The key's own password. For a new key it is the keystore's, when omitted.", "keyPassword"),
  },
} as const satisfies Schema;

export const schema = {
  type: "object",
  required: ["realm", "name"],
  properties: {
    realm: { ...name, aliases: ["parent_id", "parentId"], description: "The name of the realm." },
    state: stateOption("the key"),
    name: { ...name, description: "Finds the key. Beside `id`, it renames the key." },
    id: { type: "string", description: "Finds the key where several have one name." },
    provider_id: {
      ...name,
      aliases: ["providerId"],
      description:
        "Where the key comes from: `rsa` or `rsa-enc` for an imported one, `java-keystore`, `rsa-generated`, `rsa-enc-generated`, `hmac-generated`, `aes-generated`, `ecdsa-generated`, `ecdh-generated`, `eddsa-generated`, or a custom provider. A new key is `rsa`.",
    },
    config,
    force: {
      ...flag,
      default: false,
      description:
        "Allows a change that makes the server generate a new key, or that leaves the realm none to sign with. It also writes a keystore's passwords, on every run.",
    },
    update_password: {
      type: "string",
      enum: ["always", "on_create"],
      default: "always",
      description:
        "A keystore's passwords cannot be compared. `always` writes them with every other change, and when the server cannot load the key. `on_create` writes them only for a new key.",
    },
    provider_type: {
      type: "string",
      enum: [KEY_TYPE],
      aliases: ["providerType"],
      description: "The same for every key.",
    },
  },
} as const satisfies Schema;

export type Options = Infer<typeof schema>;
