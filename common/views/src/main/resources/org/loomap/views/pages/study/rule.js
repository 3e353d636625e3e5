// A study's alerts, under the rule that raises them.
import { fill, h } from "../../core/dom.js";
import { counted } from "../../core/format.js";
import { term } from "../../core/terms.js";
import { LEAST_COVERAGE } from "../../result/coverage.js";
import { alertList } from "../alerts.js";
import { send } from "../api.js";
import { field, form, select } from "../forms.js";
import { may } from "../session.js";

/** @param {number} share */
const percent = (share) => Number((100 * share).toPrecision(10));

/** @param {AlertRule} rule */
function inWords({ direction, measure, threshold, clear_threshold, min_coverage: least, skip_disputed }) {
  if (direction === "none") return "Alerts are off for this study.";
  return [
    `An alert is raised when an area is ${direction === "both" ? "high or low" : direction} with `,
    term(measure),
    ` below ${threshold}, and cleared when that passes ${clear_threshold}.`,
    skip_disputed && [" An area that is ", term("disputed", "disputed"), " raises none."],
    least
      ? ` None is raised until ${percent(least)}% of the areas have reported.`
      : " It is raised however few areas have reported.",
  ];
}

/**
 * @param {Study} study
 * @param {() => void} changed
 */
function ruleEditor({ id, alert_rule: rule }, changed) {
  const direction = select(
    {},
    [
      ["high", "High"],
      ["low", "Low"],
      ["both", "High or low"],
      ["none", "Never"],
    ],
    rule.direction,
  );
  const measure = select(
    {},
    [
      ["q", "q (allows for chance)"],
      ["p", "p (many false alarms)"],
    ],
    rule.measure,
  );
  const [raise, clear] = [rule.threshold, rule.clear_threshold].map((value) =>
    h("input", { type: "number", min: 0, max: 1, step: "any", required: true, value }),
  );
  const coverage = h("input", {
    id: "rule-coverage",
    type: "number",
    min: 0,
    max: 100,
    step: "any",
    required: true,
    value: percent(rule.min_coverage ?? LEAST_COVERAGE),
  });
  const skip = h("input", { id: "rule-skip", type: "checkbox", checked: rule.skip_disputed });
  const save = async () => {
    const thresholds = { threshold: raise.valueAsNumber, clear_threshold: clear.valueAsNumber };
    await send("PUT", `/studies/${id}/alert-rule`, {
      direction: direction.value,
      measure: measure.value,
      ...thresholds,
      skip_disputed: skip.checked,
      min_coverage: coverage.valueAsNumber / 100,
    });
    details.open = false;
    changed();
  };
  const fields = [
    field("Alert when", direction),
    field("By", measure),
    field("Raise below", raise),
    field("Clear above", clear),
    field(
      "Areas reported, in %",
      coverage,
      rule.min_coverage === undefined ? "Proposed; 0 turns it off" : "0 turns it off",
    ),
  ];
  const details = h(
    "details",
    {},
    h("summary", {}, "Change the rule"),
    form(
      "Save and apply to every period",
      [h("div", "fields", fields), h("label", "check", skip, "Skip disputed areas")],
      save,
    ),
  );
  return details;
}

/**
 * @param {Study} study
 * @param {() => void} changed
 */
export function alertsView(study, changed) {
  const alerts = alertList(`/studies/${study.id}/alerts`, changed);
  const [title, words] = [h("h2"), h("p", "lead")];
  return {
    element: h("section", "section", title, words, may("analyst") && ruleEditor(study, changed), alerts.element),
    /** @param {Study} now */
    refresh(now) {
      fill(title, now.active_alerts > 0 ? counted(now.active_alerts, "active alert") : "No active alert");
      fill(words, inWords(now.alert_rule));
      return alerts.refresh();
    },
  };
}
