// How many of the areas have a count, and which have none.
import { h } from "../core/dom.js";
import { counted, fixed, nameOf } from "../core/format.js";

/** Below this share of areas the fit is not called trustworthy, and the form for the alert rule proposes it. */
export const LEAST_COVERAGE = 0.8;

/** The codes of the warnings that the list of areas replaces. */
export const LISTED_HERE = ["missing_counts", "rows_absent"];

/**
 * Areas without an expected count cannot report.
 * @param {Area[]} areas
 */
export function coverageDoubt(areas) {
  const able = areas.filter((area) => (area.expected ?? 0) > 0);
  const reported = able.filter((area) => area.observed !== null || area.observed_least !== null).length;
  return reported < LEAST_COVERAGE * able.length && `only ${fixed(reported)} of ${fixed(able.length)} areas reported`;
}

/** @param {Area[]} areas */
export function missingAreas(areas) {
  const missing = areas.filter((area) => area.observed === null && area.observed_least === null);
  if (missing.length === 0) return null;
  const title = `${counted(missing.length, "area has", "areas have")} no count. Missing is not zero: they are not tested.`;
  const names = missing.map(nameOf).sort(new Intl.Collator(undefined, { numeric: true }).compare);
  return h("details", "notice warning missing", h("summary", {}, title), h("p", {}, names.join(", ")));
}
