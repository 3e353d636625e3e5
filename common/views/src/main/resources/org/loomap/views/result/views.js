// The views of one result, the same in the report and in the service's pages.
import { areaView } from "../area/view.js";
import { checksView } from "../checks/view.js";
import { fill, h } from "../core/dom.js";
import { empty } from "../core/parts.js";
import { printedGlossary } from "../core/terms.js";
import { answer } from "./answer.js";
import { downloadMenu } from "./downloads.js";
import { Explorer } from "./explorer.js";
import { GroupPicker, groupTests } from "./groups.js";
import { loadPredictions } from "./predicted.js";

export class ResultViews {
  /** @type {Area[]} */
  #shown = [];

  /**
   * @param {import("../map/geography.js").Geography} geography
   * @param {Host} host
   */
  constructor(geography, host) {
    this.geography = geography;
    this.host = host;
    this.explorer = new Explorer(geography);
    this.words = h("div");
    this.picker = new GroupPicker(geography);
    this.overview = h(
      "div",
      {},
      this.words,
      this.explorer.element,
      this.picker.element,
      printedGlossary(["flag", "borderline", "p", "q", "z", "predicted", "expected", "risk"]),
    );
  }

  /**
   * @param {Route} route
   * @param {Result} result
   * @returns {Child}
   */
  view(route, result) {
    const finished = result.summary && { ...result, summary: result.summary };
    if (route.view === "area" || route.view === "checks") {
      if (!finished) return empty("Not finished yet", h("p", {}, "This view appears when the analysis is done."));
      if (route.view === "checks") return checksView(finished, this.host);
      return areaView(route.area ?? "", finished, this.geography, this.host);
    }
    this.explorer.show(result.areas);
    this.#shown = result.areas;
    if (finished) this.#addPredictions(finished);
    const provisional = h(
      "section",
      "answer",
      h("h2", "headline muted", "Provisional results"),
      h("p", "lead", "These come from the draws so far and have passed no check. Do not act on them yet."),
    );
    fill(this.words, finished ? [answer(finished, this.host), groupTests(finished)] : provisional);
    this.picker.show(result, this.host);
    return this.overview;
  }

  /** @param {Finished} result */
  async #addPredictions(result) {
    // Without them the column stays empty, and the rest of the result stands.
    await loadPredictions(result, this.geography).catch(() => {});
    if (this.#shown === result.areas) this.explorer.show(result.areas);
  }

  /** @param {Result} result */
  downloads(result) {
    const period = result.summary?.period;
    const title = period === undefined ? this.host.title : `${this.host.title}, ${period}`;
    const picture = () => {
      this.explorer.show(result.areas);
      return this.explorer.picture(result.summary?.converged ? title : `${title} (not converged)`);
    };
    return downloadMenu(title, [...result.downloads, { label: "Map picture (SVG)", file: "map.svg", text: picture }]);
  }
}
