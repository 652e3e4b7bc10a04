/** Its message never quotes the definition, which may hold secrets. */
export class BadDefinition extends Error {}
