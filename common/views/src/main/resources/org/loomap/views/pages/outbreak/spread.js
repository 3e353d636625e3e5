// An outbreak's map over time: a small map for each frame, any of which can be put on the large one.
import { key } from "../../core/chart.js";
import { fill, h } from "../../core/dom.js";
import { brief, counted, fixed } from "../../core/format.js";
import { section } from "../../core/parts.js";
import { enclosing } from "../../map/geography.js";
import { MapView } from "../../map/map.js";
import { paint, paintRings } from "../../map/painter.js";
import { predictionOf } from "../../signals/words.js";
import { shortSpanOf, spanOf, tally } from "./frames.js";

/** @typedef {import("./frames.js").Ground} Ground */

const COLOURS = ["#e7e6e2", "#f3dfd2", "#f8bf9e", "#e67c5a", "#b2182b"];
const SHADES = ["Usual or fewer", "A few more", "More", "Many more", "Far more"];
/** In standard errors of a count, on the square-root scale. It is a shade and no test. */
const BREAKS = [1, 2, 3.5, 5];
const shade = d3.scaleThreshold(BREAKS, COLOURS);
const [WIDTH, HEIGHT, DENSITY] = [120, 96, 3];
/** A small map shows at least this share of the whole one's extent. */
const NARROWEST = 0.2;
const WHOLE = 0.995;

/**
 * @param {Ground} ground
 * @param {Frame[]} frames
 * @param {boolean} named
 * @returns {(id: string, area: number) => import("../../map/painter.js").Look}
 */
function looksIn({ geography, nameOf }, frames, named) {
  // A dot that stands for a crowd may lie far from the outbreak's own places, so there a ring marks it.
  const own = new Set(geography.crowd ? [] : frames.flatMap(({ areas }) => areas));
  return (id, area) => {
    if (geography.figureOf.get(area)?.index !== area) return { colour: null };
    const { observed, predicted } = tally(frames, geography.sharing(area));
    if (observed === null) return { colour: null, outlined: own.has(id) };
    const excess = 2 * (Math.sqrt(observed + 3 / 8) - Math.sqrt((predicted ?? observed) + 3 / 8));
    const label = named && own.has(id) ? `${nameOf(id)} ${fixed(observed)}` : undefined;
    return { colour: shade(excess), outlined: own.has(id), label, rank: -excess };
  };
}

/**
 * @param {Ground} ground
 * @param {Frame[]} frames
 * @param {Ring[]} rings
 */
function smallMap(ground, frames, rings) {
  const { geography, own, neighbours } = ground;
  const near = geography.figuresOf([...own, ...neighbours].map((area) => geography.ids[area]));
  const round = rings.map(({ centre: [x, y], radius: r }) => ({
    box: /** @type {Box} */ ([x - r, y - r, x + r, y + r]),
  }));
  const [left, top, right, bottom] = near.length > 0 ? enclosing([...near, ...round]) : geography.box;
  const least = NARROWEST * Math.max(geography.box[2] - geography.box[0], geography.box[3] - geography.box[1]);
  const k = 0.94 * Math.min(WIDTH / Math.max(least, right - left), HEIGHT / Math.max(least, bottom - top));
  const view = new d3.ZoomTransform(k, (WIDTH - k * (left + right)) / 2, (HEIGHT - k * (top + bottom)) / 2);
  const canvas = h("canvas", { width: DENSITY * WIDTH, height: DENSITY * HEIGHT, "aria-hidden": "true" });
  paint(canvas, geography, geography.ids.map(looksIn(ground, frames, false)), view, DENSITY);
  paintRings(canvas, frames.some(({ areas }) => areas.length > 0) ? rings : [], view, WIDTH);
  return canvas;
}

/** @param {Ground["geography"]} geography */
function footnoteOf({ dots, crowd, hasOutlines }) {
  if (!dots) return !hasOutlines && "There are no boundaries, so areas are placed by their neighbours.";
  const crowds = crowd ? ` No dot is a case: each stands for ${crowd} or more from all periods.` : "";
  return `The points span ${brief(dots.kilometresWide)} km from west to east.${crowds}`;
}

/**
 * @param {Ground} ground
 * @param {Signal[]} signals its last
 */
export function spreadView(ground, signals) {
  const { geography, frames, during, own, whole, neighbours } = ground;
  if (geography.ids.length === 1 || !(geography.hasOutlines || geography.dots || geography.links)) return null;
  const rings = signals.flatMap((signal) => geography.dots?.ringOf(signal, "") ?? []);
  let shown = during;
  const map = new MapView(geography, {
    height: (width) => Math.max(240, 0.7 * width),
    describe(id) {
      const { observed, predicted } = tally(shown, geography.sharing(geography.indexOf.get(id) ?? -1));
      const usual = predicted === null ? "" : `, ${predictionOf(predicted)} usual`;
      return [
        h("p", {}, h("strong", {}, geography.crowd ? "Around here" : ground.nameOf(id))),
        h("p", "muted", observed === null ? "No count" : counted(observed, "case") + usual),
      ];
    },
    choose() {},
  });
  const reading = h("p", { class: "reading", role: "status" });
  /** @param {Frame[]} some */
  const show = (some) => {
    shown = some;
    const last = some[some.length - 1];
    const span = spanOf({ first: some[0].first, last: last.last });
    const known = last.complete < WHOLE ? ", still unfinished" : "";
    fill(reading, h("strong", {}, span), known);
    const look = looksIn(ground, some, true);
    map.show((id) => look(id, geography.indexOf.get(id) ?? -1), `The cases of ${span}`, rings);
  };
  /** @type {(title: string, some: Frame[]) => Child} */
  const choice = (title, some) => {
    const { observed } = tally(some, whole);
    const unfinished = some[some.length - 1].complete < WHOLE;
    return h(
      "label",
      some[0].phase,
      h("input", { type: "radio", name: "frame", checked: some === during, onchange: () => show(some) }),
      smallMap(ground, some, rings),
      h("strong", {}, title),
      h(
        "span",
        {},
        observed === null ? "No count" : unfinished ? `${fixed(observed)} so far` : counted(observed, "case"),
      ),
    );
  };
  const each = frames.map((frame) =>
    choice(shortSpanOf(frame), during.length === 1 && frame === during[0] ? during : [frame]),
  );
  const choices = [during.length > 1 && choice("Together", during), each];
  show(during);
  if (!ground.everywhere) map.frame([...own, ...neighbours].map((area) => geography.ids[area]));
  /** @type {[string, Child][]} */
  const entries = COLOURS.map((colour, k) => [colour, SHADES[k]]);
  if (frames.some(({ observed }) => geography.figures.some(({ index }) => observed[index] === null)))
    entries.push(["var(--hatch)", "No count"]);
  const marked = ground.everywhere
    ? ""
    : geography.crowd
      ? "The ring holds its last signal. "
      : "Outlined areas were in a signal. ";
  return section(
    "Map over time",
    null,
    h(
      "div",
      "card signal-map spread",
      h("div", "large", reading, map.element),
      frames.length > 1 &&
        h("div", { class: "frames", role: "radiogroup", "aria-label": "Period on the map" }, choices),
      key(entries),
      h("p", "footnote", marked, "Colour compares cases with the usual number. ", footnoteOf(geography)),
    ),
  );
}
