// An outbreak's counts by area, beside those of its surroundings.
import { fill, h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { section, table } from "../../core/parts.js";
import { predictionOf } from "../../signals/words.js";
import { shortSpanOf, tally } from "./frames.js";

const FIRST_SHOWN = 6;

/** @typedef {{name: Child, areas: number[]}} Row */

/** @param {import("./frames.js").Ground} ground */
export function areasView({
  geography,
  among,
  frames,
  during,
  own,
  nowhere,
  whole,
  neighbours,
  everywhere,
  span,
  nameOf,
}) {
  // Places that were made from cases' points have no names, and one of them may be a home.
  const named = geography.crowd ? [] : own;
  if (geography.ids.length === 1 || (everywhere && named.length === 0)) return null;
  const ranked = d3.sort(named, (area) => {
    const { observed, predicted } = tally(during, [area]);
    return observed === null ? Infinity : (predicted ?? 0) - observed;
  });
  const near = new Set([...own, ...neighbours]);
  const rest = d3.range(geography.ids.length).filter((area) => !near.has(area));
  /** @type {Row[]} */
  const sums = [
    { name: "Without an area", areas: nowhere },
    { name: h("strong", {}, everywhere ? "The whole map" : "The outbreak"), areas: named.length === 1 ? [] : whole },
    { name: counted(neighbours.length, "neighbouring area"), areas: neighbours },
    { name: "The rest of the map", areas: rest },
  ].filter(({ areas }) => areas.length > 0);
  /** @type {(row: Row) => Child} */
  const usual = ({ areas }) => {
    const { predicted } = tally(during, areas);
    return predicted === null ? fixed(null) : predictionOf(predicted);
  };
  /** @type {[Child, (row: Row) => Child, string?][]} */
  const columns = [
    ["Area", ({ name }) => name, "text"],
    ["Cases", ({ areas }) => h("strong", {}, fixed(tally(during, areas).observed))],
    ["Usual", usual],
  ];
  for (const frame of frames.length > 1 ? frames : []) {
    columns.push([shortSpanOf(frame), ({ areas }) => fixed(tally([frame], areas).observed), `number ${frame.phase}`]);
  }
  const place = h("div", { class: "by-area", tabindex: -1 });
  /** @param {number} most */
  const draw = (most) => {
    const more = ranked.length > most + 1 ? ranked.slice(most) : [];
    /** @type {Row[]} */
    const rows = ranked
      .slice(0, ranked.length - more.length)
      .map((area) => ({ name: nameOf(geography.ids[area]), areas: [area] }));
    if (more.length > 0) rows.push({ name: counted(more.length, "more area"), areas: more });
    const onclick = () => draw(Infinity).focus({ preventScroll: true });
    const all = more.length > 0 && h("button", { class: "button", onclick }, "Show every area");
    return fill(place, table([...rows, ...sums], columns), all);
  };
  const caption = `${among ? `Only ${among}. ` : ""}Cases and Usual are of ${span}. A dash is no count.`;
  return section("Counts by area", null, h("p", "caption", caption), draw(FIRST_SHOWN));
}
