// Running the four models, and going on with one of them.
import { sideBySide } from "../../checks/comparison.js";
import { fill, h } from "../../core/dom.js";
import { MODELS } from "../../core/format.js";
import { failure } from "../../core/parts.js";
import { currentRoute, hrefWith } from "../../core/route.js";
import { get, isActive, send, withQuery } from "../api.js";
import { actionButton } from "../forms.js";
import { optionName } from "../options.js";
import { may } from "../session.js";
import { applySettings } from "./settings.js";

/**
 * @param {HTMLElement} place
 * @param {Study} study
 * @param {string[]} ids
 */
async function awaitComparison(place, study, ids) {
  const bar = h("progress", { max: 1, "aria-label": "Progress" });
  const cancel = async () => {
    for (const { id, status } of analyses) if (isActive(status)) await send("POST", `/analyses/${id}/cancel`);
  };
  /** @type {Analysis[]} */
  let analyses = [];
  const words = h("div", {}, h("strong", {}, "Fitting each model…"), bar);
  fill(place, h("div", "progress", words, may("analyst") && actionButton("Cancel", cancel)));
  for (;;) {
    analyses = await Promise.all(ids.map((id) => get(`/analyses/${encodeURIComponent(id)}`)));
    bar.value = d3.mean(analyses, (one) => one.progress) ?? 0;
    if (!analyses.some((one) => isActive(one.status))) break;
    await new Promise((resolve) => setTimeout(resolve, 1000));
    if (!place.isConnected) return;
  }
  const stopped = analyses.find((one) => one.status !== "done");
  if (stopped) throw new Error(`One of the analyses ended as ${stopped.status}. ${stopped.reason ?? ""}`);
  /** @param {string} model */
  const link = (model) => {
    const analysis = analyses.find((one) => one.summary?.settings.model === model)?.id;
    return h("a", { href: hrefWith({ view: "result", analysis }) }, MODELS[model]);
  };
  /** @param {string} model */
  const use = (model) => {
    if (model === (study.options.model ?? "car")) return h("span", "tag", "in use");
    return may("analyst") && actionButton("Use this model", () => applySettings(study, analyses[0].period, { model }));
  };
  fill(place, sideBySide(await get("/comparisons", { analyses: ids.join(",") }), optionName, link, use));
}

/**
 * @param {Study} study
 * @param {Analysis} analysis
 * @param {boolean} hasNeighbours
 */
export function comparison(study, analysis, hasNeighbours) {
  if (!hasNeighbours) return h("p", "offer", "The other models need neighbours, and this study has none.");
  const place = h("div", "comparison");
  const start = async () => {
    const path = withQuery(`/studies/${study.id}/comparisons`, { period: analysis.period ?? "" });
    // The study's options, not the analysis's: those spell out its prior, which belongs to its own model.
    const { analysis_ids: ids } = await send("POST", path, { models: Object.keys(MODELS) });
    // In the address, for a reload or a colleague, without redrawing the page.
    history.replaceState(null, "", hrefWith({ compare: ids.join(",") }));
    follow(ids);
  };
  const offer = () =>
    h(
      "div",
      "offer",
      h(
        "p",
        {},
        "Fit all four models to the newest counts and see which predicts best. The study's result stays as it is.",
      ),
      may("analyst") ? actionButton("Compare the models", start) : h("p", "muted", "An analyst can run this."),
    );
  /** @param {string[]} ids */
  const follow = (ids) => awaitComparison(place, study, ids).catch((error) => fill(place, offer(), failure(error)));
  const started = currentRoute().compare;
  if (started) follow(started.split(","));
  else fill(place, offer());
  return place;
}
