// The first page of a report on several periods or series: every signal of the run.
import { h } from "../core/dom.js";
import { counted, fixed, listed } from "../core/format.js";
import { notice, section, table } from "../core/parts.js";
import { hrefOf } from "../core/route.js";
import { curve } from "../signals/curve.js";
import { findingsOf } from "../signals/findings.js";
import { signalTable } from "../signals/view.js";
import { countOf, isUnfinished, percentOf, predictionOf, unitOf } from "../signals/words.js";

/** @param {SeriesFigure} figure */
export function testedOf(figure) {
  return figure.totals.slice(figure.first_tested);
}

/** @param {SeriesFigure} figure */
export function lastOf(figure) {
  return figure.totals[figure.totals.length - 1];
}

/** @param {SeriesFigure[]} figures */
function periodsOf(figures) {
  const steps = new Map(figures.flatMap(testedOf).map(([period, step]) => [period, step]));
  return d3.sort(steps.keys(), (period) => steps.get(period));
}

/**
 * As "14 signals in 3 of 8 series, from 2025-W01 to 2025-W52".
 * @param {SeriesFigure[]} figures
 */
export function runInWords(figures) {
  const found = findingsOf(figures.flatMap((figure) => figure.signals)).length;
  const signalling = figures.filter((figure) => figure.signals.length > 0).length;
  const periods = periodsOf(figures);
  const among = figures.length > 1 ? ` in ${signalling || "any"} of ${fixed(figures.length)} series` : "";
  const when = periods.length > 1 ? `from ${periods[0]} to ${periods.at(-1)}` : periods[0] && `in ${periods[0]}`;
  return `${found > 0 ? counted(found, "signal") : "No signal"}${among}${when ? `${among && ","} ${when}` : ""}`;
}

/** @param {SeriesFigure[]} figures */
function seriesTable(figures) {
  /** @param {SeriesFigure} figure */
  const name = ({ series }) => h("a", { href: hrefOf({ series: series ?? "" }) }, series);
  /** @param {CurvePoint} total */
  const cases = (total) => [
    total[2] > 0 ? countOf(total[3]) : "No count",
    isUnfinished(total) && h("span", "muted wide-only", ` (${percentOf(total[7] ?? 1)} complete)`),
  ];
  return table(
    d3.sort(figures, (figure) => d3.min(figure.signals, (signal) => signal.p) ?? 1),
    [
      ["Series", name, "text"],
      ["Signals", (figure) => fixed(findingsOf(figure.signals).length)],
      ["Last period", (figure) => lastOf(figure)[0], "number"],
      ["Cases", (figure) => cases(lastOf(figure))],
      ["Predicted", (figure) => (lastOf(figure)[4] === null ? "–" : predictionOf(lastOf(figure)[4] ?? 0))],
    ],
  );
}

/** @param {SeriesFigure} figure */
function wholeCurve(figure) {
  const signalled = new Set(figure.signals.map((signal) => signal.period));
  const last = lastOf(figure)[0];
  return [
    curve(
      figure.totals,
      ([period]) => signalled.has(period),
      signalled.size > 0 ? "A period with a signal" : "",
      1,
      true,
    ),
    h("p", "screen-only", h("a", { href: hrefOf({ period: last ?? "" }) }, `See ${last}, or choose another period`)),
  ];
}

/** @param {SeriesFigure[]} figures */
export function overview(figures) {
  const periods = periodsOf(figures);
  const unit = unitOf(figures[0].interval);
  const signals = d3.sort(
    figures.flatMap((figure) => figure.signals),
    (signal) => -periods.indexOf(signal.period),
    (signal) => signal.p,
  );
  const findings = findingsOf(signals);
  const now = findings.filter((finding) => finding.period === periods.at(-1)).length;
  const fresh = findings.filter((finding) => finding.status === "new").length;
  const tests = d3.sum(figures, (figure) => testedOf(figure).length);
  const byChance = d3.sum(figures, (figure) => testedOf(figure).length * figure.alarm_rate);
  const warned = d3.groups(
    figures.flatMap(({ series, warnings }) => warnings.map((text) => ({ series: series ?? "", text }))),
    ({ text }) => text,
  );
  return [
    h(
      "section",
      "answer",
      h("h2", findings.length > 0 ? "headline danger" : "headline", runInWords(figures)),
      h(
        "p",
        "lead",
        findings.length > 0 && periods.length > 1 && `New: ${fixed(fresh)}. In the last ${unit}: ${now || "none"}. `,
        `Without any outbreak, up to about ${d3.format(",.2~r")(byChance)} of these ${counted(tests, "test")} would give a signal.`,
      ),
    ),
    findings.length > 0 && section("Every signal", null, signalTable(signals, unit)),
    warned.map(([text, some]) =>
      notice("warning", some.length < figures.length && `${listed(some.map(({ series }) => series))}: `, text),
    ),
    figures.length > 1
      ? section("Each series", null, seriesTable(figures))
      : section("All cases", null, wholeCurve(figures[0])),
  ];
}
