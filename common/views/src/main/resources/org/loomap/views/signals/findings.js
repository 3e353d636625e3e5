// The signals of a pattern were found only together, so they are shown as one.

/**
 * @template {Signal & {study?: string}} S
 * @param {S[]} signals
 * @returns {Finding<S>[]} in the signals' order
 */
export function findingsOf(signals) {
  const groups = d3.group(signals, ({ study, series, period, pattern }, k) =>
    JSON.stringify(pattern == null ? k : [study, series, period, pattern]),
  );
  return [...groups.values()].map((parts) => ({
    ...parts[0],
    areas: parts.flatMap((part) => part.areas),
    names: parts.flatMap((part) => part.names),
    observed: d3.sum(parts, (part) => part.observed),
    predicted: d3.sum(parts, (part) => part.predicted),
    status: parts.every((part) => part.status === "new") ? "new" : "continuing",
    parts,
  }));
}

/**
 * Tells the points that lie in a signal. One may have begun before the first.
 * @param {CurvePoint[]} points
 * @param {Excess[]} excesses
 * @returns {(point: CurvePoint) => boolean}
 */
export function inExcess(points, excesses) {
  const steps = new Map(points.map(([period, step]) => [period, step]));
  const spans = excesses.map(([since, until]) => [steps.get(since) ?? -Infinity, steps.get(until) ?? -Infinity]);
  return ([, step]) => spans.some(([first, last]) => step >= first && step <= last);
}

/**
 * Final counts are predicted only as of the last test.
 * @param {CurvePoint} point
 */
export function withoutFinal(point) {
  return /** @type {CurvePoint} */ (point.slice(0, 8));
}

/**
 * Bands do not add up, so the curve of several parts has none.
 * @param {{curve: CurvePoint[]}[]} parts
 * @returns {CurvePoint[]}
 */
export function curveOf(parts) {
  if (parts.length === 1) return parts[0].curve;
  return parts[0].curve.map(([period, step], k) => {
    const points = parts.map((part) => part.curve[k]).filter(([, , reported]) => reported > 0);
    /** @param {2 | 3 | 4} column */
    const sum = (column) => d3.sum(points, (point) => point[column]);
    return [
      period,
      step,
      sum(2),
      sum(3),
      points.some((point) => point[4] === null) ? null : sum(4),
      null,
      null,
      d3.mean(points, (point) => point[7]),
    ];
  });
}
