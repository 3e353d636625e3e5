// What saving some counts would change: first what may be a mistake, then the changes themselves.
import { h } from "../../core/dom.js";
import { counted, fixed, listed, nameOf, periodName } from "../../core/format.js";
import { notice, table } from "../../core/parts.js";
import { warningTexts } from "../../core/wording.js";
import { optionName } from "../options.js";

const MOST_PERIODS = 8;
const MOST_COUNTS = 50;

/** These tell of what every upload does. */
const ROUTINE = ["new_period", "new_series", "counts_carried_over", "expected_kept"];

/** @param {PeriodPreview[]} periods */
function knownCounts(periods) {
  const changing = periods.filter((period) => period.replaced > 0);
  if (changing.length === 0) return null;
  const all = d3.sum(changing, (period) => period.replaced);
  const changes = d3
    .sort(
      changing.flatMap(({ period, changes }) => changes.map((change) => ({ ...change, period }))),
      ({ before, after }) => -Math.abs((before ?? 0) - (after ?? 0)),
    )
    .slice(0, MOST_COUNTS);
  const where = changing.length === 1 ? `“${periodName(changing[0].period)}”` : counted(changing.length, "period");
  return h(
    "details",
    {},
    h("summary", {}, `This changes ${counted(all, "known count")} in ${where}`),
    table(changes, [
      ["Area", ({ area, name, series }) => [series && `${series}: `, nameOf({ id: area, name })], "text"],
      ["Period", (change) => periodName(change.period), "text"],
      ["Now", (change) => fixed(change.before)],
      ["After", (change) => fixed(change.after)],
    ]),
    all > changes.length && h("p", "caption", `And ${fixed(all - changes.length)} more, none larger.`),
  );
}

/**
 * @param {PeriodPreview[]} periods newest first
 * @param {boolean} several series. A period's figures are then only of those that change, so their sum would mislead
 */
function periodTable(periods, several) {
  /** @param {PeriodPreview} period */
  const cases = ({ is_new: isNew, cases_before: before, cases_after: after }) =>
    several ? d3.format("+,")(after - before) : (isNew ? "" : `${fixed(before)} → `) + fixed(after);
  /** @param {PeriodPreview} period */
  const reported = ({ reported, areas }) => (reported === areas ? "All" : `${fixed(reported)} of ${fixed(areas)}`);
  return [
    table(periods.slice(0, MOST_PERIODS), [
      ["Period", (one) => [periodName(one.period), one.is_new && h("span", "tag", "new")], "text"],
      ["Cases", cases],
      [several ? "Counts reported" : "Areas reported", reported],
    ]),
    periods.length > MOST_PERIODS &&
      h("p", "muted", `And ${counted(periods.length - MOST_PERIODS, "earlier period")}.`),
  ];
}

/** @param {Preview} preview */
export function previewView(preview) {
  const series = preview.series.filter((one) => one.is_new || one.cases_added + one.cases_removed > 0);
  const same = preview.series.filter((one) => !series.includes(one)).map((one) => one.series);
  const differing = preview.periods.filter(
    (one) => one.is_new || one.replaced > 0 || one.cases_before !== one.cases_after,
  );
  const periods = (differing.length > 0 ? differing : preview.periods).toReversed();
  // Only the series' figures have the cases without an area.
  const change =
    series.length > 0
      ? d3.sum(series, (one) => one.cases_added - one.cases_removed)
      : d3.sum(periods, (one) => one.cases_after - one.cases_before);
  const net =
    change === 0 ? "as many cases as now" : `${counted(Math.abs(change), "case")} ${change > 0 ? "more" : "fewer"}`;
  const doubts = warningTexts(preview, optionName, ROUTINE);
  return [
    h("h3", { role: "status" }, "Nothing is saved yet"),
    h("p", {}, "The study would have ", h("strong", {}, net), preview.as_of && `, as of ${preview.as_of}`, "."),
    preview.removal !== null && notice("danger", `${preview.removal} Is it the whole export?`),
    preview.periods.map(({ doubt }) => doubt !== null && notice("danger", `${doubt} Is its name right?`)),
    doubts.map((text) => notice("warning", text)),
    series.length > 0 &&
      table(series, [
        ["Series", (one) => [one.series, one.is_new && h("span", "tag", "new")], "text"],
        ["Cases added", (one) => fixed(one.cases_added)],
        ["Removed", (one) => fixed(one.cases_removed)],
      ]),
    same.length > 0 && h("p", "muted", `No change in ${listed(same)}.`),
    periods.length > 0 && periodTable(periods, preview.series.length > 0),
    knownCounts(periods),
    warningTexts(preview, optionName).map((text) => !doubts.includes(text) && h("p", "muted", text)),
  ];
}
