import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../build/paths.js";
import { samples } from "../support/samples.js";

test("exactly one sample stands for each kind, and one for a whole definition", () => {
  const kinds = readdirSync(join(root, "src/kinds")).filter((name) =>
    existsSync(join(root, "src/kinds", name, "kind.ts")),
  );
  expect(
    Object.values(samples)
      .map(({ kind }) => kind)
      .sort(),
  ).toEqual([...kinds, "definition"].sort());
});
