// The four models side by side.
import { fill, h } from "../../core/dom.js";
import { MODELS, counted, fixed, nameOf, shortProbability } from "../../core/format.js";
import { failure, flagMark, notice, panel, table } from "../../core/parts.js";
import { areaHref, currentRoute, hrefWith } from "../../core/route.js";
import { term } from "../../core/terms.js";
import { warningTexts } from "../../core/wording.js";
import { get, isActive, send, withQuery } from "../api.js";
import { actionButton } from "../forms.js";
import { optionName } from "../options.js";
import { may } from "../session.js";

/**
 * @param {Comparison} comparison
 * @param {Analysis[]} analyses
 */
function sideBySide(comparison, analyses) {
  const { verdict, models, disputed } = comparison;
  /** @param {string} model */
  const link = (model) => {
    const analysis = analyses.find((one) => one.summary?.settings.model === model)?.id;
    return h("a", { href: hrefWith({ view: "result", analysis }) }, MODELS[model]);
  };
  /** @type {[Child, (area: Comparison["disputed"][number]) => Child][]} */
  const flags = models.map(({ model }) => [
    MODELS[model],
    (area) => [flagMark(area.flag[model]), " ", shortProbability(area.p[model])],
  ]);
  return [
    h("p", "verdict-words", verdict),
    table(models, [
      ["Model", (one) => [link(one.model), !one.converged && h("span", "tag", "not converged")], "text unbroken"],
      [term("elpd"), (one) => fixed(one.elpd_loo, 1)],
      [
        "Behind the best",
        (one) => (one === models[0] ? "best" : `${fixed(-one.elpd_diff, 1)} ± ${fixed(one.elpd_diff_se, 1)}`),
      ],
      ["Flagged", (one) => fixed(one.checks.flags.found)],
      ["By chance", (one) => fixed(one.checks.flags.by_chance)],
      [
        "Evenly spread p",
        ({ checks: { uniformity } }) => (uniformity.distance <= uniformity.limit ? "Yes" : h("span", "wrong", "No")),
      ],
    ]),
    warningTexts(comparison, optionName).map((warning) => notice("warning", warning)),
    disputed.length > 0 &&
      panel(
        `The flag depends on the model for ${counted(disputed.length, "area")}`,
        "Each model's p.",
        h(
          "div",
          "limited",
          table(disputed, [["Area", (area) => h("a", { href: areaHref(area.id) }, nameOf(area)), "text"], ...flags]),
        ),
      ),
  ];
}

/**
 * @param {HTMLElement} place
 * @param {string[]} ids
 */
async function awaitComparison(place, ids) {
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
  fill(place, sideBySide(await get("/comparisons", { analyses: ids.join(",") }), analyses));
}

/**
 * @param {string} study
 * @param {Analysis} analysis
 * @param {boolean} hasNeighbours
 */
export function comparison(study, analysis, hasNeighbours) {
  if (!hasNeighbours) return h("p", "offer", "The other models need neighbours, and this study has none.");
  const place = h("div", "comparison");
  const start = async () => {
    const { model, loocv, ...options } = analysis.options;
    const path = withQuery(`/studies/${study}/comparisons`, { period: analysis.period ?? "" });
    const { analysis_ids: ids } = await send("POST", path, { ...options, models: Object.keys(MODELS) });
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
  const follow = (ids) => awaitComparison(place, ids).catch((error) => fill(place, offer(), failure(error)));
  const started = currentRoute().compare;
  if (started) follow(started.split(","));
  else fill(place, offer());
  return place;
}
