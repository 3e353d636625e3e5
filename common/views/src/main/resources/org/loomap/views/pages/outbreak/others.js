// The other outbreaks of the same series in any of an outbreak's areas.
import { h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { section, table } from "../../core/parts.js";
import { findingsOf } from "../../signals/findings.js";
import { placeOf, predictionOf } from "../../signals/words.js";
import { spanOf } from "./frames.js";
import { openButton, outbreakHref } from "./open.js";
import { stateOf } from "./state.js";

/**
 * @param {string} study
 * @param {OutbreakDrawing} drawing
 * @param {string} unit
 */
export function othersView(study, { others, tested_before: tested }, unit) {
  const rows = others.map((other) => ({ ...other, last_signal: findingsOf(other.signals)[0] }));
  const found = rows.some(({ later }) => !later) ? "Looked for in" : "None in";
  const reach =
    tested > 0
      ? `${found} the ${counted(tested, `earlier ${unit}`)} with a test.`
      : `None is on record, but no earlier ${unit} has a test of its own.`;
  const replay = h("span", "screen-only", " A replay, under the study's Settings, tests more.");
  return section(
    rows.some(({ later }) => later) ? "Earlier and later outbreaks there" : "Earlier outbreaks there",
    null,
    h("p", "caption", reach, replay),
    rows.length > 0 &&
      table(rows, [
        [
          "When",
          (row) => (row.outbreak ? h("a", { href: outbreakHref(row.outbreak.id) }, spanOf(row)) : spanOf(row)),
          "text",
        ],
        ["Its last signal", (row) => placeOf(row.last_signal), "text"],
        ["Cases", (row) => fixed(row.last_signal.observed)],
        ["Predicted", (row) => predictionOf(row.last_signal.predicted), "number wide-only"],
        ["", (row) => (row.outbreak ? stateOf(row.outbreak) : openButton(study, row.last_signal)), "text"],
      ]),
  );
}
