// The build supplies these to each executable, for its own module.

declare module "realmkit:module" {
  const module: import("./define.js").Module;
  export default module;
}

declare module "realmkit:validator" {
  const validate: import("../ansible/options.js").Validator;
  export default validate;
}

/** What `loginSchema` makes of the module's schema, and its validator. */
declare module "realmkit:login-options" {
  export const schema: import("../ansible/schema.js").Schema;
  const validate: import("../ansible/options.js").Validator;
  export default validate;
}
