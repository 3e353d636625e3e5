// The model and the sampler's settings of a study's later analyses.
import { h } from "../../core/dom.js";
import { periodName } from "../../core/format.js";
import { section } from "../../core/parts.js";
import { go } from "../../core/route.js";
import { send, withQuery } from "../api.js";
import { form } from "../forms.js";
import { OPTIONS, optionControl } from "../options.js";

/**
 * Changes the study's options, and shows a period analysed with them.
 * @param {Study} study
 * @param {string | null} period
 * @param {Record<string, string | null>} options null returns one to its default
 * @param {boolean} analysable
 */
export async function applySettings(study, period, options, analysable = true) {
  await send("PATCH", `/studies/${study.id}`, { options });
  if (analysable) await send("POST", withQuery(`/studies/${study.id}/analyses`, { period: period ?? "" }), {});
  go({ view: "result", analysis: undefined, compare: undefined });
}

/**
 * @param {Study} study
 * @param {Period} period the one on show
 */
export function settingsView(study, period) {
  const controls = OPTIONS.filter(
    (option) => option.control && !option.affects_reading && option.commands.includes("analyze"),
  ).map((option) => ({ key: option.key, ...optionControl(option, study.options[option.key]) }));
  const analysable = period.shortfall === null;
  const save = () =>
    applySettings(
      study,
      period.period,
      Object.fromEntries(controls.map(({ key, value }) => [key, value()])),
      analysable,
    );
  const fields = h(
    "div",
    "fields",
    controls.map(({ element }) => element),
  );
  const element = form(analysable ? "Save and analyse again" : "Save", fields, save);
  element.id = "settings";
  const scope = analysable && study.period_count > 1 ? `, and to “${periodName(period.period)}” now` : "";
  return {
    element: section("Settings", `They apply to every later analysis${scope}. Earlier results are kept.`, element),
  };
}
