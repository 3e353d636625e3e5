// Paints a map on a canvas, which stays quick where thousands of SVG paths would not.
import { HIGH, INK } from "../core/chart.js";

/**
 * How one area looks.
 * @typedef {{colour: string | null, outlined?: boolean, faded?: boolean, label?: string, rank?: number}} Look
 */

/** @type {WeakMap<Figure, Path2D>} */
const paths = new WeakMap();

/** @param {Figure} figure */
export function pathOf(figure) {
  let path = paths.get(figure);
  if (!path) {
    paths.set(figure, (path = new Path2D()));
    figure.trace(path);
  }
  return path;
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
}

/**
 * Borders thin as areas shrink, so that they never hide the colours.
 * @param {number} areas
 * @param {number} scale pixels per unit
 */
export function borderWidth(areas, scale) {
  return Math.min(1, (scale * 1000) / Math.sqrt(areas) / 30);
}

/** @param {CanvasRenderingContext2D} context */
function hatching(context) {
  const tile = Object.assign(document.createElement("canvas"), { width: 12, height: 12 });
  const pen = Object.assign(contextOf(tile), { fillStyle: "#fff", strokeStyle: "#8d99a5", lineWidth: 2 });
  pen.fillRect(0, 0, 12, 12);
  pen.stroke(new Path2D("M-3 3l6-6M0 12L12 0M9 15l6-6"));
  const pattern = /** @type {CanvasPattern} */ (context.createPattern(tile, "repeat"));
  pattern.setTransform(context.getTransform().inverse());
  return pattern;
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {import("./geography.js").Geography} geography
 * @param {Look[]} looks by area
 * @param {d3.ZoomTransform} view from the map's units to CSS pixels
 * @param {number} density the canvas's pixels per CSS pixel
 */
export function paint(canvas, geography, looks, view, density) {
  const context = contextOf(canvas);
  context.resetTransform();
  context.clearRect(0, 0, canvas.width, canvas.height);
  context.setTransform(density * view.k, 0, 0, density * view.k, density * view.x, density * view.y);
  const [left, top] = view.invert([0, 0]);
  const [right, bottom] = view.invert([canvas.width / density, canvas.height / density]);
  const visible = geography.figures.filter(
    ({ box }) => box[2] >= left && box[0] <= right && box[3] >= top && box[1] <= bottom,
  );
  const border = borderWidth(geography.figures.length, view.k);
  const missing = hatching(context);
  Object.assign(context, { lineJoin: "round", lineWidth: border / view.k, strokeStyle: "#c3cad1" });
  context.stroke(new Path2D(geography.links));
  for (const figure of visible) {
    const { colour, faded } = looks[figure.index];
    context.globalAlpha = faded ? 0.35 : 1;
    context.fillStyle = colour ?? missing;
    context.fill(pathOf(figure), "evenodd");
    // Stroking takes most of the time, and so thin a line would not be seen.
    if (border < 0.3) continue;
    context.strokeStyle = colour && geography.hasOutlines ? "#fff" : "#aab3bc";
    context.stroke(pathOf(figure));
  }
  Object.assign(context, { globalAlpha: 1, strokeStyle: INK, lineWidth: (1.1 * border) / view.k });
  for (const figure of visible) {
    if (looks[figure.index].outlined && !looks[figure.index].faded) context.stroke(pathOf(figure));
  }
  context.setTransform(density, 0, 0, density, 0, 0);
  paintLabels(context, visible, looks, view, canvas.width / density);
}

/**
 * After {@link paint}, which leaves the canvas in CSS pixels and with the labels' font.
 * @param {HTMLCanvasElement} canvas
 * @param {Ring[]} rings
 * @param {d3.ZoomTransform} view
 * @param {number} width
 */
export function paintRings(canvas, rings, view, width) {
  const context = contextOf(canvas);
  for (const { centre, radius, label } of rings) {
    const [x, y] = view.apply(centre);
    const r = radius * view.k;
    context.beginPath();
    context.arc(x, y, r, 0, 2 * Math.PI);
    Object.assign(context, { fillStyle: "#dd6a6226", strokeStyle: HIGH, lineWidth: 1.5 });
    context.fill();
    context.stroke();
    const half = context.measureText(label).width / 2 + 2;
    const [across, down] = [Math.max(half, Math.min(width - half, x)), y - r > 18 ? y - r - 5 : y + r + 14];
    Object.assign(context, { fillStyle: INK, strokeStyle: "#fff", lineWidth: 3.5 });
    if (x < 0 || x > width) continue;
    context.strokeText(label, across, down);
    context.fillText(label, across, down);
  }
}

/**
 * @param {number[]} a left, top, right, bottom
 * @param {number[]} b
 */
const overlap = (a, b) => a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];

/**
 * A label stands within a roomy area, and beside a small one. It is left out rather than hide another label or a
 * labelled area.
 * @param {CanvasRenderingContext2D} context
 * @param {Figure[]} figures
 * @param {Look[]} looks
 * @param {d3.ZoomTransform} view
 * @param {number} width
 */
function paintLabels(context, figures, looks, view, width) {
  const font = `600 ${width < 500 ? 11 : 12}px ${getComputedStyle(document.body).fontFamily}`;
  Object.assign(context, { font, textAlign: "center", fillStyle: INK, strokeStyle: "#fff", lineWidth: 3.5 });
  const labelled = d3.sort(
    figures.filter(({ index }) => looks[index].label && !looks[index].faded),
    ({ index }) => looks[index].rank ?? 0,
  );
  const boxes = labelled.map(({ box }) => [...view.apply([box[0], box[1]]), ...view.apply([box[2], box[3]])]);
  // An outline seldom fills its box, and a large area has room for its neighbours' labels.
  const taken = labelled.map(({ centre }, k) => {
    const [x, y] = view.apply(centre);
    const reach = Math.min(14, (boxes[k][2] - boxes[k][0]) / 2, (boxes[k][3] - boxes[k][1]) / 2);
    return [x - reach, y - reach, x + reach, y + reach];
  });
  labelled.slice(0, width / 60).forEach(({ index, centre }, k) => {
    const label = looks[index].label ?? "";
    const half = context.measureText(label).width / 2 + 2;
    const [x, y] = view.apply(centre);
    const [left, top, right, bottom] = boxes[k];
    const places =
      right - left > 1.5 * half && bottom - top > 48
        ? [
            [x, y],
            [x, y + 14],
            [x, y - 14],
          ]
        : [
            [x, bottom + 8],
            [x, top - 8],
            [left - half - 1, y],
            [right + half + 1, y],
          ];
    const room = places
      .map(([x, y]) => [x - half, y - 7, x + half, y + 7])
      .find(
        (box) => box[0] >= 0 && box[2] <= width && !taken.some((other, owner) => owner !== k && overlap(other, box)),
      );
    if (!room) return;
    taken.push(room);
    context.strokeText(label, room[0] + half, room[3] - 3);
    context.fillText(label, room[0] + half, room[3] - 3);
  });
}
