// One area: its count against the prediction, its five p-values, its neighbours and its history.
import { h } from "../core/dom.js";
import { amount, brief, clipped, counted, fixed, hiddenRange, nameOf, probability } from "../core/format.js";
import { empty, facts, later, notice, panel, section, table } from "../core/parts.js";
import { go, hrefWith } from "../core/route.js";
import { printedGlossary, term } from "../core/terms.js";
import { MapView } from "../map/map.js";
import { Z_SCALE, legend } from "../map/scales.js";
import { standsOut } from "../result/answer.js";
import { areaCard } from "../result/explorer.js";
import { loadPredictions } from "../result/predicted.js";
import { plainAreaTable } from "../result/table.js";
import { predictiveFigure } from "./figure.js";
import { history } from "./history.js";
import { countDistribution } from "./predictive.js";

/** @type {[Method | "loocv", string][]} */
const METHODS = [
  ["loocv", "Refitted without the area"],
  ["iis", "One fit, reweighted"],
  ["nis", "Unstable in the tails"],
  ["ghost", "Tends to be too mild"],
  ["pch", "Tends to be far too mild"],
];

/** @param {Area} area */
function odds({ p, p_lower, log_pred }) {
  // A mid-p holds only half the chance of the count itself.
  const tail = Math.min(p ?? 1, p_lower ?? 1) + Math.exp(log_pred ?? -Infinity) / 2;
  return tail < 1e-6 ? "a chance of under 1 in a million" : `a chance of about 1 in ${d3.format(",.2r")(1 / tail)}`;
}

/** @param {Area} area */
function headline(area) {
  if (area.observed === null) return `${nameOf(area)} has ${hiddenRange(area) ? "a suppressed" : "no"} count`;
  if (area.flag === "none") return `${nameOf(area)} is in line with the prediction`;
  return `${nameOf(area)} has unusually ${area.flag === "high" ? "many" : "few"} cases`;
}

/**
 * @param {Area} area
 * @param {import("./predictive.js").Distribution | null} distribution
 */
function explanation(area, distribution) {
  const predicted = distribution && `the model predicts about ${fixed(distribution.median)}`;
  if (area.observed === null) {
    const hidden = hiddenRange(area);
    const said = hidden ? `Its ${hidden} cases inform the fit, but` : "A missing count is not zero, and";
    return `${said} cannot be tested.${predicted ? ` Going by the other areas, ${predicted}.` : ""}`;
  }
  return [
    `It had ${counted(area.observed, "case")}${predicted ? `; going by the other areas, ${predicted}` : ""}. `,
    area.flag !== "none" && `A count at least this ${area.flag} has ${odds(area)}. `,
    standsOut(area) && "That stands out even allowing for the number of areas tested. ",
    area.flag !== "none" && !standsOut(area) && "Among so many areas, that could still be chance. ",
    area.borderline && ["The flag is ", term("borderline", "borderline"), "."],
  ];
}

/** @param {Area} area */
function error({ mcse }) {
  return mcse !== null && mcse >= 1e-6 ? d3.format(".1r")(mcse) : brief(mcse);
}

/** @param {Area} area */
function pValues(area) {
  /** @param {Method | "loocv"} method */
  const value = (method) => {
    if (method === area.method) return h("strong", {}, probability(area.p, area.p_lower));
    return area[`p_${method}`] === null ? h("span", "muted", "not run") : probability(area[`p_${method}`]);
  };
  return panel(
    "Five ways to the p-value",
    [
      `From ${area.method === "loocv" ? "a refit" : "iIS"}, with a `,
      term("mcse"),
      ` of ${error(area)}. `,
      term("k"),
      ` is ${fixed(area.pareto_k, 2)}.`,
    ],
    table(METHODS, [
      ["Method", ([method]) => [term(method), method === area.method && h("span", "tag", "used")], "text"],
      ["", ([, remark]) => remark, "text muted wide-only"],
      ["p", ([method]) => value(method)],
    ]),
  );
}

/**
 * @param {Area} area
 * @param {Map<string, Area>} areas
 * @param {import("../map/geography.js").Geography} geography
 */
function locator(area, areas, geography) {
  const near = new Set([area.id, ...geography.neighboursOf(area.id)]);
  const map = new MapView(geography, {
    height: () => 310,
    describe: (id) => areaCard(areas.get(id)),
    choose: (id) => id !== undefined && go({ area: id }),
  });
  map.show(
    (id) => {
      const other = areas.get(id) ?? area;
      const label = near.size <= 12 && id !== area.id ? clipped(nameOf(other), 18) : undefined;
      return { colour: Z_SCALE.colour(other), faded: !near.has(id), label };
    },
    `Map of ${nameOf(area)} and its neighbours`,
  );
  map.frame([...near]);
  map.mark(area.id);
  const missing = [...near].some((id) => areas.get(id)?.z === null);
  return h("div", "card", map.element, legend(Z_SCALE, { missing }));
}

/**
 * Whatever columns the result has, as in its CSV.
 * @param {Area} area
 */
function everyColumn(area) {
  const cells = Object.entries(area).filter(([, value]) => value !== null);
  const list = cells.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, String(value))));
  return h("details", "section screen-only", h("summary", {}, "Every column"), h("dl", "settings", list));
}

/**
 * @param {string} id
 * @param {Finished} result
 * @param {import("../map/geography.js").Geography} geography
 * @param {Host} host
 */
export function areaView(id, result, geography, host) {
  const areas = new Map(result.areas.map((area) => [area.id, area]));
  const area = areas.get(id);
  const back = h("a", { class: "back", href: hrefWith({ view: "result", area: undefined }) }, "← All areas");
  if (!area) return empty("No such area", h("p", {}, `This study has no area with the id “${id}”.`), back);
  const { converged, settings } = result.summary;
  const lead = h("p", "lead", explanation(area, null));
  const figure = later(async () => {
    const index = geography.indexOf.get(id) ?? 0;
    const distribution =
      area.rr_mean === null
        ? null
        : countDistribution(await result.figures(), index, settings.family === "binomial", area.observed);
    lead.replaceWith(h("p", "lead", explanation(area, distribution)));
    if (distribution) return predictiveFigure(distribution, area);
    return h("p", "muted", "Without an expected count and covariates there is no prediction.");
  });
  const neighbours = geography.neighboursOf(id).flatMap((other) => areas.get(other) ?? []);
  const interval = area.rr_mean !== null && `95%: ${fixed(area.rr_lower, 2)} to ${fixed(area.rr_upper, 2)}`;
  return [
    h(
      "section",
      "answer",
      h("p", "crumbs", back, area.name !== null && `id ${area.id}`),
      h("h2", "headline", headline(area)),
      lead,
    ),
    !converged && notice("danger", "The fit has not converged. Do not act on these numbers."),
    area.disputed &&
      notice("warning", "Disputed: a second model finds that ordinary variation can explain this count."),
    area.reliable === false &&
      notice(
        "warning",
        area.method === "loocv"
          ? "This p is unreliable: its refit stopped before it had converged, or short of its precision."
          : "This p is unreliable: iIS failed its checks and no refit was made.",
      ),
    facts([
      ["Cases", hiddenRange(area) ?? fixed(area.observed)],
      [term("expected"), amount(area.expected)],
      [term("smr"), fixed(area.smr, 2)],
      [term("risk"), fixed(area.rr_mean, 2), interval],
      [term("p"), probability(area.p, area.p_lower), area.mcse !== null && `± ${error(area)}`],
      [term("q"), brief(area.q)],
      [term("z"), fixed(area.z, 2)],
    ]),
    h(
      "div",
      "columns",
      panel(
        "Observed against predicted",
        "A fit that has seen the count leans towards it, so the test leaves the count out.",
        figure,
      ),
      locator(area, areas, geography),
    ),
    h(
      "div",
      "columns",
      area.p !== null && pValues(area),
      neighbours.length > 0
        ? panel(
            counted(neighbours.length, "neighbour"),
            settings.model === "iid" ? "This model makes no use of them." : "The prediction leans on these areas.",
            later(async () => {
              await loadPredictions(result, geography);
              return plainAreaTable(d3.sort(neighbours, (other) => other.p ?? 2));
            }),
          )
        : panel("No neighbours", "The prediction rests on the overall rate and the covariates."),
    ),
    later(async () => {
      const readings = await host.history(id);
      return readings.length > 1 && section("History", "Each period is analysed on its own.", history(readings));
    }),
    everyColumn(area),
    printedGlossary(["p", "q", "z", "risk", "smr", "loocv", "iis", "k"]),
  ];
}
