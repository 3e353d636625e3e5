// What the service understood of the files.
import { h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { facts, notice, problemList } from "../../core/parts.js";
import { warningTexts } from "../../core/wording.js";
import { proposals } from "./proposals.js";
import { controlName, inPageWords } from "./wording.js";

/**
 * @param {Check} check
 * @param {(options: Options) => void} adopt
 */
export function reading(check, adopt) {
  const { ok, problems, notes = [], periods = [], island_ids: islands = [] } = check;
  const warnings = warningTexts(check, controlName);
  const offered = proposals(check, adopt);
  if (!ok) {
    const listed = notice(
      "danger",
      problemList(problems.map((one) => ({ ...one, cause: inPageWords(one.cause), remedy: inPageWords(one.remedy) }))),
    );
    return offered.length > 0
      ? [
          h("h2", "verdict warning", check.questions?.length ? "The table leaves a question" : "One step from ready"),
          offered,
          h("details", {}, h("summary", {}, "Why it cannot be read as it is"), listed),
        ]
      : [
          h("h2", "verdict danger", `${counted(problems.length, "problem")} to fix`),
          h("p", "caption", "Add a file, change a choice, or correct a file and drop it in again."),
          listed,
        ];
  }
  const links = (check.edges ?? 0) > 0;
  return [
    warnings.length > 0
      ? h("h2", "verdict warning", `Ready, with ${counted(warnings.length, "warning")}`)
      : h("h2", "verdict good", "Ready to analyse"),
    facts([
      ["Areas", fixed(check.areas), check.matched != null && `${fixed(check.matched)} matched by id`],
      ["Cases", fixed(check.observed), check.expected != null && `${fixed(check.expected)} expected`],
      ["Missing", fixed(check.missing)],
      [
        "Links",
        fixed(check.edges),
        links && (check.components === 1 ? "all connected" : `in ${fixed(check.components)} pieces`),
      ],
      ["Islands", fixed(check.islands), links && islands.slice(0, 4).join(", ") + (islands.length > 4 ? ", …" : "")],
      ["Periods", fixed(Math.max(1, periods.length)), periods.length > 1 && `${periods[0]} to ${periods.at(-1)}`],
    ]),
    warnings.map((warning) => notice("warning", warning)),
    offered,
    h(
      "ul",
      "notes",
      notes.map((note) => h("li", {}, inPageWords(note))),
    ),
  ];
}
