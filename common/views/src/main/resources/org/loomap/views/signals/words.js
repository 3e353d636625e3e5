// Signals in words. SignalWords.java has the same limits, and their reasons.
import { amount, counted, fixed, listed } from "../core/format.js";

const MOST_NAMED = 3;
const RAREST = 1000;
const GREATEST_RATIO = 100;
const LEAST_PREDICTION = 0.01;

/** In a report that hides small counts, each count is the start of a band of this width. */
let countBand = 1;

/** @param {number} width */
export function takeCountsAsBands(width) {
  countBand = width;
}

/**
 * The most that a count can stand for.
 * @param {number} count
 * @param {number} parts how many counts it is the sum of
 */
export function mostOf(count, parts = 1) {
  return count + parts * (countBand - 1);
}

/** @type {(count: number, parts?: number) => string} */
export const countOf = (count, parts) => {
  const most = mostOf(count, parts);
  if (most === count) return fixed(count);
  return count === 0 ? `under ${fixed(most + 1)}` : `${fixed(count)} to ${fixed(most)}`;
};

/** @type {(count: number, parts?: number) => string} */
export const casesOf = (count, parts) => (countBand > 1 ? `${countOf(count, parts)} cases` : counted(count, "case"));

/** @param {SeriesFigure["interval"]} interval */
export function unitOf(interval) {
  return interval === "step" ? "period" : interval;
}

/**
 * Places that were made from cases' points go by their circle. See Circle.java.
 * @param {string[]} names
 */
function isNameless(names) {
  return /^(Within .* km of|At) [\d.]+ [NS], /.test(names[0] ?? "");
}

/** @param {Pick<Signal, "kind" | "names" | "among">} signal */
export function placeOf({ kind, names, among }, most = MOST_NAMED) {
  if (kind === "map") return among ? `All ${among}` : "The total";
  const named = names.length > most + 1 ? [...names.slice(0, most), `${fixed(names.length - most)} more`] : names;
  return listed(named) + (among ? `, among ${among}` : "");
}

/**
 * @param {Finding} finding
 * @param {number} mapSize
 */
export function kindOf({ kind, areas, parts, names, radius_km: radius }, mapSize) {
  if (parts.length > 1) {
    const spread = areas.length === parts.length ? "separate areas" : `areas in ${parts.length} places`;
    return `${areas.length} ${spread}, found only together`;
  }
  if (kind === "map") return mapSize === 1 ? "A rise in cases" : "A rise across the whole map";
  if (isNameless(names)) return "A cluster of nearby cases";
  const circle = radius ? ` within ${amount(radius)} km of their centre` : "";
  return kind === "area" ? "One area" : `A cluster of ${areas.length} areas${circle}`;
}

/** @param {number} cases */
export function predictionOf(cases) {
  return cases < LEAST_PREDICTION ? `under ${LEAST_PREDICTION}` : amount(cases);
}

/** @param {number} share */
export function percentOf(share) {
  return share < 0.005 ? "under 1%" : `${fixed(100 * share)}%`;
}

/** @param {CurvePoint} point */
export function isUnfinished(point) {
  return (point[7] ?? 1) < 0.995;
}

/** @param {Finding} signal */
export function excessOf({ observed, predicted, since, period, until = period, parts }) {
  const ratio = observed / predicted;
  const times = ratio >= GREATEST_RATIO ? `over ${GREATEST_RATIO}` : fixed(ratio, ratio < 10 ? 1 : 0);
  const when =
    until === period
      ? since === period
        ? ""
        : ` since ${since}`
      : since === until
        ? ` in ${since}`
        : ` from ${since} to ${until}`;
  const cases = `${casesOf(observed, parts.length)} against ${predictionOf(predicted)} predicted${when}`;
  return `${cases[0].toUpperCase()}${cases.slice(1)}${countBand > 1 ? "" : `: ${times} times as many`}.`;
}

/**
 * @param {number} recurrence
 * @param {string} unit
 */
export function rarityOf(recurrence, unit) {
  return recurrence > RAREST
    ? `less than once in ${counted(RAREST, unit)}`
    : `once in ${counted(Number(recurrence.toPrecision(2)), unit)}`;
}

/**
 * @param {Signal} signal
 * @param {string} unit
 */
export function precedentOf({ kind, past_periods: periods, past_as_strong: asStrong }, unit) {
  if (periods == null) return "";
  const what = `${kind === "map" ? "rise" : "signal"} as strong`;
  return periods === 1
    ? `The one ${unit} before had ${asStrong ? "a" : "no"} ${what}.`
    : `${asStrong ? fixed(asStrong) : "None"} of the ${counted(periods, unit)} before had a ${what}.`;
}

/**
 * For a table's cell.
 * @param {Signal} signal
 */
export function pastOf({ past_periods: periods, past_as_strong: asStrong }) {
  return periods == null ? fixed(null) : `${fixed(asStrong)} of ${fixed(periods)}`;
}

/**
 * @param {Finding[]} findings those of one period, the strongest first
 * @param {number} mapSize
 */
export function headlineOf(findings, mapSize) {
  if (findings.length === 0) return "No signal";
  const [first] = findings;
  const where = isNameless(first.names)
    ? placeOf(first).replace(/\b(Within|At)\b/g, (word) => word.toLowerCase())
    : `in ${placeOf(first)}`;
  const rise = first.among ? `a rise in ${first.among}` : kindOf(first, mapSize).toLowerCase();
  const what = first.kind === "map" ? rise : `too many cases ${where}`;
  return findings.length === 1 ? `Signal: ${what}` : `${findings.length} signals; the strongest: ${what}`;
}
