// The benchmark's results as Markdown. A measured row has `results`: for each contender its `runs` and `requests`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { table, withSection } from "../../build/docs/markdown.js";
import { root } from "../../build/paths.js";

const LABELS = {
  playbook: "our playbook",
  oneFile: "our playbook, from one file",
  debug: "a playbook of one debug task",
  executable: "our executable",
  exact: "our executable with exact",
  earlier: "the other release",
  legacy: "community.general",
  floor: "floor",
};

const DETAILS = ["Work", "By", "Median, s", "Range, s", "Times the floor", "Requests", "Peak MB"];
const HEADLINES = ["Playbook", "Seconds", "Requests", "With community.general, s", "Times faster"];

const secondsOf = ({ runs }) => runs.map(({ seconds }) => seconds).sort((one, other) => one - other);
const median = (result) => secondsOf(result)[Math.floor(result.runs.length / 2)];

export function detailLines({ title, work, results }) {
  const names = Object.keys(LABELS).filter((name) => results[name]);
  return names.map((name, index) => {
    const result = results[name];
    const seconds = secondsOf(result);
    const isScaled = name === "legacy" && work.legacyScale;
    return [
      index === 0 ? title : "",
      isScaled ? `${LABELS[name]}, scaled from ${work.legacyTasks.length}` : LABELS[name],
      median(result).toFixed(2),
      seconds.length > 1 ? `${seconds[0].toFixed(2)}–${seconds.at(-1).toFixed(2)}` : "one run",
      name === "floor" || !results.floor ? "" : (median(result) / median(results.floor)).toFixed(2),
      String(result.requests),
      name === "floor" ? "" : String(Math.round(Math.max(...result.runs.map(({ megabytes }) => megabytes)))),
    ];
  });
}

function headlineOf({ title, work, results: { playbook, legacy } }) {
  const scaled = work.legacyScale ? " (scaled)" : "";
  const comparison = legacy
    ? [median(legacy).toFixed(1) + scaled, (median(legacy) / median(playbook)).toFixed(1)]
    : ["", ""];
  return [title.replace(/^Tenfold: a/, "A"), median(playbook).toFixed(1), String(playbook.requests), ...comparison];
}

export function detailsTable(measured) {
  return table(DETAILS, measured.flatMap(detailLines));
}

/** Replaces the manual's figures. `machine` says what they were measured on. */
export function writeFigures(measured, machine) {
  const headlines = measured.filter(({ headline }) => headline).sort((one, other) => one.headline - other.headline);
  const pages = {
    "docs/guides/performance.md": table(HEADLINES, headlines.map(headlineOf)),
    "docs/contributing/benchmark.md": detailsTable(measured),
  };
  for (const [page, figures] of Object.entries(pages)) {
    const path = join(root, page);
    writeFileSync(path, withSection(readFileSync(path, "utf8"), "figures", `${figures}\n\nMeasured on ${machine}.`));
  }
}
