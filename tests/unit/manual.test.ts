import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { root } from "../../build/paths.js";

const manual = readdirSync(join(root, "docs"), { recursive: true })
  .filter((path) => path.endsWith(".md"))
  .map((path) => join("docs", path));
const pages = ["README.md", "CONTRIBUTING.md", "CHANGELOG.md", "SECURITY.md", "roles/extension/README.md", ...manual];

const proseOf = (page) => readFileSync(join(root, page), "utf8").replaceAll(/```.*?```/gs, "");

function linksIn(page) {
  const targets = [...proseOf(page).matchAll(/\]\(([^)\s]+)\)/g)].map(([, target]) => target);
  return targets
    .filter((target) => !target.includes("://"))
    .map((target) => {
      const [path, anchor] = target.split("#");
      return { target, file: path ? join(dirname(page), path) : page, anchor };
    });
}

/** As GitHub derives them from the headings. */
function anchorsIn(page) {
  const headings = [...proseOf(page).matchAll(/^#+ (.*)$/gm)].map(([, heading]) => heading.toLowerCase());
  return headings.map((heading) => heading.replaceAll(/[^\w -]/g, "").replaceAll(" ", "-"));
}

test.each(pages)("every link in %s leads to a file or a heading", (page) => {
  const isBroken = ({ file, anchor }) => !existsSync(join(root, file)) || (anchor && !anchorsIn(file).includes(anchor));
  expect(linksIn(page).filter(isBroken)).toEqual([]);
});

test("the README links to every page of the manual", () => {
  const linked = linksIn("README.md").map(({ file }) => file);
  expect(manual.filter((page) => !linked.includes(page))).toEqual([]);
});
