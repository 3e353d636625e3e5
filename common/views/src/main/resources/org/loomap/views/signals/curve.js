// Cases over time, against the predicted band. It opens on the newest periods, as many as its width can show.
import { AMBER, GREY, HIGH, INK, key, label } from "../core/chart.js";
import { fill, h, onWidth } from "../core/dom.js";
import { counted, fixed } from "../core/format.js";
import { casesOf, isUnfinished, mostOf, percentOf, predictionOf } from "./words.js";

const BAND = "#d9e2ea";
const FINAL_BAND = "#f6dfb8";
const PREDICTED = "#4d6a85";
const [LEFT, TOP, BOTTOM, HEIGHT] = [44, 22, 26, 230];
const PIXELS_FOR_A_PERIOD = 7;
const ROOM_FOR_BANDS = 1.5;
const ROOM_FOR_FINALS = 2.5;
const HIDDEN_OPACITY = 0.3;
let made = 0;

/**
 * @param {CurvePoint} point
 * @param {number} parts
 */
function describe(point, parts) {
  const [period, , reported, observed, predicted, lower, upper, complete, final] = point;
  const share = isUnfinished(point) ? `. Complete: ${percentOf(complete ?? 1)}` : "";
  const end = final ? `. In the end: ${fixed(final[0])} (${fixed(final[1])} to ${fixed(final[2])})` : "";
  const band = lower !== null && upper !== null ? ` (${fixed(lower)} to ${fixed(upper)})` : "";
  const prediction = predicted === null ? "" : `, ${predictionOf(predicted)} predicted${band}`;
  return `${period ?? "This period"}: ${reported > 0 ? casesOf(observed, parts) + prediction + share + end : "no count"}`;
}

/**
 * The first forecasts have bands so wide that they would flatten the cases, so those run off the top.
 * @param {CurvePoint[]} points
 */
function ceiling(points, parts = 1) {
  const cases = d3.max(points, ([, , , observed, predicted]) => Math.max(mostOf(observed, parts), predicted ?? 0)) ?? 0;
  const uppers = points.map((point) => point[6] ?? 0);
  const usual = Math.max(cases, d3.median(uppers) ?? 0, uppers[uppers.length - 1]);
  const finals = points.map(({ 8: final }) =>
    final ? Math.min(final[2], ROOM_FOR_FINALS * Math.max(usual, final[0])) : 0,
  );
  return Math.max(usual, d3.max([...finals, ...uppers.filter((upper) => upper <= ROOM_FOR_BANDS * usual)]) ?? 0);
}

/**
 * What unfinished counts are predicted to be in the end: a band behind the bars, and a line that is returned.
 * @param {Svg} svg
 * @param {CurvePoint[]} points
 * @param {d3.ScaleLinear<number, number>} x
 * @param {d3.ScaleLinear<number, number>} y
 */
function drawFinals(svg, points, x, y) {
  let [band, middle] = ["", ""];
  for (const { 1: step, 8: final } of points) {
    if (!final) continue;
    const [from, to] = [x(step - 0.44).toFixed(2), x(step + 0.44).toFixed(2)];
    band += `M${from} ${y(final[1])}H${to}V${y(final[2])}H${from}Z`;
    middle += `M${from} ${y(final[0])}H${to}`;
  }
  svg.append("path").attr("d", band).attr("fill", FINAL_BAND);
  return svg.append("path").attr("class", "final").attr("d", middle).attr("stroke", AMBER);
}

/**
 * The band and the line are level across each period, and break at a gap in time.
 * @param {Svg} svg
 * @param {CurvePoint[]} points
 * @param {d3.ScaleLinear<number, number>} x
 * @param {d3.ScaleLinear<number, number>} y
 */
function drawPrediction(svg, points, x, y) {
  let [band, middle, last] = ["", "", NaN];
  for (const [, step, reported, , predicted, lower, upper] of points) {
    if (reported === 0 || predicted === null) continue;
    const [from, to] = [x(step - 0.5).toFixed(2), x(step + 0.5).toFixed(2)];
    if (lower !== null && upper !== null) band += `M${from} ${y(lower)}H${to}V${y(upper)}H${from}Z`;
    middle += `${step === last + 1 ? "L" : "M"}${from} ${y(predicted)}H${to}`;
    last = step;
  }
  svg.append("path").attr("d", band).attr("fill", BAND);
  return svg.append("path").attr("class", "predicted").attr("d", middle).attr("stroke", PREDICTED);
}

/**
 * @param {CurvePoint[]} points
 * @param {(point: CurvePoint) => boolean} isMarked
 * @param {number} width
 * @param {(point?: CurvePoint) => void} pointAt
 * @param {number} parts
 */
function plot(points, isMarked, width, pointAt, parts) {
  const newest = points[points.length - 1];
  const x = d3.scaleLinear([Math.min(points[0][1], newest[1] - 5) - 0.5, newest[1] + 0.5], [LEFT, width]);
  const y = d3
    .scaleLinear([0, ceiling(points, parts) || 1], [HEIGHT - BOTTOM, TOP])
    .nice(4)
    .clamp(true);
  const svg = d3.create("svg").attr("viewBox", [0, 0, width, HEIGHT]).attr("role", "img");
  const grid = d3
    .axisLeft(y)
    .tickValues(y.ticks(4).filter(Number.isInteger))
    .tickFormat(d3.format(y.domain()[1] < 1e5 ? ",d" : "~s"))
    .tickPadding(6)
    .tickSize(LEFT - width);
  svg.append("g").attr("class", "axis grid").attr("transform", `translate(${LEFT},0)`).call(grid);
  label(svg, 0, 12, "Cases");
  const prediction = drawPrediction(svg, points, x, y);
  const finals = drawFinals(svg, points, x, y);
  const thickness = Math.max(1, Math.min(22, 0.62 * (x(1) - x(0))));
  for (const marked of [false, true]) {
    const bars = points.filter((point) => point[2] > 0 && isMarked(point) === marked);
    svg
      .append("path")
      .attr("class", marked ? "cases marked" : "cases")
      .attr("d", bars.map(([, step, , cases]) => `M${x(step)} ${y(0)}V${Math.min(y(cases), y(0) - 1)}`).join(""))
      .attr("stroke", marked ? HIGH : GREY)
      .attr("stroke-width", marked ? Math.max(2, thickness) : thickness)
      .clone()
      .attr("class", "cases hidden-part")
      .attr("d", bars.map(([, step, , cases]) => `M${x(step)} ${y(cases)}V${y(mostOf(cases, parts))}`).join(""))
      .attr("opacity", HIDDEN_OPACITY)
      .filter(() => mostOf(0) === 0)
      .remove();
  }
  prediction.raise();
  finals.raise();
  // From the right, so that the newest period always has its label.
  let free = Infinity;
  for (const [period, step] of points.toReversed()) {
    const half = 3.6 * (period ?? "").length;
    const middle = Math.min(x(step), width - half);
    if (middle + half > free || middle - half < 0) continue;
    label(svg, middle, HEIGHT - 6, period ?? "", "middle");
    svg
      .append("path")
      .attr("d", `M${x(step)} ${y(0)}v4`)
      .attr("stroke", INK);
    free = middle - half - 28;
  }
  const nearest = d3.bisector((/** @type {CurvePoint} */ point) => point[1]).center;
  return svg
    .attr("aria-label", `Cases in ${counted(points.length, "period")}. ${describe(newest, parts)}`)
    .on("pointermove pointerdown", (event) => pointAt(points[nearest(points, x.invert(d3.pointer(event)[0]))]))
    .on("pointerleave", (event) => event.pointerType !== "touch" && pointAt())
    .node();
}

/**
 * @param {CurvePoint[]} points oldest first
 * @param {(point: CurvePoint) => boolean} isMarked
 * @param {string} markedAs what the marked periods are, or "" if there are none
 * @param {number} parts how many curves it is the sum of
 * @param {boolean} all whether it opens on every period
 * @param {number} most else, on how many at the most
 */
export function curve(points, isMarked, markedAs, parts = 1, all = false, most = Infinity) {
  const newest = points.at(-1);
  if (!newest) return null;
  const [holder, choices, reading] = [
    h("div", "chart"),
    h("div", "screen-only"),
    h("p", "reading", describe(newest, parts)),
  ];
  const name = `span-${made++}`;
  onWidth(holder, (width) => {
    const fitting = Math.min(most, Math.floor((width - LEFT) / PIXELS_FOR_A_PERIOD));
    const recent = points.filter(([, step]) => step > newest[1] - fitting);
    const draw = () =>
      fill(
        holder,
        plot(all ? points : recent, isMarked, width, (point) => fill(reading, describe(point ?? newest, parts)), parts),
      );
    /** @type {(text: string, value: boolean) => Child} */
    const choice = (text, value) => {
      const onchange = () => {
        all = value;
        draw();
      };
      return h("label", {}, h("input", { type: "radio", name, checked: all === value, onchange }), text);
    };
    const both = [choice(`Last ${recent.length}`, false), choice(`All ${fixed(points.length)}`, true)];
    fill(choices, recent.length < points.length && h("div", { class: "segments", role: "radiogroup" }, both));
    draw();
  });
  /** @type {[string, Child][]} */
  const entries = [[GREY, isUnfinished(newest) ? "Cases known so far" : "Cases"]];
  const open = points.some((point) => point[8]);
  if (points.some((point) => point[4] !== null))
    entries.push([PREDICTED, isUnfinished(newest) ? "Usual by now" : "Predicted"]);
  if (points.some((point) => point[6] !== null)) entries.push([BAND, "95% band"]);
  if (open) entries.push([AMBER, "Predicted in the end"], [FINAL_BAND, "Its 95% band"]);
  if (markedAs) entries.splice(1, 0, [HIGH, markedAs]);
  return h("div", "curve", h("div", "curve-head", reading, choices), holder, key(entries));
}
