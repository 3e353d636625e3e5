// What a watched study can change beyond its settings: single series, and its files.
import { h } from "../../core/dom.js";
import { notice, section } from "../../core/parts.js";
import { send, withQuery } from "../api.js";
import { actionButton, field, form, select } from "../forms.js";

const OWN = [
  ["alarm-rate", "Alarm rate"],
  ["min-cases", "Fewest cases"],
  ["longest", "Longest search"],
];

/**
 * @param {Study} study
 * @param {string[]} names of its series
 */
export function seriesSettings(study, names) {
  /** @param {string} key */
  const listed = (key) => [study.options[key] ?? []].flat().map(String);
  /** @type {(key: string, entries: string[]) => Promise<void>} */
  const save = async (key, entries) => {
    await send("PATCH", `/studies/${study.id}`, { options: { [key]: entries.length > 0 ? entries : null } });
    location.reload();
  };
  /** @param {string} key */
  const entries = (key) =>
    listed(key).map((entry) => {
      const others = listed(key).filter((other) => other !== entry);
      const remove = actionButton("Remove", () => save(key, others));
      return h("div", "notice curve-head", h("span", {}, entry), remove);
    });
  /** @type {[string, string][]} */
  const choices = names.map((name) => [name, name]);
  const [series, from, into] = [select({}, choices), select({}, choices), select({}, choices)];
  const inputs = OWN.map(() => h("input", { type: "number", min: 0, step: "any", placeholder: "The study's" }));
  const saveOwn = () => {
    const given = OWN.flatMap(([key], k) => (inputs[k].value === "" ? [] : `${key}=${inputs[k].value}`));
    const others = listed("per_series").filter((entry) => entry.replace(/:[^:]*$/, "") !== series.value);
    return save("per_series", given.length > 0 ? [...others, `${series.value}:${given.join(",")}`] : others);
  };
  const own = [field("Series", series), OWN.map(([, title], k) => field(title, inputs[k]))];
  const merged = [field("Count", from), field("As part of", into)];
  const merge = () => save("merge", [...listed("merge"), `${from.value}=${into.value}`]);
  return [
    section("Settings of one series", null, form("Set", h("div", "fields", own), saveOwn, ""), entries("per_series")),
    section(
      "Merge two series",
      "For two spellings of one disease. Their outbreaks go on, and a merge can be removed.",
      form("Merge", h("div", "fields", merged), merge, ""),
      entries("merge"),
    ),
  ];
}

/** @param {Study} study */
export function otherFiles(study) {
  const files = [
    ["table", "Table, with the whole history"],
    ["boundaries", "Boundaries"],
    ["neighbours", "Neighbour file"],
    ["population_file", "Population file"],
  ].map(([name, title]) => field(title, h("input", { type: "file", name })));
  const texts = [
    field("Options that change", h("input", { name: "options" }), 'As JSON: {"period": "onset_date"}'),
    field("What has become of areas", h("input", { name: "successors" }), 'If ids change: {"OLD": ["NEW"]}'),
  ];
  const meant = h("input", { type: "checkbox" });
  const save = async () => {
    const path = withQuery(`/studies/${study.id}/maps`, { confirm_removal: meant.checked });
    /** @type {Accepted} */
    const { warnings = [] } = await send("POST", path, new FormData(element));
    return [notice("good", "Saved. Reload the page to see it."), warnings.map((text) => notice("warning", text))];
  };
  const controls = [h("div", "fields", texts), files, h("label", "check", meant, "Also if many cases are lost")];
  const element = form("Change", controls, save, "");
  return section(
    "Another map, or another way to read the files",
    "What you leave empty stays. Outbreaks go on.",
    element,
  );
}
