/** `validator:NAME` is the validator of that module's options, which the build compiles. */
declare module "validator:*" {
  const validate: import("./check.js").Validator;
  export default validate;
}
