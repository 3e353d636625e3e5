// The study's map, ready to draw: its outlines or points on a plane, or else its neighbour graph.
import { bytes } from "../core/dom.js";
import { dotsAt } from "./dots.js";
import { layOut } from "./layout.js";
import { projectionFor } from "./projection.js";

const SIDE = 1000;

export class Geography {
  /** @param {PackedMap} packed */
  constructor(packed) {
    this.ids = packed.ids;
    this.neighbours = packed.neighbours;
    this.indexOf = new Map(packed.ids.map((id, index) => [id, index]));
    const coordinates = new Float64Array(bytes(packed.coordinates));
    let next = 0;
    /** Each area's polygons and their rings: in degrees, or with a warning in the file's own units. */
    this.polygons = packed.rings.map((area) =>
      area.map((polygon) => polygon.map((points) => coordinates.subarray(next, (next += 2 * points)))),
    );
    this.hasOutlines = coordinates.length > 0;
    this.crowd = packed.crowd;
    /** Null unless the areas are points. */
    this.dots = packed.points ? dotsAt(packed.points) : null;
    const figures =
      this.dots?.figures ?? (this.hasOutlines ? outlines(this.polygons, coordinates) : discs(packed.neighbours));
    /** Largest first, since many files draw a town on top of its district rather than in a hole. */
    this.figures = d3.sort(figures, ({ box }) => -(box[2] - box[0]) * (box[3] - box[1]));
    this.figureOf = new Map(figures.flatMap((figure) => this.sharing(figure.index).map((index) => [index, figure])));
    this.box = enclosing(figures);
    this.links = this.hasOutlines || this.dots ? "" : links(packed.neighbours, figures);
  }

  /**
   * The areas that are drawn as this one's figure.
   * @param {number} index
   */
  sharing(index) {
    return this.dots?.members.get(index) ?? [index];
  }

  /** @param {string[]} ids */
  figuresOf(ids) {
    return [...new Set(ids.flatMap((id) => this.figureOf.get(this.indexOf.get(id) ?? -1) ?? []))];
  }

  /** @param {string} id */
  neighboursOf(id) {
    return (this.neighbours[this.indexOf.get(id) ?? -1] ?? []).map((index) => this.ids[index]);
  }

  /**
   * An area's GeoJSON geometry.
   * @param {string} id
   */
  geometry(id) {
    const coordinates = (this.polygons[this.indexOf.get(id) ?? -1] ?? []).map((polygon) => polygon.map(pointsOf));
    return coordinates.length > 0 ? { type: "MultiPolygon", coordinates } : null;
  }
}

/**
 * A figure as an SVG path.
 * @param {Figure} figure
 */
export function svgPath(figure) {
  const pen = d3.pathRound(3);
  figure.trace(pen);
  return pen.toString();
}

/**
 * @param {{box: Box}[]} figures
 * @returns {Box}
 */
export function enclosing(figures) {
  return boxOf(figures.flatMap(({ box }) => [box.slice(0, 2), box.slice(2)]));
}

/**
 * @param {number[][]} points
 * @returns {Box}
 */
function boxOf(points) {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    top = Math.min(top, point[1]);
    bottom = Math.max(bottom, point[1]);
  }
  return [left, top, right, bottom];
}

/**
 * @param {Float64Array} ring
 * @returns {Point[]}
 */
function pointsOf(ring) {
  /** @type {Point[]} */
  const points = [];
  for (let k = 0; k < ring.length; k += 2) points.push([ring[k], ring[k + 1]]);
  return points;
}

/**
 * Moves and scales points, in place, into the square.
 * @param {Point[]} points
 * @returns {number} the scale
 */
function fit(points) {
  const [left, top, right, bottom] = boxOf(points);
  const scale = SIDE / (Math.max(right - left, bottom - top) || 1);
  for (const point of points) {
    point[0] = Math.round((point[0] - left) * scale * 1000) / 1000;
    point[1] = Math.round((point[1] - top) * scale * 1000) / 1000;
  }
  return scale;
}

/**
 * Rings are filled by the even-odd rule, so their winding does not matter.
 * @param {Float64Array[][][]} polygons
 * @param {Float64Array} coordinates
 * @returns {Figure[]}
 */
function outlines(polygons, coordinates) {
  const project = projectionFor(coordinates);
  const areas = polygons.map((area) => area.flat().map((ring) => pointsOf(ring).map(project)));
  fit(areas.flat(2));
  return areas.flatMap((rings, index) => {
    const largest = d3.greatest(rings, (ring) => (ring.length > 2 ? Math.abs(d3.polygonArea(ring)) : 0));
    if (!largest || largest.length === 0) return [];
    const centroid = d3.polygonCentroid(largest);
    /** @type {Figure["trace"]} */
    const trace = (pen) => {
      for (const ring of rings) {
        ring.forEach((point, k) => (k === 0 ? pen.moveTo(point[0], point[1]) : pen.lineTo(point[0], point[1])));
        pen.closePath();
      }
    };
    return { index, trace, box: boxOf(rings.flat()), centre: centroid.every(Number.isFinite) ? centroid : largest[0] };
  });
}

/**
 * @param {number[][]} neighbours
 * @returns {Figure[]}
 */
function discs(neighbours) {
  const centres = layOut(neighbours);
  const r = Math.round(360 * fit(centres)) / 1000;
  return centres.map(([x, y], index) => ({
    index,
    trace: (pen) => pen.arc(x, y, r, 0, 2 * Math.PI),
    box: [x - r, y - r, x + r, y + r],
    centre: [x, y],
  }));
}

/**
 * @param {number[][]} neighbours
 * @param {Figure[]} figures one for each area, in order
 */
function links(neighbours, figures) {
  return neighbours
    .flatMap((others, a) => others.filter((b) => a < b).map((b) => `M${figures[a].centre}L${figures[b].centre}`))
    .join("");
}
