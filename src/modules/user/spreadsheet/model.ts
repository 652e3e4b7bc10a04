/** A row of `users` before the schema has judged it, with where its values come from. */
export interface Row {
  options: unknown;
  /** In the file. */
  line?: number;
  /** From a path within the row, such as `groups[1]`, to the header of its column. */
  columns?: ReadonlyMap<string, string>;
  /** From a path within the row to the path within `users_defaults` that filled it. */
  inherited?: ReadonlyMap<string, string>;
}

/** A mistake or a warning about the file. */
export interface Finding {
  line?: number;
  column?: string;
  problem: string;
}
