// The distribution of an area's count, from that of its effect. The engine's CountDistributions gives the same numbers,
// but for every area of a map it would take longer than the fit; here only the area on show is worked out.
import { bytes } from "../core/dom.js";

const MOST_BARS = 80;

/**
 * @typedef {{weight: number, mean: number, sd: number}[]} Mixture of normals, for the log mean or the log odds
 * @typedef {{from: number, to: number, loo: number, full: number}} Bar
 * @typedef {{median: number, loo: Point, full: Point, bars: Bar[]}} Distribution with the left-out median and both 95% intervals
 */

/**
 * Abramowitz and Stegun 26.2.17, good to 1e-7.
 * @param {number} z
 */
export function normalBelow(z) {
  const t = 1 / (1 + 0.2316419 * Math.abs(z));
  const series = t * (0.31938153 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
  const tail = (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  return z > 0 ? 1 - tail : tail;
}

/**
 * P(Y <= count). A Poisson count is at most k when its mean is under a Gamma(k + 1) variable, and a binomial one when its
 * probability is under a Beta(k + 1, n - k) variable; so the effect's distribution function is averaged over that
 * variable's log or log odds, by the trapezoid rule.
 * @param {number} count
 * @param {Mixture} mixture
 * @param {number} trials infinite for a Poisson count
 */
function atMost(count, mixture, trials) {
  if (count < 0) return 0;
  if (count >= trials) return 1;
  const [a, b] = [count + 1, trials - count];
  const mode = Math.log(trials === Infinity ? a : a / b);
  const width = Math.sqrt(1 / a + 1 / b);
  /** @type {(u: number) => number} the log density at u from the mode, less that at the mode */
  const logDensity =
    trials === Infinity
      ? (u) => a * (u - Math.expm1(u))
      : (u) => a * u - (a + b) * Math.log1p((a * Math.expm1(u)) / (a + b));
  return d3.sum(mixture, ({ weight, mean, sd }) => {
    const spread = Math.max(sd, width / 200);
    const step = Math.min(width, spread) / 2;
    let [below, total] = [0, 0];
    for (let u = -7 * width - 10 / a; u < 7 * width + 10 / b; u += step) {
      const density = Math.exp(logDensity(u));
      below += density * normalBelow((mode + u - mean) / spread);
      total += density;
    }
    return (weight * below) / total;
  });
}

/**
 * @param {number} probability
 * @param {Mixture} mixture
 * @param {number} trials
 */
function quantile(probability, mixture, trials) {
  const most = Math.min(trials, 2e9);
  let [tooLow, enough] = [-1, 0];
  while (enough < most && atMost(enough, mixture, trials) < probability) {
    [tooLow, enough] = [enough, Math.min(most, 4 * enough + 3)];
  }
  while (enough - tooLow > 1) {
    const middle = Math.floor((tooLow + enough) / 2);
    if (atMost(middle, mixture, trials) < probability) tooLow = middle;
    else enough = middle;
  }
  return enough;
}

/** @type {WeakMap<Figures, {packed: Float32Array, starts: number[]}>} */
const unpacked = new WeakMap();

/**
 * An area's effect, left out and with the full data.
 * @param {Figures} figures
 * @param {number} index the area's place in the map
 * @param {boolean} binomial
 * @returns {{mixtures: Mixture[], trials: number} | null}
 */
function effectOf(figures, index, binomial) {
  let effects = unpacked.get(figures);
  if (!effects) {
    const packed = new Float32Array(bytes(figures.effects ?? ""));
    const starts = [];
    for (let at = 0; at < packed.length; at += 3 + 3 * (packed[at + 1] + packed[at + 2])) starts.push(at);
    unpacked.set(figures, (effects = { packed, starts }));
  }
  const own = effects.packed.subarray(effects.starts[index] ?? effects.packed.length);
  const [exposure, looSize, fullSize] = own;
  if (!looSize || !fullSize) return null;
  const rate = figures.baseline_rate ?? 1;
  const offset = Math.log(binomial ? rate / (1 - rate) : exposure * rate);
  const components = d3.range(looSize + fullSize).map((k) => {
    const [weight, mean, sd] = own.subarray(3 + 3 * k);
    return { weight, mean: mean + offset, sd };
  });
  return {
    mixtures: [components.slice(0, looSize), components.slice(looSize)],
    trials: binomial ? Math.max(1, Math.round(exposure)) : Infinity,
  };
}

/**
 * The count that the model fitted without the area predicts: its median, or roughly the count at its mean effect.
 * @param {Figures} figures
 * @param {number} index
 * @param {boolean} binomial
 * @param {boolean} roughly
 */
export function medianCount(figures, index, binomial, roughly) {
  const effect = effectOf(figures, index, binomial);
  if (!effect) return null;
  if (!roughly) return quantile(0.5, effect.mixtures[0], effect.trials);
  const centre = Math.exp(d3.sum(effect.mixtures[0], ({ weight, mean }) => weight * mean));
  return binomial ? (effect.trials * centre) / (1 + centre) : centre;
}

/**
 * @param {Figures} figures
 * @param {number} index
 * @param {boolean} binomial
 * @param {number | null} observed
 * @returns {Distribution | null}
 */
export function countDistribution(figures, index, binomial, observed) {
  const effect = effectOf(figures, index, binomial);
  if (!effect) return null;
  const { mixtures, trials } = effect;
  /** @type {(tail: number) => Point[]} */
  const intervals = (tail) => mixtures.map((one) => [quantile(tail, one, trials), quantile(1 - tail, one, trials)]);
  const [loo, full] = intervals(0.025);
  const ends = intervals(0.002).flat();
  // A very long tail would leave no detail where the mass is.
  const last = Math.max(Math.min(Math.max(...ends), 2 * Math.max(loo[1], full[1]) + 2), observed ?? 0);
  const first = Math.min(...ends, observed ?? Infinity);
  const width = Math.floor((last - first) / MOST_BARS) + 1;
  const edges = d3.range(first, last + width + 1, width);
  const [looBelow, fullBelow] = mixtures.map((one) => edges.map((edge) => atMost(edge - 1, one, trials)));
  const bars = edges.slice(0, -1).map((from, k) => ({
    from,
    to: from + width - 1,
    loo: Math.max(0, looBelow[k + 1] - looBelow[k]),
    full: Math.max(0, fullBelow[k + 1] - fullBelow[k]),
  }));
  return { median: quantile(0.5, mixtures[0], trials), loo, full, bars };
}
