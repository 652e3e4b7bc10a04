/** The build supplies each executable with the validator of its own module's schema. */
declare module "realmkit:validator" {
  const validate: import("../ansible/options.js").Validator;
  export default validate;
}
