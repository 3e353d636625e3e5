// One series at a glance: its recent periods as bars, each series on a scale of its own.
import { AMBER, GREY, HIGH, key } from "../../core/chart.js";
import { fill, h } from "../../core/dom.js";
import { fixed, periodName } from "../../core/format.js";
import { inExcess } from "../../signals/findings.js";
import { predictionOf } from "../../signals/words.js";

const USUAL = "#4d6a85";
const UNFINISHED = "#fbf0dc";
const HEIGHT = 100;
/** So that one case of a rare disease does not fill the chart. */
const LOWEST_TOP = 5;
/** A nowcast runs off the top rather than flatten the bars further than this. */
const ROOM_FOR_FINALS = 1.7;
const NEARLY_FINISHED = 0.95;

/** @param {CurvePoint} point */
function isOpen({ 3: observed, 7: complete, 8: final }) {
  return (complete ?? 1) < NEARLY_FINISHED || (Boolean(final) && observed < NEARLY_FINISHED * (final?.[0] ?? 0) - 0.5);
}

/**
 * For the whole period, where the test's prediction is for the part that should be known.
 * @param {CurvePoint} point
 */
function usualOf({ 2: reported, 4: predicted, 7: complete }) {
  return reported === 0 || predicted === null || complete === 0 ? null : predicted / (complete ?? 1);
}

/** @param {CurvePoint} point */
function reading(point) {
  const { 0: period, 2: reported, 3: observed, 8: final } = point;
  if (reported === 0) return `${periodName(period)}: no count`;
  const usual = usualOf(point);
  const beside =
    isOpen(point) && final
      ? `, ${fixed(final[1])} to ${fixed(final[2])} in the end`
      : usual !== null && `, usually ${usual < 10 ? predictionOf(usual) : fixed(usual)}`;
  return [`${periodName(period)}: `, h("strong", {}, fixed(observed)), isOpen(point) && " so far", beside];
}

/**
 * @param {Glance} glance
 * @param {[first: number, last: number]} steps
 * @param {(point?: CurvePoint) => void} pointAt
 */
function bars({ points, excesses }, [first, last], pointAt) {
  const shown = points.filter((point) => point[1] >= first && point[2] > 0);
  const open = shown.filter(isOpen);
  const most = Math.max(LOWEST_TOP, d3.max(shown, (point) => Math.max(point[3], usualOf(point) ?? 0)) ?? 0);
  const top = Math.max(most, Math.min(ROOM_FOR_FINALS * most, d3.max(open, (point) => point[8]?.[2]) ?? 0));
  const y = d3.scaleLinear([0, top], [HEIGHT, 6]).clamp(true);
  const svg = d3
    .create("svg")
    .attr("viewBox", [0, 0, last + 1 - first, HEIGHT])
    .attr("preserveAspectRatio", "none")
    .attr("aria-hidden", true);
  /** @type {(kind: string, paint: string, some: CurvePoint[], shape: (point: CurvePoint, x: number) => string) => void} */
  const draw = (kind, paint, some, shape) => {
    const path = some.map((point) => shape(point, point[1] - first)).join("");
    if (path !== "") svg.append("path").attr("class", kind).attr("color", paint).attr("d", path);
  };
  /** @type {(point: CurvePoint, x: number) => string} */
  const bar = ({ 3: cases }, x) => `M${x + 0.16} ${HEIGHT}V${Math.min(y(cases), HEIGHT - 1.5)}h0.68V${HEIGHT}Z`;
  draw("unfinished", UNFINISHED, open, (_, x) => `M${x} 0h1V${HEIGHT}h-1Z`);
  draw("cases", GREY, shown, bar);
  draw("marked", HIGH, shown.filter(inExcess(points, excesses)), bar);
  draw("usual", USUAL, shown, (point, x) => (usualOf(point) === null ? "" : `M${x} ${y(usualOf(point) ?? 0)}h1`));
  draw("whisker", AMBER, open, ({ 8: final }, x) => (final ? `M${x + 0.5} ${y(final[1])}V${y(final[2])}` : ""));
  draw("nowcast", AMBER, open, ({ 8: final }, x) => (final && final[0] <= top ? `M${x + 0.5} ${y(final[0])}h0` : ""));
  return svg
    .on("pointermove", (event) => pointAt(points.find(([, step]) => step === first + Math.floor(d3.pointer(event)[0]))))
    .on("pointerleave", () => pointAt())
    .node();
}

/**
 * @param {Child} title
 * @param {Glance} glance
 * @param {[first: number, last: number]} steps the same for all of a study's series
 */
export function tile(title, glance, steps) {
  const newest = glance.points[glance.points.length - 1];
  const words = h("span", "tile-reading", reading(newest));
  return [h("span", "tile-name", title), bars(glance, steps, (point) => fill(words, reading(point ?? newest))), words];
}

/** @param {Glance[]} glances */
export function tileKey(glances) {
  const points = glances.flatMap((glance) => glance.points);
  /** @type {[string, Child][]} */
  const entries = [
    [GREY, "Cases"],
    [HIGH, "In a signal"],
    [USUAL, "Usual"],
  ];
  if (points.some(isOpen)) entries.push([UNFINISHED, "Unfinished"]);
  if (points.some((point) => isOpen(point) && point[8])) entries.push([AMBER, "Predicted in the end, with 95% band"]);
  return key(entries);
}
