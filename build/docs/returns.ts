import type { Documentation, ReturnValue } from "../../src/modules/common/documentation.js";

/** The keys of every module's result. */
export const sharedReturnValues: Record<string, ReturnValue> = {
  msg: { description: "What happened, or why the task failed and what to do.", type: "str", returned: "always" },
  changes: {
    description:
      "What changed, or would in check mode, each as `action`, `kind` and `name`. After a failure, what was written before it.",
    type: "list",
    elements: "dict",
    returned: "always",
  },
  risks: {
    description: "What the changes do to access and data, each as `risk`, `kind`, `name` and `reason`.",
    type: "list",
    elements: "dict",
    returned: "on success, and when `refuse_risks` fails the task",
    versionAdded: "0.3.0",
  },
  errors: {
    description: "Each mistake in the task, with its option path.",
    type: "list",
    elements: "str",
    returned: "when the task is refused",
  },
};

export function returnValues(documentation: Documentation): Record<string, ReturnValue> {
  return { ...sharedReturnValues, ...documentation.returns };
}
