// Outbreaks as lines to read down, each with what has happened since this reader saw it.
import { h } from "../../core/dom.js";
import { counted, fixed, listed } from "../../core/format.js";
import { findingsOf } from "../../signals/findings.js";
import { placesTag } from "../../signals/view.js";
import { placeOf, predictionOf, rarityOf, unitOf } from "../../signals/words.js";

const NEWS = { new: "New", back: "Back", grown: "Grown", silent: "Silent", ended: "Ended" };
const ENDINGS = {
  all_clear: "All clear",
  no_reports: "No reports, so no all-clear",
  withdrawn: "Withdrawn",
  merged: "Merged with an earlier one",
  unwatched: "No longer followed",
};

/** @param {MorningOutbreak} outbreak */
export function goesOn({ active, verdict }) {
  return active && verdict !== "dismissed";
}

/**
 * The most urgent first.
 * @param {MorningOutbreak[]} outbreaks
 */
export function newsAmong(outbreaks) {
  return d3.sort(
    outbreaks.filter(({ news }) => news !== null),
    (outbreak) => !goesOn(outbreak),
    ({ news }) => Object.keys(NEWS).indexOf(news ?? ""),
  );
}

/** @param {MorningOutbreak[]} news at least one */
export function summaryOf(news) {
  const counts = d3.rollup(
    news,
    (some) => some.length,
    (outbreak) => outbreak.news,
  );
  /** @type {[MorningOutbreak["news"], string, string][]} */
  const verbs = [
    ["back", "is back", "are back"],
    ["grown", "has grown", "have grown"],
    ["silent", "has gone silent", "have gone silent"],
    ["ended", "has ended", "have ended"],
  ];
  const parts = counts.has("new") ? [counted(counts.get("new") ?? 0, "new outbreak")] : [];
  for (const [kind, one, several] of verbs) {
    const count = counts.get(kind);
    if (count)
      parts.push(`${parts.length > 0 ? fixed(count) : counted(count, "outbreak")} ${count > 1 ? several : one}`);
  }
  return parts.join(", ");
}

/**
 * @param {MorningOutbreak} outbreak
 * @param {string | undefined} study its name, where that must be said
 */
function line(outbreak, study) {
  const { id, series, signals, news, ending, verdict, assignee, seen_cases: before } = outbreak;
  const findings = findingsOf(signals);
  const [first] = findings;
  const title = series ?? study;
  const cases = d3.sum(signals, (signal) => signal.observed);
  const predicted = d3.sum(signals, (signal) => signal.predicted);
  const since = first.since !== null && (first.since === first.period ? ` in ${first.since}` : ` since ${first.since}`);
  const status = [ending && ENDINGS[ending], verdict && `Closed as ${verdict}`, assignee];
  const about = [series !== null && study, `By chance ${rarityOf(first.recurrence, unitOf(outbreak.interval))}`];
  return h(
    "li",
    {},
    news && h("span", goesOn(outbreak) ? `flag ${news}` : "flag", NEWS[news]),
    h(
      "div",
      "where",
      h(
        "a",
        { href: `/outbreaks/${id}`, id: `outbreak-${id}` },
        title && [h("strong", {}, title), " "],
        listed(findings.map((finding) => placeOf(finding))),
      ),
      placesTag(first),
      h("p", "subtitle", about.filter(Boolean).join(" · ")),
    ),
    h(
      "div",
      {},
      h("p", {}, h("strong", {}, counted(cases, "case")), since),
      h(
        "p",
        "subtitle",
        news === "grown" && before !== null && before < cases && `${fixed(before)} when you last looked · `,
        `${predictionOf(predicted)} predicted`,
      ),
    ),
    h("p", "subtitle standing", status.filter(Boolean).join(" · ")),
  );
}

/**
 * @param {MorningOutbreak[]} outbreaks
 * @param {(outbreak: MorningOutbreak) => string | undefined} [studyName] where no heading gives it
 */
export function outbreakList(outbreaks, studyName) {
  const lines = outbreaks.map((outbreak) => line(outbreak, studyName?.(outbreak)));
  return lines.length > 0 && h("ul", "outbreak-lines", lines);
}
