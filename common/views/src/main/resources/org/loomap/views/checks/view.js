// Methods and checks, as the questions that they answer.
import { h } from "../core/dom.js";
import { counted, fixed } from "../core/format.js";
import { later, panel, section } from "../core/parts.js";
import { printedGlossary, term } from "../core/terms.js";
import { pitHistogram, qqPlot } from "./calibration.js";
import { agreement, paretoPlot } from "./methods.js";
import { parameterTable, timings } from "./sampler.js";

/** @param {Finished} result */
function reliability({ areas, summary }) {
  const failed = areas.filter((area) => area.reliable === false);
  const unreliable = failed.filter((area) => area.method === "iis").length;
  const failedRefits =
    failed.length > unreliable &&
    ` The refit failed its own checks for ${counted(failed.length - unreliable, "area")}, so p is unreliable there.`;
  const refits = counted(summary.refits, "area was", "areas were");
  if (summary.relative_error) {
    return ["Every area was refitted, so each p is from actual ", term("loocv"), ".", failedRefits];
  }
  return [
    "p comes from one fit by ",
    term("iis"),
    ", which checks itself. ",
    summary.refits + unreliable === 0 && "Every area passed.",
    summary.refits > 0 && `${refits} refitted because the check failed. `,
    unreliable > 0 && `${counted(unreliable, "area")} failed and got no refit, so p is unreliable there.`,
    failedRefits,
  ];
}

/**
 * @param {Finished} result
 * @param {Host} host
 */
export function checksView(result, host) {
  const { summary, areas } = result;
  const { checks, settings } = summary;
  const entries = Object.entries(settings).filter(([, value]) => String(value) !== "");
  return [
    section(
      "Does the model describe the data?",
      [checks.uniformity.sentence, checks.pit.sentence, checks.moran?.sentence].join(" "),
      h(
        "div",
        "columns",
        panel(
          ["QQ plot of ", term("z", "residual z")],
          "Under a good model the areas lie along the dashed line.",
          qqPlot(areas),
        ),
        panel(
          [term("pit"), " histogram"],
          "Under a good model every bar is near the dashed line.",
          pitHistogram(checks.pit.shares),
        ),
      ),
    ),
    section(
      "Are the p-values accurate?",
      reliability(result),
      h(
        "div",
        "columns",
        panel(
          term("k"),
          "An area needs a refit when too few draws carry its weight, or above the limit unless its count was all but certain.",
          paretoPlot(result),
        ),
        panel("Timings", `With ${counted(summary.refits, "refit")}.`, timings(summary.seconds)),
      ),
    ),
    section(
      "How close does each method come to LOOCV?",
      ["Four methods estimate from one fit what ", term("loocv"), " finds by refitting the model for every area."],
      agreement(result) ?? h("div", "offer", host.fullLoocv()),
    ),
    section(
      "Did the sampler converge?",
      [
        summary.converged ? "Yes, it " : "No, it has not ",
        term("converged", "converged"),
        summary.extensions > 0 && ` after ${counted(summary.extensions, "extension")}`,
        `, with ${counted(settings.chains, "chain")} of ${counted(settings.draws, "draw")}.`,
      ],
      later(async () => parameterTable(summary.parameters, (await result.figures()).traces ?? [])),
    ),
    section(
      "Would another model do better?",
      ["This one has ", term("elpd"), ` ${fixed(summary.elpd_loo, 1)} ± ${fixed(summary.elpd_loo_se, 1)}.`],
      host.comparison(),
    ),
    section(
      "Settings",
      "The same data with these settings give the same numbers.",
      h(
        "dl",
        "settings",
        entries.map(([name, value]) => h("div", {}, h("dt", {}, name), h("dd", {}, String(value)))),
      ),
    ),
    printedGlossary(["pit", "k", "loocv", "iis", "nis", "ghost", "pch", "error", "rhat", "ess", "elpd"]),
  ];
}
