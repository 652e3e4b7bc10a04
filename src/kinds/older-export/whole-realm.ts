import type { DefinitionContext } from "../../lib/export/section.js";

/** Whether the export also decides about what it omits, as in an import. Otherwise that stays as the realm has it. */
export function isWholeRealm({ isNewRealm, coversBuiltIns }: DefinitionContext): boolean {
  return isNewRealm || coversBuiltIns;
}
