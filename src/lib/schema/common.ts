// What the schemas of several modules have in common. An option adds its own `description`.

/** Keycloak's columns hold 255 characters. */
export const text = { type: "string", maxLength: 255 } as const;
/** For a map whose keys are stored in such a column. */
export const storedKeys = { propertyNames: { maxLength: text.maxLength } } as const;
export const name = { ...text, minLength: 1 } as const;
export const names = { type: "array", items: name } as const;
export const texts = { type: "array", items: { type: "string" } } as const;
export const groupPath = { type: "string", minLength: 1 } as const;
export const flag = { type: "boolean" } as const;

export const taskState = { type: "string", enum: ["present", "absent", "gathered"], default: "present" } as const;
export const entryState = { type: "string", enum: ["present", "absent"], default: "present" } as const;

/** A task's `state`. `gathers` is such as "the client", and `ofAbsent` a sentence on what `absent` does. */
export function stateOption(gathers: string, ofAbsent = ""): typeof taskState & { description: string } {
  const ofGathered = `\`gathered\` changes nothing, and returns ${gathers} as options of this module.`;
  return { ...taskState, description: `${ofAbsent} ${ofGathered}`.trim() };
}

const PRUNE_ALIASES = ["exclusive"] as const;

/** `prune` where a task manages one kind of thing. */
export const pruneFlag = { ...flag, default: false, aliases: PRUNE_ALIASES } as const;

interface PruneOption<Kind> {
  anyOf: readonly [typeof flag, { type: "array"; items: { type: "string"; enum: readonly Kind[] } }];
  aliases: typeof PRUNE_ALIASES;
}

/** `prune` where it manages several: a list of `kinds`, or `true` for all. */
export function pruneOption<const Kind extends string>(kinds: readonly Kind[]): PruneOption<Kind> {
  return { anyOf: [flag, { type: "array", items: { type: "string", enum: kinds } }], aliases: PRUNE_ALIASES };
}

export function prunedKinds<Kind>(given: boolean | Kind[] | undefined, kinds: readonly Kind[]): readonly Kind[] {
  return given === true ? kinds : given || [];
}
