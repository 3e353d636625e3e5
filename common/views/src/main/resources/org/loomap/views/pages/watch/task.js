// Switching a study between its two tasks, and the settings of a watched one.
import { h } from "../../core/dom.js";
import { notice, section } from "../../core/parts.js";
import { send } from "../api.js";
import { actionButton, field, form, select } from "../forms.js";
import { otherFiles, seriesSettings } from "./changes.js";

/** @param {Study} study */
export function taskSwitch(study) {
  const watched = study.options.task === "detect";
  if (study.options.by) return null;
  const change = async () => {
    await send("PATCH", `/studies/${study.id}`, { options: { task: watched ? "analyze" : "detect" } });
    history.replaceState(null, "", location.pathname);
    location.reload();
  };
  const words = watched
    ? "This study is watched for outbreaks. It can instead test each area against the rest of its period's map."
    : "Each area is tested against the rest of its period's map. Watching also finds clusters, and rises over time.";
  return section(
    "Task",
    `${words} Past results are kept.`,
    actionButton(watched ? "Analyse each period instead" : "Watch for outbreaks", change),
  );
}

/**
 * @param {Study} study
 * @param {(string | null)[]} periods oldest first
 * @param {string[]} names of its series
 * @param {() => Promise<unknown>} changed
 */
export function watchSettings(study, periods, names, changed) {
  const path = `/studies/${study.id}`;
  const {
    alarm_rate: usualRate = 0.05,
    history: usualHistory,
    min_cases: usualCases,
    longest: usualLongest,
  } = study.options;
  const rate = h("input", { type: "number", min: 0.000001, max: 0.5, step: "any", required: true, value: usualRate });
  const back = h("input", { type: "number", min: 0, step: 1, placeholder: "Several years", value: usualHistory });
  const cases = h("input", { id: "min-cases", type: "number", min: 1, step: 1, placeholder: "1", value: usualCases });
  const longest = h("input", {
    id: "longest",
    type: "number",
    min: 1,
    step: 1,
    placeholder: "Default",
    value: usualLongest,
  });
  /** @param {HTMLInputElement} input */
  const given = (input) => (input.value === "" ? null : input.valueAsNumber);
  const save = async () => {
    const options = {
      alarm_rate: rate.valueAsNumber,
      history: given(back),
      min_cases: given(cases),
      longest: given(longest),
    };
    await send("PATCH", path, { options });
    await send("POST", `${path}/analyses`, {});
    await changed();
    return notice("good", "Saved. The last period is tested again.");
  };
  const labels = periods.filter((period) => period !== null);
  const from = select(
    { id: "replay-from" },
    labels.map((label) => [label, label]),
    labels.at(-12) ?? labels[0],
  );
  const replay = async () => {
    await send("POST", `${path}/analyses`, { from: from.value });
    await changed();
    return notice("good", "The replay has started. Its signals appear under Signals.");
  };
  const fields = [
    field("Alarm rate", rate, "The chance of a signal in a period without an outbreak"),
    field("History, in periods", back),
    field("Fewest cases", cases, "A signal has at least so many"),
    field("Longest search, in periods", longest, "By default 91 days, 13 weeks, or else 3 periods"),
  ];
  return [
    section("Detection", null, form("Save", h("div", "fields", fields), save)),
    names.length > 0 && seriesSettings(study, names),
    labels.length > 1 &&
      section(
        "Replay the past",
        "Tests earlier periods as they would have been tested at the time. It sends no alert.",
        form("Replay", h("div", "fields", field("From", from)), replay, ""),
      ),
    otherFiles(study),
    taskSwitch(study),
  ];
}
