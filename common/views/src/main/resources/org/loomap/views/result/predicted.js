// Each area's predicted count. It is worked out when a table shows the area, since all at once would take too long.
import { medianCount } from "../area/predictive.js";

/** On a larger map, sorting goes by an approximation. */
const MOST_SORTED_EXACTLY = 1000;

/** @type {WeakMap<Area, {exact(): number | null, forSorting(): number | null}>} */
const predictions = new WeakMap();

/**
 * Makes the predictions of a result's areas available.
 * @param {Finished} result
 * @param {import("../map/geography.js").Geography} geography
 */
export async function loadPredictions({ areas, summary, figures }, geography) {
  if (predictions.has(areas[0])) return;
  const loaded = await figures();
  const binomial = summary.settings.family === "binomial";
  for (const area of areas) {
    /** @param {boolean} roughly */
    const median = (roughly) =>
      area.rr_mean === null ? null : medianCount(loaded, geography.indexOf.get(area.id) ?? -1, binomial, roughly);
    /** @type {number | null | undefined} */
    let known;
    const exact = () => (known ??= median(false));
    predictions.set(area, { exact, forSorting: areas.length > MOST_SORTED_EXACTLY ? () => median(true) : exact });
  }
}

/** @param {Area} area */
export function predicted(area) {
  return predictions.get(area)?.exact() ?? null;
}

/** @param {Area} area */
export function predictedRank(area) {
  return predictions.get(area)?.forSorting() ?? null;
}
