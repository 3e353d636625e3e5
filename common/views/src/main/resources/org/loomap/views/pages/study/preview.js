// What saving some counts would change.
import { h } from "../../core/dom.js";
import { counted, fixed, nameOf, periodName } from "../../core/format.js";
import { notice, table } from "../../core/parts.js";
import { warningTexts } from "../../core/wording.js";
import { optionName } from "../options.js";

/** @param {PeriodPreview} period */
function replaced({ period, replaced, changes }) {
  return [
    notice("warning", `This changes the known count of ${counted(replaced, "area")} in “${periodName(period)}”.`),
    h(
      "div",
      "limited",
      table(changes, [
        ["Area", ({ area, name, series }) => [series && `${series}: `, nameOf({ id: area, name })], "text"],
        ["Now", (change) => fixed(change.before)],
        ["After saving", (change) => fixed(change.after)],
      ]),
    ),
    replaced > changes.length && h("p", "muted", `And ${fixed(replaced - changes.length)} smaller changes.`),
  ];
}

/** @param {Preview} preview */
export function previewView(preview) {
  const { periods } = preview;
  const changing = periods.filter((period) => period.replaced > 0);
  return [
    h("h3", {}, "Nothing is saved yet"),
    preview.removal !== null && notice("danger", `${preview.removal} Is it the whole export?`),
    preview.series.length > 0 &&
      h(
        "div",
        "limited",
        table(preview.series, [
          ["Series", (one) => [one.series, one.is_new && h("span", "tag", "new")], "text"],
          ["Cases added", (one) => fixed(one.cases_added)],
          ["Removed", (one) => fixed(one.cases_removed)],
        ]),
      ),
    periods.map(({ doubt }) => doubt !== null && notice("danger", `${doubt} Is its name right?`)),
    h(
      "div",
      "limited",
      table(periods, [
        ["Period", (one) => [periodName(one.period), one.is_new && h("span", "tag", "new")], "text"],
        ["Cases", (one) => (one.is_new ? "" : `${fixed(one.cases_before)} → `) + fixed(one.cases_after)],
        ["Areas reported", (one) => `${fixed(one.reported)} of ${fixed(one.areas)}`],
      ]),
    ),
    changing.length === 1 && replaced(changing[0]),
    changing.length > 1 &&
      notice(
        "warning",
        `This changes ${counted(
          d3.sum(changing, (one) => one.replaced),
          "known count",
        )} in ${counted(changing.length, "period")}.`,
      ),
    warningTexts(preview, optionName).map((warning) => notice("info", warning)),
  ];
}
