// What follows the overview on paper: each series' last period, and the earlier periods that had a signal.
import { drawNow, h } from "../core/dom.js";
import { counted, fixed } from "../core/format.js";
import { notice } from "../core/parts.js";
import { lastOf } from "./overview.js";

/** Each map is a canvas of several megabytes. */
const MOST_EARLIER = 60;

/**
 * They are drawn only for printing, and out of sight.
 * @param {HTMLElement} after
 * @param {SeriesFigure[]} figures
 * @param {(figure: SeriesFigure, period: string | null) => Child} view
 */
export function addSheets(after, figures, view) {
  const earlier = figures.flatMap((figure) =>
    d3
      .groups(figure.signals, (signal) => signal.period)
      .filter(([period]) => period !== lastOf(figure)[0])
      .map(([period, signals]) => ({ figure, period, p: d3.min(signals, (signal) => signal.p) }))
      .reverse(),
  );
  const strongest = new Set(d3.sort(earlier, ({ p }) => p).slice(0, MOST_EARLIER));
  const sheets = figures.map((figure) => [
    h("article", {}, view(figure, lastOf(figure)[0])),
    earlier
      .filter((one) => one.figure === figure && strongest.has(one))
      .map(({ period }) => h("article", "earlier", view(figure, period))),
  ]);
  const cut = `Of ${counted(earlier.length, "earlier test")} with a signal, the ${fixed(MOST_EARLIER)} strongest follow. The table has all.`;
  const paper = h("div", "paper", earlier.length > MOST_EARLIER && notice("info", cut), sheets);
  after.after(paper);
  drawNow(paper);
  addEventListener("afterprint", () => paper.remove(), { once: true });
}
