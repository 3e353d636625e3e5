// What the service understood of the files.
import { h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { facts, notice, problemList } from "../../core/parts.js";
import { warningTexts } from "../../core/wording.js";
import { proposals } from "./proposals.js";
import { sketchView } from "./sketch.js";
import { controlName, inPageWords } from "./wording.js";

/** @typedef {Partial<import("./likeliest.js").Likeliest>} Known */

/**
 * Counts of several periods or series can be added up on purpose, so the service accepts that.
 * @param {Check} check
 * @param {Options} options
 * @param {Known} known
 */
function pooled({ periods = [] }, { task, where = [] }, { spansTime, series }) {
  const chosen = [where].flat().some((condition) => String(condition).startsWith(`${series}=`));
  return [
    spansTime &&
      periods.length <= 1 &&
      "The table runs over time, but all its cases are added into one period. To keep them apart, give a column the role “Period”.",
    series &&
      task !== "detect" &&
      !chosen &&
      `The values of '${series}' are added together. Watch for outbreaks to keep them apart, or keep one with “Choose rows”.`,
  ].filter((doubt) => typeof doubt === "string");
}

/** @param {Check} check */
function figures(check) {
  const { periods = [], island_ids: named = [], cases_left_out: leftOut = 0, edges, islands, components = 1 } = check;
  const beside =
    leftOut > 0 ? `${fixed(leftOut)} left out` : check.expected != null && `${fixed(check.expected)} expected`;
  /** @type {[Child, Child, Child?][]} */
  const all = [
    ["Cases", fixed(d3.sum(check.counts?.curve ?? [], (period) => period[3])), beside],
    ["Periods", fixed(Math.max(1, periods.length)), periods.length > 1 && `${periods[0]} to ${periods.at(-1)}`],
    ["Areas", fixed(check.areas), check.matched != null && `${fixed(check.matched)} matched by id`],
  ];
  if (check.missing) all.push(["Missing counts", fixed(check.missing)]);
  if (edges && components > 1) all.push(["Pieces of the map", fixed(components)]);
  if (edges && islands)
    all.push(["Islands", fixed(islands), named.slice(0, 4).join(", ") + (islands > 4 ? ", …" : "")]);
  return facts(all);
}

/**
 * @param {Check} check
 * @param {Options} options that it was read with
 * @param {Known} known
 * @param {(options: Options) => void} adopt
 */
export function reading(check, options, known, adopt) {
  const { ok, problems, notes = [], counts } = check;
  /** @param {string} text */
  const worded = (text) => inPageWords(text, [check.columns, check.population_columns, check.boundary_properties]);
  /** @type {(tone: string, text: string) => Child} */
  const verdict = (tone, text) => h("h2", { class: `verdict ${tone}`, "aria-live": "polite" }, text);
  const offered = proposals(check, worded, adopt);
  if (!ok) {
    const listed = notice(
      "danger",
      problemList(problems.map((one) => ({ ...one, cause: worded(one.cause), remedy: worded(one.remedy) }))),
    );
    return offered.length > 0
      ? [
          verdict("warning", check.questions?.length ? "The table leaves a question" : "One step from ready"),
          offered,
          h("details", {}, h("summary", {}, "Why it cannot be read as it is"), listed),
        ]
      : [
          verdict("danger", `${counted(problems.length, "problem")} to fix`),
          h("p", "caption", "Add a file, change a choice, or correct a file and drop it in again."),
          listed,
        ];
  }
  const doubts = pooled(check, options, known);
  const warnings = warningTexts(check, controlName).map(worded);
  return [
    doubts.length > 0 || offered.length > 0
      ? verdict("warning", "Check how it is read")
      : warnings.length > 0
        ? verdict("warning", `Ready, with ${counted(warnings.length, "warning")}`)
        : verdict("good", options.task === "detect" ? "Ready to watch" : "Ready to analyse"),
    known.reasons && h("p", "caption", worded(known.reasons)),
    [...doubts, ...warnings].map((warning) => notice("warning", warning)),
    offered,
    figures(check),
    counts && sketchView(counts),
    h(
      "ul",
      "notes",
      notes.map((note) => h("li", {}, worded(note))),
    ),
  ];
}
