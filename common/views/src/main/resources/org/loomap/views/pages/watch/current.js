// The signals of all studies, the rarest first: the morning's check.
import { h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { table } from "../../core/parts.js";
import { hrefOf } from "../../core/route.js";
import { findingsOf } from "../../signals/findings.js";
import { placesTag } from "../../signals/view.js";
import { pastOf, placeOf, predictionOf, rarityOf, unitOf } from "../../signals/words.js";
import { API } from "../api.js";

/** @param {Finding<CurrentSignal>} signal */
function where(signal) {
  const href = `/studies/${signal.study}${hrefOf({ series: signal.series ?? undefined, period: signal.period ?? "" })}`;
  const tag = signal.verdict ?? signal.status;
  return [
    h("a", { href }, h("strong", {}, placeOf(signal))),
    placesTag(signal),
    h("span", `tag ${tag}`, tag),
    h("p", "subtitle", [signal.series, signal.study_name, signal.period].filter((part) => part !== null).join(" · ")),
  ];
}

/** @param {CurrentSignal[]} signals */
export function currentSignals(signals) {
  if (signals.length === 0) return h("p", "notice good current", "No watched study has a signal now.");
  const findings = findingsOf(signals);
  const download = h("a", { href: `${API}/signals?format=csv`, download: "signals.csv" }, "Download as CSV");
  return h(
    "section",
    "section current",
    h("div", "curve-head", h("h2", {}, `${counted(findings.length, "signal")} now`), download),
    table(findings, [
      ["Where", where, "text"],
      ["Since", (signal) => signal.since, "period wide-only"],
      ["Cases", (signal) => fixed(signal.observed)],
      ["Predicted", (signal) => predictionOf(signal.predicted)],
      ["By chance", (signal) => rarityOf(signal.recurrence, unitOf(signal.interval)), "number wide-only"],
      ["As strong before", pastOf, "number wide-only"],
    ]),
  );
}
