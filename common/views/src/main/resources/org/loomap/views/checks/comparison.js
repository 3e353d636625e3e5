// The models side by side.
import { h } from "../core/dom.js";
import { MODELS, counted, fixed, nameOf, shortProbability } from "../core/format.js";
import { flagMark, notice, panel, table } from "../core/parts.js";
import { areaHref } from "../core/route.js";
import { term } from "../core/terms.js";
import { warningTexts } from "../core/wording.js";

/**
 * @param {Comparison} comparison
 * @param {(mention: Mention) => string} optionName
 * @param {(model: string) => Child} link
 * @param {(model: string) => Child} [action]
 */
export function sideBySide(comparison, optionName, link, action) {
  const { verdict, models, disputed } = comparison;
  /** @type {[Child, (area: Comparison["disputed"][number]) => Child][]} */
  const flags = models.map(({ model }) => [
    MODELS[model],
    (area) => [flagMark(area.flag[model]), " ", shortProbability(area.p[model])],
  ]);
  return [
    h(
      "p",
      "verdict-words",
      verdict.replace(/\b(car|leroux|bym2|iid)\b/g, (model) => MODELS[model]),
    ),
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
      ["", (one) => action?.(one.model), "screen-only"],
    ]),
    warningTexts(comparison, optionName).map((warning) =>
      notice(
        "warning",
        warning.replace(/^(car|leroux|bym2|iid)(?=: )/, (model) => MODELS[model]),
      ),
    ),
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
