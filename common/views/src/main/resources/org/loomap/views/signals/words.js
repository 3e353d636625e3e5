// Signals in words.
import { amount, counted, fixed, listed } from "../core/format.js";

const MOST_NAMED = 3;

/** @param {SeriesFigure["interval"]} interval */
export function unitOf(interval) {
  return interval === "step" ? "period" : interval;
}

/** @param {Pick<Signal, "kind" | "names">} signal */
export function placeOf({ kind, names }, most = MOST_NAMED) {
  if (kind === "map") return "The whole map";
  return listed(names.length > most + 1 ? [...names.slice(0, most), `${fixed(names.length - most)} more`] : names);
}

/** @param {Pick<Signal, "kind" | "areas">} signal */
export function kindOf({ kind, areas }) {
  return kind === "map" ? "A rise everywhere" : kind === "area" ? "One area" : `A cluster of ${areas.length} areas`;
}

/** @param {Signal} signal */
export function excessOf({ observed, predicted, since, period }) {
  return `${counted(observed, "case")} against ${amount(predicted)} predicted${since === period ? "" : ` since ${since}`}`;
}

/**
 * A tail that was fitted to simulations has no more digits than these.
 * @param {number} recurrence
 * @param {string} unit
 */
export function rarityOf(recurrence, unit) {
  return recurrence >= 1e6
    ? `less than once in a million ${unit}s`
    : `once in ${counted(Number(recurrence.toPrecision(2)), unit)}`;
}

/** @param {Signal[]} signals those of one period, the strongest first */
export function headlineOf(signals) {
  if (signals.length === 0) return "No signal";
  const [first] = signals;
  const what = first.kind === "map" ? "a rise across the whole map" : `too many cases in ${placeOf(first)}`;
  return signals.length === 1 ? `Signal: ${what}` : `${signals.length} signals; the strongest: ${what}`;
}
