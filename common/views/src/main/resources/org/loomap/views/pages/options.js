// The options as the service declares them, and their controls.
import { h } from "../core/dom.js";
import { MODELS } from "../core/format.js";
import { asFlag } from "../core/wording.js";
import { field, select } from "./forms.js";

/** @type {DeclaredOption[]} */
export const OPTIONS = JSON.parse(document.body.dataset.options ?? "[]");

/** @type {Record<string, string>} the parts of an upload, which warnings name as they do options */
const FILES = {
  neighbours: "a neighbour file",
  boundaries: "boundaries",
  locations: "a file of locations",
  reference_rates: "a file of reference rates",
  population_file: "a population file",
};

/**
 * @param {DeclaredOption} option
 * @param {string} value
 */
function choiceLabel({ key, choices, control }, value) {
  return (key === "model" ? MODELS[value] : control?.choice_labels[choices.indexOf(value)]) ?? value;
}

/**
 * An option by the label of its control.
 * @param {Mention} mention
 */
export function optionName(mention) {
  const option = OPTIONS.find(({ key }) => key === mention.option);
  if (!option) return FILES[mention.option] ?? asFlag(mention);
  return `“${option.control?.label ?? option.key.replaceAll("_", " ")}${mention.value === null ? "" : `: ${choiceLabel(option, mention.value)}`}”`;
}

/**
 * A labelled control. Its value is null while it is left at the default.
 * @param {DeclaredOption} option
 * @param {Options[string] | undefined} value
 */
export function optionControl(option, value) {
  const { key, kind, choices, default_value: fallback, control } = option;
  const shown = value === undefined ? "" : String(value);
  const values = kind === "switch" ? ["true"] : choices;
  /** @type {[string, string][]} */
  const offered = values.map((one) => [one, kind === "switch" ? "Yes" : choiceLabel(option, one)]);
  if (fallback === null) offered.unshift(["", kind === "switch" ? "No" : "Automatic"]);
  const input =
    kind === "choice" || kind === "switch"
      ? select({ name: key }, offered, shown || fallback)
      : h("input", { name: key, value: shown, placeholder: fallback ?? "Automatic", autocomplete: "off" });
  return {
    element: field(control?.label ?? key, input, control?.hint || undefined),
    value: () => (input.value.trim() === "" || (input.value === fallback && shown === "") ? null : input.value.trim()),
  };
}
