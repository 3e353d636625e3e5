// The map of one period, with each signal outlined.
import { key } from "../core/chart.js";
import { h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { MapView } from "../map/map.js";
import { predictionOf } from "./words.js";

const PLAIN = "#e7e6e2";
const SIGNAL = "#dd6a62";
const [FEWER, MORE] = ["#c4dcec", "#fad0b7"];

/**
 * About two standard errors of a count, on the square-root scale. It is a tint and no test.
 * @param {number} observed
 * @param {number} predicted
 */
function tint(observed, predicted) {
  const gap = Math.sqrt(observed + 3 / 8) - Math.sqrt(predicted + 3 / 8);
  return gap > 1 ? MORE : gap < -1 ? FEWER : PLAIN;
}

/**
 * @param {import("../map/geography.js").Geography} geography
 * @param {(id: string) => string} nameOf
 * @param {Finding[]} signals
 * @param {Pick<SeriesFigure, "observed" | "predicted"> | null} counts null for a period whose areas' figures were not kept
 * @param {(id?: string) => void} choose
 */
export function signalMap(geography, nameOf, signals, counts, choose) {
  const numberOf = new Map(signals.flatMap((signal, k) => signal.areas.map((id) => [id, k + 1])));
  /** @param {string} id */
  const figuresOf = (id) => {
    const index = geography.indexOf.get(id) ?? -1;
    return [counts?.observed[index] ?? null, counts?.predicted[index] ?? null];
  };
  const [left, top, right, bottom] = geography.box;
  const map = new MapView(geography, {
    height: (width) => Math.max(width < 500 ? 220 : 340, Math.min(560, (width * (bottom - top)) / (right - left))),
    describe(id) {
      const [observed, predicted] = figuresOf(id);
      const against = predicted === null ? "" : `, ${predictionOf(predicted)} predicted`;
      return [
        h("p", {}, h("strong", {}, nameOf(id)), numberOf.has(id) && ` · signal ${numberOf.get(id)}`),
        counts && h("p", "muted", observed === null ? "No count" : counted(observed, "case") + against),
      ];
    },
    choose,
  });
  map.show(
    (id) => {
      const [observed, predicted] = figuresOf(id);
      const number = numberOf.get(id);
      if (number) {
        const first = signals[number - 1].parts.some((part) => part.areas[0] === id);
        return { colour: SIGNAL, outlined: true, label: first ? `Signal ${number}` : undefined, rank: number };
      }
      if (!counts) return { colour: PLAIN };
      return { colour: observed === null ? null : predicted === null ? PLAIN : tint(observed, predicted) };
    },
    `A map with ${counted(signals.length, "signal")}`,
  );
  /** @type {[string, Child][]} */
  const entries = numberOf.size > 0 ? [[SIGNAL, "In a signal"]] : [];
  if (counts) entries.push([MORE, "More than predicted"], [FEWER, "Fewer"]);
  if (counts?.observed.includes(null)) entries.push(["var(--hatch)", "No count"]);
  const footnote = !geography.hasOutlines && "There are no boundaries, so areas are placed by their neighbours.";
  return {
    map,
    element: h("div", "card signal-map", map.element, key(entries), footnote && h("p", "footnote", footnote)),
  };
}
