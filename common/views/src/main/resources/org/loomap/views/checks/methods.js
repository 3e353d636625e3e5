// The one-fit methods against actual LOOCV (the paper's Figure 2), and the diagnostic that stands in for it.
import { AMBER, GREY, HIGH, INK, axes, chart, dots, key, label, line } from "../core/chart.js";
import { h } from "../core/dom.js";
import { brief, fixed, nameOf, probability } from "../core/format.js";
import { panel, table } from "../core/parts.js";
import { areaHref } from "../core/route.js";
import { term } from "../core/terms.js";

/** @type {Method[]} */
const METHODS = ["iis", "nis", "ghost", "pch"];
const CATEGORIES = ["High", "None", "Low"];

/** @param {Finished} result */
export function paretoPlot({ areas, summary }) {
  const limit = Math.min(0.7, 1 - 1 / Math.log10(summary.settings.chains * summary.settings.draws));
  const tested = areas.flatMap((area) =>
    area.pareto_k === null || area.z === null ? [] : { ...area, k: area.pareto_k, z: area.z },
  );
  const refitted = summary.settings.loocv === "all" ? [] : tested.filter((area) => area.method === "loocv");
  const unreliable = tested.filter((area) => area.reliable === false);
  const picture = chart(
    `Pareto k of each area against its residual. The largest is ${fixed(
      d3.max(tested, (area) => area.k),
      2,
    )}`,
    () => 270,
    (svg, width, height) => {
      const reach = 0.3 + (d3.max(tested, (area) => Math.abs(area.z)) ?? 2);
      const [least = 0, most = 0] = d3.extent(tested, (area) => area.k);
      const up = { domain: [Math.min(0, least) - 0.05, Math.max(1, most + 0.05)], title: "Pareto k" };
      const { x, y } = axes(svg, width, height, { domain: [-reach, reach], title: "Residual z", whole: true }, up);
      line(
        svg,
        [
          [x(-reach), y(limit)],
          [x(reach), y(limit)],
        ],
        "guide",
      );
      label(svg, x(-reach) + 4, y(limit) - 6, `Limit ${fixed(limit, 2)}`);
      /** @type {(some: typeof tested) => Point[]} */
      const points = (some) => some.map((area) => [x(area.z), y(area.k)]);
      dots(svg, points(tested), GREY);
      dots(svg, points(refitted), INK, 7);
      dots(svg, points(unreliable), HIGH, 7);
    },
  );
  /** @type {[string, Child][]} */
  const entries = [];
  if (refitted.length > 0) entries.push([INK, `Refitted (${fixed(refitted.length)})`]);
  if (unreliable.length > 0) entries.push([HIGH, `Unreliable (${fixed(unreliable.length)})`]);
  return [picture, key(entries)];
}

/**
 * @param {Method} method
 * @param {Area[]} areas
 * @param {number} threshold
 */
function scatter(method, areas, threshold) {
  /** @param {number} p */
  const category = (p) => (p < threshold ? 0 : 1 - p < threshold ? 2 : 1);
  const pairs = areas.flatMap(({ p_loocv: actual, [/** @type {const} */ (`p_${method}`)]: estimate }, k) =>
    actual === null || estimate === null ? [] : { area: areas[k], actual, estimate },
  );
  const wrong = pairs.filter(({ actual, estimate }) => category(actual) !== category(estimate));
  return chart(
    `This method's p against LOOCV's; ${wrong.length} areas get another flag`,
    (width) => Math.min(width, 300) + 18,
    (svg, width, height) => {
      const unit = { domain: [0, 1], ticks: [0, 0.5, 1] };
      const { x, y } = axes(svg, width, height, { ...unit, title: "LOOCV p" }, { ...unit, title: "This method's p" });
      line(
        svg,
        [
          [x(0), y(0)],
          [x(1), y(1)],
        ],
        "guide",
      );
      for (const cut of [threshold, 1 - threshold]) {
        line(
          svg,
          [
            [x(cut), y(0)],
            [x(cut), y(1)],
          ],
          "rule",
        );
        line(
          svg,
          [
            [x(0), y(cut)],
            [x(1), y(cut)],
          ],
          "rule",
        );
      }
      dots(
        svg,
        pairs.map(({ actual, estimate }) => [x(actual), y(estimate)]),
        GREY,
        4,
      );
      for (const { area, actual, estimate } of wrong) {
        svg
          .append("a")
          .attr("href", areaHref(area.id))
          .attr("tabindex", -1)
          .append("path")
          .attr("class", "miscategorised")
          .attr("d", `M${x(actual)},${y(estimate) - 5}l5,5l-5,5l-5,-5z`)
          .attr("fill", AMBER)
          .append("title")
          .text(`${nameOf(area)}: ${probability(estimate)} against ${probability(actual)}`);
      }
    },
  );
}

/** @param {number[][]} counts by LOOCV's flag, then the method's */
function crossTable(counts) {
  /** @type {(row: number, column: number) => Child} */
  const cell = (row, column) => {
    const count = counts[row][column];
    return h("span", count === 0 ? "muted" : row === column ? "" : "wrong", fixed(count));
  };
  return table(
    [0, 1, 2],
    [
      ["LOOCV", (row) => CATEGORIES[row], "text muted"],
      ...CATEGORIES.map(
        (title, column) => /** @type {[Child, (row: number) => Child]} */ ([title, (row) => cell(row, column)]),
      ),
    ],
  );
}

/**
 * Null unless every area was refitted.
 * @param {Finished} result
 */
export function agreement({ areas, summary }) {
  const { relative_error: errors, contingency, settings } = summary;
  if (!errors || !contingency) return null;
  const panels = METHODS.map((method) => {
    const wrong = d3.sum(contingency[method], (row, k) => d3.sum(row) - row[k]);
    return panel(
      term(method),
      [term("error"), ` ${brief(errors[method])}% · ${fixed(wrong)} miscategorised`],
      scatter(method, areas, settings.threshold),
      crossTable(contingency[method]),
    );
  });
  return [
    h("div", "quarters", panels),
    key([[AMBER, "Miscategorised: the method's flag (columns) differs from LOOCV's (rows)"]]),
  ];
}
