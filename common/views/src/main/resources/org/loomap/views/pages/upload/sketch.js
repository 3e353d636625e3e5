// The counts as they were read: a curve, and a corner of their table.
import { h } from "../../core/dom.js";
import { fixed } from "../../core/format.js";
import { table } from "../../core/parts.js";
import { curve } from "../../signals/curve.js";

/** @param {Sketch} sketch */
export function sketchView({ curve: totals, noun, rows, more }) {
  /** @type {[Child, (row: Sketch["rows"][number]) => Child, string?][]} */
  const columns = [
    [noun === "area" ? "Area" : "Series", (row) => row.name || "All cases", "text"],
    ["Cases", (row) => fixed(row.cases[0])],
  ];
  const last = totals.length > 1 ? totals.slice(1 - rows[0].cases.length) : [];
  last.forEach(([period], k) =>
    columns.push([period, (row) => fixed(row.cases[k + 1]), k < last.length - 2 ? "number wide-only" : "number"]),
  );
  return h(
    "div",
    "sketch",
    totals.length > 1 && curve(totals, () => false, "", 1, true),
    table(rows, columns),
    more > 0 && h("p", "caption", `And ${fixed(more)} more, with no more cases than these.`),
  );
}
