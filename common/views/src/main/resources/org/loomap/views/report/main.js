// The report: every view, from the data within the page.
import { sideBySide } from "../checks/comparison.js";
import { byId, fill, h } from "../core/dom.js";
import { MODELS, describeFit, moment } from "../core/format.js";
import { heading, keepingFocus, periodSelector, tabs } from "../core/frame.js";
import { command } from "../core/parts.js";
import { currentRoute } from "../core/route.js";
import { asFlag } from "../core/wording.js";
import { Geography } from "../map/geography.js";
import { ResultViews } from "../result/views.js";
import { MOST_AREAS, MOST_PERIODS, extremity, heatmap } from "../time/heatmap.js";

/**
 * See Report.java.
 * @type {{title: string, made_at: string, map: PackedMap, periods: {summary: Summary, columns: string[], rows: unknown[][], csv: string, figures: Figures}[], record?: StudyRecord}}
 */
const data = JSON.parse(byId("data").textContent ?? "");
const { record } = data;
const histories = new Map(Object.entries(record?.history ?? {}));
const geography = new Geography(data.map);

/**
 * @param {string[]} columns
 * @param {unknown[]} row
 * @returns {unknown}
 */
function byName(columns, row) {
  return Object.fromEntries(columns.map((name, k) => [name, row[k]]));
}

const results = data.periods.map(({ summary, columns, rows, csv, figures }) => {
  const areas = rows.map((row) => /** @type {Area} */ (byName(columns, row)));
  const features = () =>
    areas.map((area) => ({ type: "Feature", id: area.id, properties: area, geometry: geography.geometry(area.id) }));
  const geoJson = () =>
    JSON.stringify({ type: "FeatureCollection", warning: data.map.warning ?? undefined, features: features() });
  return {
    period: summary.period ?? null,
    summary,
    areas,
    byId: new Map(areas.map((area) => [area.id, area])),
    figures: async () => figures,
    downloads: [
      { label: "Table (CSV)", file: "areas.csv", text: () => csv },
      { label: "Map data (GeoJSON)", file: "areas.geojson", text: geoJson },
    ],
  };
});

/** @returns {Overview} */
function overview() {
  const shown = results.slice(-MOST_PERIODS);
  const areas = shown[shown.length - 1].areas.map(({ id, name }) => ({
    id,
    name,
    z: shown.map((result) => result.byId.get(id)?.z ?? null),
    flag: shown.map((result) => result.byId.get(id)?.flag ?? null),
  }));
  return {
    total_areas: areas.length,
    total_periods: results.length,
    periods: shown.map(({ period, summary }) => ({ period, converged: summary.converged })),
    areas: d3.sort(areas, (area) => -extremity(area)).slice(0, MOST_AREAS),
  };
}

const views = new ResultViews(geography, {
  title: data.title,
  history: async (id) =>
    histories.get(id)?.map((row) => /** @type {Reading} */ (byName(record?.history_columns ?? [], row))) ??
    results.flatMap(({ byId, summary }) => {
      const area = byId.get(id);
      return area ? { ...area, converged: summary.converged } : [];
    }),
  fullLoocv: () => h("p", {}, "To see them compared here, run the analysis again with ", command("--loocv all"), "."),
  comparison: () =>
    record?.comparison
      ? h(
          "div",
          "comparison",
          sideBySide(record.comparison, asFlag, (model) => MODELS[model]),
        )
      : h(
          "div",
          "offer",
          record
            ? h("p", {}, "The models have not been compared on these counts.")
            : h("p", {}, command("loomap compare"), " sets the models side by side."),
        ),
});

const [head, view] = [h("header"), h("div", { id: "view", tabindex: -1 })];
fill(
  byId("main"),
  head,
  view,
  h(
    "footer",
    {},
    `Made by loomap on ${moment(data.made_at)}. This file holds the count of every area: share it as you would the table.`,
  ),
);

function draw() {
  const route = currentRoute();
  const result = results.find((one) => one.period === route.period) ?? results[results.length - 1];
  /** @type {[string, Child][]} */
  const names = [
    ["result", "Result"],
    ["checks", "Methods and checks"],
  ];
  if (results.length > 1) names.push(["time", "Over time"]);
  const periods = periodSelector(
    results.map((one) => one.period),
    result.period,
  );
  keepingFocus(view, () => {
    const subtitle = [
      describeFit(result.areas.length, result.summary.settings),
      record && ` · version ${record.version} of the counts, analysed ${moment(record.analysed_at)}`,
    ];
    fill(head, heading(data.title, subtitle, periods, views.downloads(result)), tabs(names));
    fill(view, route.view === "time" ? heatmap(overview()) : views.view(route, result));
  });
}

addEventListener("hashchange", () => {
  draw();
  scrollTo(0, 0);
});
draw();
