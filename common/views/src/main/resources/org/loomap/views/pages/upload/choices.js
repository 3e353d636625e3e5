// The options of a new study, laid out by their declared sections.
import { h } from "../../core/dom.js";
import { MODELS } from "../../core/format.js";
import { OPTIONS } from "../options.js";
import { controls, group } from "./controls.js";

/** @type {Record<string, string>} */
const MODEL_NOTES = {
  car: "The paper's model. More false alarms.",
  leroux: "Learns how spatial the variation is.",
  bym2: "Proposed: the fewest false alarms.",
  iid: "Needs no map; suits hospitals.",
};

/** @param {string[]} sections */
function offered(...sections) {
  const elsewhere = ["boundary_id", "model", "interval"];
  return OPTIONS.filter(
    ({ key, section, control }) => control && sections.includes(section) && !elsewhere.includes(key),
  );
}

/**
 * @param {string} title
 * @param {DeclaredOption[]} options
 */
function folded(title, options) {
  return h("details", {}, h("summary", {}, title), controls(options));
}

export function poolingChoice() {
  return controls(OPTIONS.filter(({ key }) => key === "interval"));
}

export function taskChoices() {
  const cards = [
    ["analyze", "Analyse each map", "Which areas does the rest of their period's map not explain?"],
    ["detect", "Watch for outbreaks", "Is there an outbreak in the newest period? Best with many periods."],
  ].map(([value, label, note]) =>
    h(
      "label",
      "choice",
      h("input", { type: "radio", name: "task", value, checked: value === "analyze" }),
      h("span", {}, h("strong", {}, label), h("small", {}, note)),
    ),
  );
  return group("Task", "Proposed from your table.", h("div", "choices", cards));
}

export function modelChoices() {
  const cards = Object.entries(MODELS).map(([value, label]) =>
    h(
      "label",
      "choice",
      h("input", { type: "radio", name: "model", value, checked: value === "bym2" }),
      h("span", {}, h("strong", {}, label), h("small", {}, MODEL_NOTES[value])),
    ),
  );
  return group("Model", "You can compare all four afterwards.", h("div", "choices", cards));
}

export function furtherChoices() {
  return [
    folded("Shape of the table: line lists, wide tables, rows to use", offered("shape")),
    folded("How the files are read", offered("reading")),
    folded("How the model is fitted", offered("modelling", "computing")),
  ];
}
