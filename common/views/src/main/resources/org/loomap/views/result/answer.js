// The answer in words: which areas are unusual, what chance would do, and whether the fit can be trusted.
import { h } from "../core/dom.js";
import { clipped, counted, fixed, listed, nameOf } from "../core/format.js";
import { notice } from "../core/parts.js";
import { areaHref, hrefWith } from "../core/route.js";
import { term } from "../core/terms.js";
import { asFlag, warningTexts } from "../core/wording.js";
import { LISTED_HERE, coverageDoubt, missingAreas } from "./coverage.js";

const MOST_NAMED = 8;

/**
 * Whether an area is unusual even allowing for the number tested.
 * @param {Reading} area
 */
export function standsOut(area) {
  return area.q !== null && area.q < 0.1 && isFlagged(area);
}

/** @param {Reading} area */
export function isFlagged(area) {
  return area.flag === "high" || area.flag === "low";
}

/**
 * The flagged areas, the most extreme first.
 * @param {Area[]} areas
 */
export function flagged(areas) {
  return d3.sort(areas.filter(isFlagged), (area) => -Math.abs(area.z ?? Infinity));
}

/** @param {Area[]} all the areas that stand out */
function headline(all) {
  const strong = all.filter((area) => !area.disputed);
  if (strong.length === 0 && all.length > 0) {
    const who = all.length <= 3 ? listed(all.map(nameOf)) : counted(all.length, "area");
    return `${who} ${all.length === 1 ? "stands" : "stand"} out, but a second model disputes it`;
  }
  const high = strong.filter((area) => area.flag === "high").length;
  if (strong.length === 0) return "No single area stands out beyond chance";
  if (high > 0 && high < strong.length) {
    /** @param {Flag} flag */
    const names = (flag) => listed(strong.filter((area) => area.flag === flag).map(nameOf));
    if (strong.length <= 3) {
      return `${names("high")} ${high === 1 ? "stands" : "stand"} out with unusually many cases, ${names("low")} with few`;
    }
    return `${fixed(strong.length)} areas stand out: ${fixed(high)} with unusually many cases, ${fixed(strong.length - high)} with few`;
  }
  const who = strong.length <= 3 ? listed(strong.map(nameOf)) : counted(strong.length, "area");
  return `${who} ${strong.length === 1 ? "stands" : "stand"} out with unusually ${high > 0 ? "many" : "few"} cases`;
}

/**
 * @param {"high" | "low"} flag
 * @param {Area[]} all
 */
function group(flag, all) {
  const areas = all.filter((area) => area.flag === flag);
  const names = areas.slice(0, MOST_NAMED).map((area, k) => {
    const link = h("a", { href: areaHref(area.id), class: standsOut(area) && "strong" }, clipped(nameOf(area), 32));
    return [k > 0 && ", ", link, area.disputed && " (disputed)"];
  });
  return h(
    "div",
    `finding ${flag}`,
    h("h3", {}, h("span", `mark ${flag}`, `${areas.length > 0 ? fixed(areas.length) : "None"} unusually ${flag}`)),
    areas.length === 0 &&
      h("p", "muted", `No area has notably ${flag === "high" ? "more" : "fewer"} cases than predicted.`),
    h("p", {}, names, areas.length > MOST_NAMED && ` and ${fixed(areas.length - MOST_NAMED)} more`),
  );
}

/**
 * @param {Finished} result
 * @returns {[tone: string, title: string, reason: Child]}
 */
function trust({ summary, areas }) {
  const unreliable = areas.filter((area) => area.reliable === false).length;
  const disputed = areas.filter((area) => area.disputed).length;
  const { distance, limit } = summary.checks.uniformity;
  const converged = term("converged", "converged");
  if (!summary.converged) return ["danger", "The fit cannot be trusted", ["It has not ", converged, "."]];
  const doubts = [
    disputed > 0 && `a second model disputes ${counted(disputed, "area")}`,
    coverageDoubt(areas),
    unreliable > 0 && `p is unreliable for ${counted(unreliable, "area")}`,
    distance > limit && "the model misses something in these data",
    (summary.checks.moran?.z ?? 0) > 2 && "some spatial pattern is left unexplained",
  ].filter((doubt) => doubt !== false);
  if (doubts.length > 0) return ["warning", "Use with care", ["The fit ", converged, `, but ${listed(doubts)}.`]];
  return ["good", "The fit can be trusted", ["It ", converged, ", and the model and every p passed their checks."]];
}

/**
 * @param {Finished} result
 * @param {Host} host
 */
export function answer(result, host) {
  const { summary, areas } = result;
  const unusual = flagged(areas);
  const strong = unusual.filter(standsOut);
  const disputed = strong.filter((area) => area.disputed).length;

  const [tone, title, reason] = trust(result);
  const checks = h("a", { href: hrefWith({ view: "checks" }), class: "screen-only" }, "See the checks");
  return h(
    "section",
    "answer",
    summary.converged
      ? h("h2", "headline", headline(strong))
      : h("h2", "headline danger", "Do not act on this result: the fit has not converged"),
    h(
      "p",
      "lead",
      `${summary.checks.flags.sentence} `,
      unusual.length > 0 && [
        `Allowing for the number of areas tested, ${strong.length > 0 ? fixed(strong.length) : "none"} `,
        `${strong.length > 1 ? "remain" : "remains"} unusual (`,
        term("q", "q below 0.1"),
        "). ",
      ],
      disputed > 0 && [
        `${fixed(disputed)} of them ${disputed === 1 ? "is" : "are"} `,
        term("disputed", "disputed"),
        ".",
      ],
    ),
    h(
      "div",
      "findings",
      group("high", unusual),
      group("low", unusual),
      h("div", "finding", h("h3", `verdict ${tone}`, title), h("p", {}, reason, " ", checks)),
    ),
    missingAreas(areas),
    warningTexts(summary, host.optionName ?? asFlag, LISTED_HERE).map((warning) => notice("warning", warning)),
  );
}
