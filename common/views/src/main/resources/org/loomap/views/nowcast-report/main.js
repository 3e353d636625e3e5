// The report of `nowcast`, from the data within the page.
import { byId, fill, h } from "../core/dom.js";
import { counted, fixed } from "../core/format.js";
import { heading, keepingFocus } from "../core/frame.js";
import { notice, section, table } from "../core/parts.js";
import { currentRoute, go, hrefWith } from "../core/route.js";
import { downloadMenu } from "../result/downloads.js";
import { curve } from "../signals/curve.js";
import { seriesSelector } from "../signals/selector.js";
import { percentOf } from "../signals/words.js";

/**
 * See NowcastReport.java.
 * @type {{title: string, made: string, meaning: string, unit: string, sum: number, ids: string[], names: string[], series: NowcastFigure[], csv: string, warnings: string[], settings: Options}}
 */
const data = JSON.parse(byId("data").textContent ?? "");
const [head, view] = [h("header"), h("div", { id: "view", tabindex: -1 })];
const settings = Object.entries(data.settings).map(([key, value]) =>
  h("div", {}, h("dt", {}, key.replaceAll("_", " ")), h("dd", {}, String(value))),
);
fill(
  byId("main"),
  head,
  view,
  section(
    "How it was made",
    "The delays are learnt from the table's own reports, and the bands from how far such predictions were out before.",
    h("dl", "settings", settings),
    data.warnings.map((warning) => notice("warning", warning)),
  ),
  h("footer", {}, "Made by loomap. This file holds the counts of areas: share it as you would the table."),
);

/** @param {number} area */
const nameAt = (area) => data.names[area] || data.ids[area];

/** @param {CurvePoint} point */
const finalOf = (point) => point[8] ?? [point[3], point[3], point[3]];

/**
 * @template R
 * @param {R[]} rows
 * @param {[string, (row: R) => Child, string]} first
 * @param {(row: R) => CurvePoint} pointOf
 */
function counts(rows, first, pointOf) {
  /** @type {(cell: (point: CurvePoint) => string) => (row: R) => string} */
  const known = (cell) => (row) => (pointOf(row)[2] > 0 ? cell(pointOf(row)) : fixed(null));
  return table(rows, [
    first,
    ["Known", known((point) => fixed(point[3]))],
    ["Complete", known((point) => percentOf(point[7] ?? 1)), "number wide-only"],
    ["Predicted", known((point) => fixed(finalOf(point)[0]))],
    ["95% band", known((point) => `${fixed(finalOf(point)[1])} to ${fixed(finalOf(point)[2])}`)],
  ]);
}

/** @param {CurvePoint} point */
function headline(point) {
  const [predicted, lower, upper] = finalOf(point);
  if (point[2] === 0) return "No count";
  return `${counted(Math.round(predicted), "case")} predicted (${fixed(lower)} to ${fixed(upper)}); ${fixed(point[3])} known`;
}

function draw() {
  const route = currentRoute();
  const figure = data.series.find((one) => one.series === route.series) ?? data.series[0];
  const area = data.ids.indexOf(route.area ?? "");
  const points = area < 0 ? figure.total : figure.areas[area];
  const newest = points[points.length - 1];
  const several = data.ids.length > 1;
  const options = d3
    .sort(d3.range(data.ids.length), nameAt)
    .map((k) => h("option", { value: data.ids[k], selected: k === area }, nameAt(k)));
  const select = h("select", { id: "area" }, h("option", { value: "" }, "All areas"), options);
  select.onchange = () => go({ area: select.value || undefined });
  /** @param {number} k */
  const latest = (k) => figure.areas[k][figure.areas[k].length - 1];
  /** @param {number} k */
  const link = (k) => h("a", { href: hrefWith({ area: data.ids[k] }) }, nameAt(k));
  const ranked = d3.sort(d3.range(data.ids.length), (k) => -finalOf(latest(k))[0]);
  keepingFocus(view, () => {
    fill(
      head,
      heading(
        data.title,
        `${counted(data.ids.length, "area")} · made ${data.made}`,
        seriesSelector(
          data.series.map(({ series }) => ({ series, signals: 0 })),
          figure.series,
        ),
        several && h("label", "inline-field", "Area", select),
        downloadMenu(data.title, [{ label: "Nowcast (CSV)", file: "nowcast.csv", text: () => data.csv }]),
      ),
    );
    const when = data.sum === 1 ? newest[0] : `${counted(data.sum, data.unit)} to ${newest[0]}`;
    const crumbs = [figure.series, several && (area < 0 ? "All areas" : nameAt(area)), when].filter(Boolean);
    fill(
      view,
      h(
        "section",
        "answer",
        h("p", "crumbs", crumbs.join(" · ")),
        h("h2", "headline", headline(newest)),
        h("p", "lead", data.meaning),
        figure.warnings.map((warning) => notice("warning", warning)),
      ),
      curve(points, () => false, ""),
      section(
        "By period",
        null,
        counts(points.slice(-figure.last).toReversed(), ["Period", ([period]) => period, "period text"], (row) => row),
      ),
      several && section(`By area, ${newest[0]}`, null, counts(ranked, ["Area", link, "text"], latest)),
    );
  });
}

addEventListener("hashchange", () => {
  draw();
  scrollTo(0, 0);
});
draw();
