// A control for each declared option, named after it. One left empty leaves the option to the service.
import { h } from "../../core/dom.js";
import { field, select } from "../forms.js";
import { OPTIONS } from "../options.js";

/**
 * What the form's controls say, without the options that the chosen task does not take.
 * @param {HTMLFormElement} form
 * @returns {Options}
 */
export function optionsOf(form) {
  /** @type {Options} */
  const options = {};
  const data = new FormData(form);
  const task = String(data.get("task") || "analyze");
  for (const { key, kind, repeats, commands } of OPTIONS) {
    const values = data
      .getAll(key)
      .flatMap((value) =>
        repeats ? String(value).split("\n") : key === "missing" ? String(value).split(",") : [String(value)],
      )
      .filter((value) => value.trim() !== "");
    // Ticked columns come in the table's order.
    if (key === "coordinates" && /lon|lng|^x$/i.test(values[0] ?? "")) values.reverse();
    if (values.length > 0 && (key === "task" || commands.includes(task)))
      options[key] = kind === "list" ? values : values[0];
  }
  return options;
}

/**
 * Sets the controls, and unfolds them.
 * @param {HTMLFormElement} form
 * @param {Options} options
 */
export function setOptions(form, options) {
  for (const [key, given] of Object.entries(options)) {
    const values = [given].flat().map(String);
    for (const control of form.querySelectorAll(`[name="${CSS.escape(key)}"]`)) {
      if (control instanceof HTMLTextAreaElement) control.value = values.join("\n");
      else if (control instanceof HTMLSelectElement) control.value = values[0];
      else if (control instanceof HTMLInputElement && ["checkbox", "radio"].includes(control.type))
        control.checked ||= values.includes(control.value);
      else if (control instanceof HTMLInputElement) control.value = values.join(",");
      control.closest("details")?.setAttribute("open", "");
    }
  }
}

/**
 * @param {string} title
 * @param {string} hint
 * @param {Child} controls
 */
export function group(title, hint, controls) {
  return h("fieldset", {}, h("legend", {}, title), hint && h("p", "caption", hint), controls);
}

/**
 * @param {string} name
 * @param {[value: string, label: string][]} choices
 * @param {unknown[]} chosen
 */
export function chips(name, choices, chosen) {
  const boxes = choices.map(([value, label], k) => {
    const box = h("input", { type: "checkbox", name, value, id: `${name}-${k}`, checked: chosen.includes(value) });
    return h("label", "chip", box, label);
  });
  return h("div", "chips", boxes);
}

/** @param {DeclaredOption} option */
function labelledChoices({ choices, control }) {
  return choices.map((value, k) => /** @type {[string, string]} */ ([value, control?.choice_labels[k] ?? value]));
}

/** @param {DeclaredOption} option */
function menuOrText(option) {
  const { key: name, kind, section, default_value: fallback, control } = option;
  if (kind !== "choice")
    return field(control?.label, h("input", { name, placeholder: control?.hint || (fallback ?? "Automatic") }));
  const choices = labelledChoices(option).map(
    ([value, label]) => /** @type {[string, string]} */ ([value === fallback ? "" : value, label]),
  );
  if (fallback === null) choices.unshift(["", section === "shape" ? "None" : "Automatic"]);
  return field(control?.label, select({ name, id: `option-${name}` }, choices, ""));
}

/** @param {DeclaredOption} option */
function wideControl(option) {
  const { key: name, kind, repeats, control } = option;
  const { label = name, hint = "" } = control ?? {};
  if (kind === "switch") {
    const box = h("input", { type: "checkbox", name, value: "true" });
    return h("label", "check", box, h("span", {}, label, hint && h("span", "muted", `. ${hint}`)));
  }
  if (repeats) return field(label, h("textarea", { name, rows: 2, spellcheck: "false" }), hint);
  return h(
    "div",
    { class: "field", role: "group", "aria-label": label },
    h("span", {}, label),
    chips(name, labelledChoices(option), []),
  );
}

/**
 * Menus and short texts side by side, and below them what needs a line of its own.
 * @param {DeclaredOption[]} options
 */
export function controls(options) {
  /** @type {(option: DeclaredOption) => boolean} */
  const isWide = ({ kind, repeats, choices }) =>
    kind === "switch" || repeats || (kind === "list" && choices.length > 0);
  return [
    h("div", "fields", options.filter((option) => !isWide(option)).map(menuOrText)),
    h("div", "lines", options.filter(isWide).map(wideControl)),
  ];
}
