// Where a value of a definition was written.
import type { JsonMap } from "../../lib/export/records.js";
import type { Problem } from "../../lib/task/problems.js";
import type { Parsed, Steps } from "../text/lines.js";

/** One document of a file, or of the option `definition`. */
export interface Source extends Pick<Parsed, "lineOf"> {
  /** The file's name, or `definition`. */
  name: string;
  /** Adopting wrote the file, and escaped each `$(` in it. */
  isAdopted?: boolean;
}

export interface Origin {
  source: Source;
  steps: Steps;
}

/** Some of a realm, or all of it, as one document has it. */
export interface Fragment {
  origin: Origin;
  record: JsonMap;
}

export function childOrigin({ source, steps }: Origin, ...further: Steps): Origin {
  return { source, steps: [...steps, ...further] };
}

/** As in `realm/clients/shop.yml, line 12`. */
export function describeOrigin({ source, steps }: Origin): string {
  const line = source.lineOf(steps);
  return line === undefined ? source.name : `${source.name}, line ${line}`;
}

/** `place` is a file, or a line of one, and so no option's path. */
export function problemAt(level: Problem["level"], place: string, text: string): Problem {
  return { level, path: "", subject: place, text };
}
