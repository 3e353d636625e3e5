// The options of a new study, laid out by their declared sections.
import { h } from "../../core/dom.js";
import { MODELS } from "../../core/format.js";
import { field, select } from "../forms.js";
import { OPTIONS } from "../options.js";
import { chips, controls, group } from "./controls.js";

/** @type {Record<string, string>} */
const MODEL_NOTES = {
  car: "The paper's model. More false alarms.",
  leroux: "Learns how spatial the variation is.",
  bym2: "Proposed: the fewest false alarms.",
  iid: "Needs no map; suits hospitals.",
};

/** @param {string[]} sections */
function offered(...sections) {
  return OPTIONS.filter(
    ({ section, control, commands }) => control && sections.includes(section) && commands.includes("analyze"),
  );
}

/**
 * @param {string} name
 * @param {string[]} columns
 * @param {string | null | undefined} found the service's own choice
 * @param {Options} options
 */
function columnSelect(name, columns, found, options) {
  /** @type {[string, string][]} */
  const choices = [["", options[name] ? "Automatic" : found ? `${found} (found)` : "None"]];
  for (const column of columns) choices.push([column, column]);
  // Such as year,week, which joins two columns.
  if (options[name] && !columns.includes(String(options[name])))
    choices.push([String(options[name]), String(options[name])]);
  return select({ name, id: `option-${name}` }, choices, options[name]);
}

/**
 * The choices that depend on the files' columns.
 * @param {Check} check
 * @param {Options} options
 * @param {boolean} hasPopulationFile
 */
export function columnChoices(check, options, hasPopulationFile) {
  const { columns = [], roles = {}, boundary_properties: properties = [], boundary_id } = check;
  const standardising = hasPopulationFile || options.population || roles.population || options.strata;
  const unused = [
    ...(options.family === "binomial" ? ["expected", "population"] : ["trials"]),
    ...(standardising ? [] : ["strata"]),
    ...(check.population_columns ? ["expected"] : []),
  ];
  const columnOptions = OPTIONS.filter(
    ({ section, control, commands }) =>
      control && section === "columns" && commands.includes(String(options.task ?? "analyze")),
  );
  const declared = columnOptions.filter(({ key }) => options[key] || !unused.includes(key));
  const single = declared.filter(({ kind }) => kind !== "list");
  const fields = single.map(({ key, control }) => {
    const among = key === "population" ? (check.population_columns ?? columns) : columns;
    return field(control?.label, columnSelect(key, among, roles[key], options));
  });
  const mapId = offered("reading").find(({ key }) => key === "boundary_id");
  if (mapId && properties.length > 0)
    fields.push(field(mapId.control?.label, columnSelect(mapId.key, properties, boundary_id, options)));
  const lists = declared.filter(({ kind }) => kind === "list");
  const chosen = lists.flatMap(({ key }) => options[key]);
  const taken = [...single.map(({ key }) => options[key] ?? roles[key]), roles.neighbours];
  /** @type {[string, string][]} */
  const free = columns.filter((one) => !taken.includes(one) || chosen.includes(one)).map((one) => [one, one]);
  return [
    group("Columns", "Correct any that were misread.", h("div", "fields", fields)),
    lists.map(({ key, control }) =>
      group(
        control?.label ?? key,
        control?.hint ?? "",
        free.length > 0 ? chips(key, free, [options[key]].flat()) : h("p", "muted", "The table has no other columns."),
      ),
    ),
  ];
}

/**
 * @param {string} title
 * @param {DeclaredOption[]} options
 */
function folded(title, options) {
  return h("details", {}, h("summary", {}, title), controls(options));
}

export function shapeChoices() {
  return folded("Shape of the table: line lists, wide tables, rows to use", offered("shape"));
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
  return group("Task", "You can switch afterwards.", h("div", "choices", cards));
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
  /** @type {(option: DeclaredOption) => boolean} */
  const isPlacedHere = ({ key }) => key !== "boundary_id" && key !== "model";
  return [
    folded("How the files are read", offered("reading").filter(isPlacedHere)),
    folded("How the model is fitted", offered("modelling", "computing").filter(isPlacedHere)),
  ];
}
