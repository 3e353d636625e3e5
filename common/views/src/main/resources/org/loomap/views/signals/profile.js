// Who a signal's cases are, beside who they usually are there.
import { h } from "../core/dom.js";
import { counted, fixed } from "../core/format.js";
import { table } from "../core/parts.js";
import { casesOf, countOf, mostOf, percentOf, placeOf } from "./words.js";

const MOST_ROWS = 20;

/** Bands of counts give no shares. */
function areExact() {
  return mostOf(0) === 0;
}

/**
 * The sentences on where its cases differ from the usual.
 * @param {Finding} finding
 */
export function sentencesOf({ parts }) {
  return parts.flatMap((part) =>
    (part.profile ?? [])
      .filter(({ sentence }) => sentence !== null)
      .map(({ sentence }) => (parts.length > 1 ? `${placeOf({ ...part, among: null })}: ${sentence}` : sentence)),
  );
}

/**
 * @param {number} share
 * @param {number | null} usual
 */
function bar(share, usual) {
  const drawn = d3.create("svg").attr("class", "share").attr("aria-hidden", "true");
  drawn
    .append("rect")
    .attr("y", 3)
    .attr("height", 10)
    .attr("width", `${100 * share}%`);
  if (usual !== null)
    drawn
      .append("line")
      .attr("y2", 16)
      .attr("x1", `${100 * usual}%`)
      .attr("x2", `${100 * usual}%`);
  return drawn.node();
}

/** @param {Profile} profile */
function oneColumn({ column, values, unknown, high }) {
  const known = d3.sum(values, (value) => value.observed);
  const shown = values.filter(({ value }, k) => k < MOST_ROWS || high.includes(value));
  const left = values.length - shown.length;
  /** @param {Profile["values"][number]} row */
  const marked = ({ value }) => (high.includes(value) ? h("strong", {}, value) : value);
  /** @type {[Child, (row: Profile["values"][number]) => Child, string?][]} */
  const columns = [
    [column, marked, "text"],
    ["Cases", ({ observed }) => countOf(observed)],
    ["Share", ({ observed }) => (observed === 0 ? "0%" : percentOf(observed / known))],
    ["Usually", ({ usual }) => (usual === null ? fixed(null) : percentOf(usual))],
    ["", (row) => h("span", high.includes(row.value) ? "high" : "", bar(row.observed / known || 0, row.usual)), "bar"],
  ];
  return h(
    "div",
    {},
    shown.length > 0 && table(shown, areExact() ? columns : [columns[0], columns[1], columns[3]]),
    left > 0 && h("p", "caption", `And ${counted(left, "more value")}.`),
    unknown > 0 && h("p", "caption", `No ${column} is known for ${casesOf(unknown)}.`),
  );
}

/** @param {Finding} finding */
export function profileOf({ parts, within }) {
  const marks = areExact() ? "A bar is the share now, and its mark the usual one. " : "";
  const others = within
    ? ` The table of ${Object.keys(within).join(" and that of ")} counts the other cases there too.`
    : "";
  return (
    (parts[0].profile ?? []).length > 0 && [
      h("h4", {}, "Who is ill"),
      h("p", "caption", `${marks}The usual share is that of earlier cases in the same place.${others}`),
      parts.map((part) => [
        parts.length > 1 && h("p", "muted", placeOf({ ...part, among: null })),
        h("div", "profiles", part.profile?.map(oneColumn)),
      ]),
    ]
  );
}
