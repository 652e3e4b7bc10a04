// The one list of what each sort of object names. It serves the checks that a name exists, and the warnings of what a
// rename or a deletion leaves pointing at nothing.

export * from "./holders.js";
export * from "./missing.js";
export * from "./reference.js";
export * from "./rewrite.js";
