// The strip above a study's views: work in progress, and any reason why the result on show is not the current one.
import { fill, h } from "../../core/dom.js";
import { fixed, moment } from "../../core/format.js";
import { empty, notice } from "../../core/parts.js";
import { hrefWith } from "../../core/route.js";
import { isActive, send } from "../api.js";
import { actionButton } from "../forms.js";
import { may } from "../session.js";

/** @param {Analysis} analysis */
function stageOf({ stage, status, round, refits }) {
  if (stage === null || status === "queued") return "Waiting to start";
  if (stage === "refit") return `Refitting areas: ${fixed(refits.done)} of ${fixed(refits.total)}`;
  if (stage === "estimate") return "Testing every area";
  return round > 0 ? "Running longer, to converge" : "Fitting the model";
}

/** @param {Shortfall} shortfall */
export function shortfallTitle({ kind, reported, areas }) {
  if (kind === "no_cases") return "No cases";
  return kind === "waiting" ? `Waiting: ${fixed(reported)} of ${fixed(areas)} reported` : "Not enough to analyse";
}

/**
 * In place of a result.
 * @param {Shortfall} shortfall
 * @param {string | null} reason
 */
export function shortfallView(shortfall, reason) {
  const { kind, reported, areas } = shortfall;
  const words = {
    no_cases: `${fixed(reported)} of ${fixed(areas)} areas have reported, all without a case. There is nothing to test.`,
    waiting: "The counts are stored. The analysis starts by itself once enough areas have reported.",
    unusable: reason,
  }[kind];
  return empty(shortfallTitle(shortfall), h("p", {}, words));
}

export class StatusStrip {
  element = h("div");
  #words = h("p", { role: "status" });
  #bar = h("progress", { max: 1, "aria-label": "Progress" });
  #drawn = "";

  /** @param {{changed(): void, runAgain(analysis: Analysis): Promise<void>}} owner */
  constructor(owner) {
    this.owner = owner;
  }

  /**
   * @param {Period} period
   * @param {Analysis} followed the newest analysis, or the one that the address names
   * @param {Analysis} shown
   */
  show(period, followed, shown) {
    const older = shown.id !== followed.id && ` The result on show is of version ${shown.version} of the counts.`;
    const stage = stageOf(followed);
    if (!this.#words.textContent?.startsWith(`${stage}…`)) fill(this.#words, h("strong", {}, `${stage}…`), older);
    this.#bar.value = followed.progress;
    // The cancel button must stay put under the pointer.
    const state = JSON.stringify([followed.id, isActive(followed.status) || followed.status, shown.id, period.result]);
    if (state === this.#drawn) return;
    this.#drawn = state;
    fill(this.#words, h("strong", {}, `${stage}…`), older);
    fill(this.element, this.#content(period, followed, older));
  }

  /**
   * @param {Period} period
   * @param {Analysis} analysis
   * @param {Child} older
   */
  #content(period, analysis, older) {
    if (isActive(analysis.status)) {
      const cancel = () => send("POST", `/analyses/${analysis.id}/cancel`).then(this.owner.changed);
      return h(
        "div",
        "progress",
        h("div", {}, this.#words, this.#bar),
        may("analyst") && actionButton("Cancel", cancel),
      );
    }
    const elsewhere = period.result !== null && period.result.analysis_id !== analysis.id && !older;
    const back =
      elsewhere && h("a", { href: hrefWith({ analysis: undefined, compare: undefined }) }, "Go to the current result");
    if (analysis.shortfall) return back && notice("info", "Newer counts have come since. ", back);
    if (analysis.status === "done") {
      const what = analysis.official
        ? `This is an earlier result, of version ${analysis.version} of the counts (${moment(analysis.created_at)}). `
        : "This is a side analysis with other settings. It raises no alerts. ";
      return back && notice("info", what, back);
    }
    const what = {
      failed: `The analysis failed: ${analysis.reason ?? "no reason was given."}`,
      cancelled: "The analysis was cancelled.",
    }[/** @type {string} */ (analysis.status)];
    return notice(
      analysis.status === "failed" ? "danger" : "warning",
      h(
        "div",
        "split",
        h("p", {}, what ?? "Newer counts arrived before this analysis was done.", older, " ", back),
        what && may("analyst") && actionButton("Run it again", () => this.owner.runAgain(analysis)),
      ),
    );
  }
}
