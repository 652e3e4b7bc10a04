export interface ReturnValue {
  description: string;
  type: "str" | "bool" | "int" | "list" | "dict";
  elements?: "str" | "dict";
  returned: string;
  sample?: unknown;
  /** The release that added the key, where that is later than its module. */
  versionAdded?: string;
}

/** What a module's `documentation.ts` exports. With its schema, it is all that the generated files are made from. */
export interface Documentation {
  /** One line, without a full stop. */
  summary: string;
  /** The release that added the module. */
  versionAdded: string;
  /** Paragraphs. Text in `backticks` is shown as code. */
  description: string[];
  notes?: string[];
  /** Other names in this collection that lead to the module. */
  redirects?: string[];
  /** Tasks, as YAML. */
  examples: string;
  /** Beside `msg`, `changes`, `risks` and `errors`, which every module has. */
  returns: Record<string, ReturnValue>;
}

// The keys that many modules return.

export function endState(description: string): ReturnValue {
  return { description, type: "dict", returned: "always" };
}

export function gathered(description: string): ReturnValue {
  return { description, type: "dict", returned: "with state=gathered" };
}

/** `subject` is such as "client". `proposed` says what of it the task gives. */
export function existingAndProposed(subject: string, proposed: string): Record<string, ReturnValue> {
  const common = { type: "dict", returned: "unless state=gathered" } as const;
  return {
    existing: { description: `The ${subject} before the task, in the same form.`, ...common },
    proposed: { description: `${proposed}, in the same form.`, ...common },
  };
}
