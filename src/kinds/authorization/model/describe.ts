import { fieldsOf } from "../../../lib/policies/describe.js";
import { isRetired } from "../../../lib/policies/policy.js";
import { type Change, changeOf } from "../../../lib/reconcile/change.js";
import { shown } from "../../../lib/reconcile/diff.js";
import { isEmpty, withoutUndefined } from "../../../lib/util/collections.js";
import { type Comparison, changedSettings, type ObjectDifference, toChange } from "./differences.js";
import { SINGULAR } from "./objects.js";

const SETTINGS = { kind: "settings", name: "" };

/** The changes that the import makes. What is new shows all that was declared, defaults too. */
export function describeWrites({ current, target, declared, differing }: Comparison, isNewModel: boolean): Change[] {
  const changed = changedSettings(current.settings, target.settings);
  const difference = { before: current.settings, after: target.settings };
  const settings = changed.map((name) => changeOf(SETTINGS, difference, { kind: "setting", name }));
  const defaults = withoutUndefined({
    ...declared.settings,
    ...Object.fromEntries(changed.map((name) => [name, undefined])),
  });
  if (isNewModel && !isEmpty(defaults))
    settings.push({ ...changeOf(SETTINGS, { before: {}, after: defaults }), isSideEffect: true });
  const written = differing.flatMap(({ after, ...one }) =>
    after ? { ...one, after: { ...after, ...(!one.before && declared.explicitDefaults.get(after)) } } : [],
  );
  return [...settings, ...describeDifferences(written)];
}

export function describeDifferences(differing: ObjectDifference[]): Change[] {
  return differing.map((one) => {
    const [kind, name] = [SINGULAR[one.kind], shown(one.name)];
    return isRetired(one.name)
      ? changeOf({ kind: `leftover ${kind}`, name }, { before: {} }, toChange(one))
      : changeOf({ kind, name }, { before: fieldsOf(one.before), after: fieldsOf(one.after) }, toChange(one));
  });
}
