// A control for each declared option, named after it. One left empty leaves the option to the service.
import { h } from "../../core/dom.js";
import { field, select } from "../forms.js";
import { OPTIONS } from "../options.js";

/**
 * What the form's controls say.
 * @param {HTMLFormElement} form
 * @returns {Options}
 */
export function optionsOf(form) {
  /** @type {Options} */
  const options = {};
  const data = new FormData(form);
  for (const { key, kind, repeats } of OPTIONS) {
    const values = data
      .getAll(key)
      .flatMap((value) =>
        repeats ? String(value).split("\n") : key === "missing" ? String(value).split(",") : [String(value)],
      )
      .filter((value) => value.trim() !== "");
    if (values.length > 0) options[key] = kind === "list" ? values : values[0];
  }
  return options;
}

/** @type {(key: string, task: unknown) => boolean} */
const isTaken = (key, task) =>
  key === "task" || OPTIONS.some((option) => option.key === key && option.commands.includes(String(task)));

/**
 * Without the options that their task does not take.
 * @param {Options} options
 */
export function forTask(options) {
  return Object.fromEntries(Object.entries(options).filter(([key]) => isTaken(key, options.task)));
}

/**
 * @param {HTMLFormElement} form
 * @param {string} task
 */
export function showControlsOf(form, task) {
  for (const control of form.querySelectorAll("[name]")) {
    control.closest(".field, .check")?.toggleAttribute("hidden", !isTaken(control.getAttribute("name") ?? "", task));
  }
}

/**
 * Sets the controls, and clears all others.
 * @param {HTMLFormElement} form
 * @param {Options} options
 */
export function setOptions(form, options) {
  for (const control of form.querySelectorAll("[name]")) {
    const values = [options[control.getAttribute("name") ?? ""] ?? []].flat().map(String);
    if (control instanceof HTMLTextAreaElement) control.value = values.join("\n");
    else if (control instanceof HTMLSelectElement) control.value = values[0] ?? "";
    else if (control instanceof HTMLInputElement && ["checkbox", "radio"].includes(control.type))
      control.checked = values.includes(control.value);
    else if (control instanceof HTMLInputElement) control.value = values.join(",");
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
  const chips = labelledChoices(option).map(([value, text]) =>
    h("label", "chip", h("input", { type: "checkbox", name, value }), text),
  );
  return h(
    "div",
    { class: "field", role: "group", "aria-label": label },
    h("span", {}, label),
    h("div", "chips", chips),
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
