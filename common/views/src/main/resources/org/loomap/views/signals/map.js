// The map of one period, with each signal outlined.
import { key } from "../core/chart.js";
import { h } from "../core/dom.js";
import { brief, counted } from "../core/format.js";
import { MapView } from "../map/map.js";
import { casesOf, mostOf, predictionOf } from "./words.js";

const PLAIN = "#e7e6e2";
const SIGNAL = "#dd6a62";
const [FEWER, MORE] = ["#c4dcec", "#fad0b7"];

/**
 * About two standard errors of a count, on the square-root scale. It is a tint and no test.
 * @param {number} observed
 * @param {number} predicted
 */
function tint(observed, predicted) {
  const [least, most] = [observed, mostOf(observed)].map(
    (count) => Math.sqrt(count + 3 / 8) - Math.sqrt(predicted + 3 / 8),
  );
  return least > 1 ? MORE : most < -1 ? FEWER : PLAIN;
}

/** @type {(figure: Figure, ring: Ring) => boolean} */
const isInside = ({ centre: [x, y] }, { centre, radius }) => Math.hypot(x - centre[0], y - centre[1]) <= radius;

/**
 * @param {import("../map/geography.js").Geography} geography
 * @param {(id: string) => string} nameOf
 * @param {Finding[]} signals
 * @param {Pick<SeriesFigure, "observed" | "predicted"> | null} counts null for a period whose areas' figures were not kept
 * @param {(id?: string) => void} choose
 */
export function signalMap(geography, nameOf, signals, counts, choose) {
  const { dots, crowd } = geography;
  const ringsOf = signals.map(({ parts }, k) => parts.flatMap((part) => dots?.ringOf(part, `Signal ${k + 1}`) ?? []));
  const numberOf = new Map(
    signals.flatMap((signal, k) =>
      geography
        .figuresOf(signal.areas)
        // A dot that stands for a crowd may lie far from the signal's own places.
        .filter((figure) => !crowd || ringsOf[k].some((ring) => isInside(figure, ring)))
        .map(({ index }) => [geography.ids[index], k + 1]),
    ),
  );
  /** @param {string} id */
  const figuresOf = (id) => {
    const areas = geography.sharing(geography.indexOf.get(id) ?? -1);
    return [counts?.observed, counts?.predicted].map((values) => {
      const known = areas.flatMap((index) => values?.[index] ?? []);
      return known.length > 0 ? d3.sum(known) : null;
    });
  };
  const [left, top, right, bottom] = geography.box;
  const map = new MapView(geography, {
    height: (width) => Math.max(width < 500 ? 220 : 340, Math.min(560, (width * (bottom - top)) / (right - left))),
    describe(id) {
      const [observed, predicted] = figuresOf(id);
      const against = predicted === null ? "" : `, ${predictionOf(predicted)} predicted`;
      return [
        h(
          "p",
          {},
          h("strong", {}, crowd ? "Around here" : nameOf(id)),
          numberOf.has(id) && ` · signal ${numberOf.get(id)}`,
        ),
        counts && h("p", "muted", observed === null ? "No count" : casesOf(observed) + against),
      ];
    },
    choose,
  });
  map.show(
    (id) => {
      const [observed, predicted] = figuresOf(id);
      const number = numberOf.get(id);
      if (number) {
        const first = !dots && signals[number - 1].parts.some((part) => part.areas[0] === id);
        return { colour: SIGNAL, outlined: true, label: first ? `Signal ${number}` : undefined, rank: number };
      }
      if (!counts) return { colour: PLAIN };
      return { colour: observed === null ? null : predicted === null ? PLAIN : tint(observed, predicted) };
    },
    `A map with ${counted(signals.length, "signal")}`,
    ringsOf.flat(),
  );
  /** @type {[string, Child][]} */
  const entries = numberOf.size > 0 ? [[SIGNAL, "In a signal"]] : [];
  if (counts) entries.push([MORE, "More than predicted"], [FEWER, "Fewer"]);
  const lacking = geography.figures.some(({ index }) => figuresOf(geography.ids[index])[0] === null);
  if (counts && lacking) entries.push(["var(--hatch)", "No count"]);
  const crowds = crowd ? ` No dot is a case: each stands for ${crowd} or more from all periods.` : "";
  const footnote = dots
    ? `The points span ${brief(dots.kilometresWide)} km from west to east.${crowds}`
    : !geography.hasOutlines && "There are no boundaries, so areas are placed by their neighbours.";
  return {
    map,
    element: h("div", "card signal-map", map.element, key(entries), footnote && h("p", "footnote", footnote)),
  };
}
