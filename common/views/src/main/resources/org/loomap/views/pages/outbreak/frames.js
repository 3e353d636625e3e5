// Sums over an outbreak's frames, which are runs of periods.
import { periodName } from "../../core/format.js";

/** @param {{first: string, last: string}} span */
export function spanOf({ first, last }) {
  return first === last ? periodName(first || null) : `${first} to ${last}`;
}

/**
 * For a narrow place: without the year.
 * @param {Frame} frame
 */
export function shortSpanOf({ first, last }) {
  const [from, to] = [first, last].map((label) => label.replace(/^\d{4}-(?=W\d|Q\d|\d\d-)/, ""));
  return first === last ? periodName(from || null) : `${from} to ${to}`;
}

/**
 * The cases of some areas, and how many would be usual. Both are null if none of them has a count.
 * @param {Frame[]} frames
 * @param {number[]} areas by their places in the map
 */
export function tally(frames, areas) {
  /** @param {"observed" | "predicted"} member */
  const sum = (member) => {
    const known = frames.flatMap((frame) => areas.flatMap((area) => frame[member][area] ?? []));
    return known.length > 0 ? d3.sum(known) : null;
  };
  return { observed: sum("observed"), predicted: sum("predicted") };
}

/** An outbreak's figure on its map. */
export class Ground {
  /**
   * @param {import("../../map/geography.js").Geography} geography
   * @param {(string | null)[]} names
   * @param {OutbreakFigure} figure
   * @param {Signal[]} signals its last
   */
  constructor(geography, names, figure, signals) {
    /** The group that all counts are confined to, in words. */
    this.among = signals.every(({ among }) => among === signals[0].among) && signals[0].among;
    this.geography = geography;
    this.frames = figure.frames;
    this.during = figure.frames.filter(({ phase }) => phase === "during");
    this.everywhere = figure.areas.length === 0;
    /** The places in the map of its areas. */
    this.own = this.everywhere
      ? d3.range(geography.ids.length)
      : figure.areas.flatMap((id) => geography.indexOf.get(id) ?? []);
    const own = new Set(this.own);
    this.neighbours = [...new Set(this.own.flatMap((area) => geography.neighbours[area]))].filter(
      (area) => !own.has(area),
    );
    const unplaced = this.frames.map(({ cases, observed }) => (this.everywhere ? cases - d3.sum(observed) : 0));
    /** Cases without an area belong to a rise everywhere. They are kept as those of an area after the last. */
    this.nowhere = unplaced.some((cases) => cases > 0) ? [geography.ids.length] : [];
    for (const area of this.nowhere) this.frames.forEach((frame, k) => (frame.observed[area] = unplaced[k]));
    /** All that it counts. */
    this.whole = [...this.own, ...this.nowhere];
    this.span = spanOf({ first: this.during[0].first, last: this.during[this.during.length - 1].last });
    /** @param {string} id */
    this.nameOf = (id) => names[geography.indexOf.get(id) ?? -1] || id;
  }
}
