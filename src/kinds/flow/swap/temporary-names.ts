import type { Flow } from "../../../lib/flows/model.js";
import { innerNames, type NameKind, nameKey, withInnerNames } from "../flow/names.js";

const PARTIAL = /^_partial_[0-9a-f]{8}$/;

/**
 * The names that a flow goes by during a swap. It is built as `ALIAS_SUFFIX_partial_ID`, and becomes `ALIAS_SUFFIX`
 * or `ALIAS` only once it has been read back. So a flow under either of those two names is always whole.
 */
export class TemporaryNames {
  readonly temporary: string;

  constructor(
    readonly alias: string,
    readonly suffix: string,
  ) {
    this.temporary = alias + suffix;
  }

  partial(flowId: string): string {
    return `${this.temporary}_partial_${flowId.slice(0, 8)}`;
  }

  isPartial(alias: string): boolean {
    return alias.startsWith(this.temporary) && PARTIAL.test(alias.slice(this.temporary.length));
  }

  isRelated(alias: string): boolean {
    return alias === this.alias || alias === this.temporary || this.isPartial(alias);
  }

  /** Gives each sub-flow and config the suffix, as often as it takes to avoid the `taken` name keys. */
  addSuffix(flow: Flow, taken: Iterable<string>): Flow {
    const unavailable = new Set([
      ...taken,
      ...innerNames(flow).map(nameKey),
      nameKey({ kind: "flow", alias: this.temporary }),
    ]);
    const chosen = new Map<string, string>();
    return withInnerNames(flow, (kind: NameKind, declared: string): string => {
      let alias = chosen.get(nameKey({ kind, alias: declared }));
      if (alias !== undefined) return alias;
      alias = declared + this.suffix;
      while (unavailable.has(nameKey({ kind, alias }))) alias += this.suffix;
      unavailable.add(nameKey({ kind, alias }));
      chosen.set(nameKey({ kind, alias: declared }), alias);
      return alias;
    });
  }

  /** The temporary flow as it was declared. */
  removeSuffix(flow: Flow): Flow {
    const strip = (_kind: NameKind, alias: string): string =>
      alias.endsWith(this.suffix) && alias !== this.suffix ? strip(_kind, alias.slice(0, -this.suffix.length)) : alias;
    return { ...withInnerNames(flow, strip), alias: this.alias };
  }
}
