// Renaming and deleting a period or the study, and giving the study a new map.
import { h } from "../../core/dom.js";
import { periodName } from "../../core/format.js";
import { go } from "../../core/route.js";
import { send, withQuery } from "../api.js";
import { actionButton, field, form } from "../forms.js";
import { may } from "../session.js";

/**
 * @param {Study} study
 * @param {() => void} changed
 */
export function studyUpkeep(study, changed) {
  const name = h("input", { value: study.name, required: true });
  const rename = () => send("PATCH", `/studies/${study.id}`, { name: name.value }).then(changed);
  const remove = async () => {
    if (!confirm(`Delete “${study.name}” with all its counts, results and alerts? This cannot be undone.`)) return;
    await send("DELETE", `/studies/${study.id}`);
    location.assign("/");
  };
  return h(
    "div",
    "split upkeep",
    form("Rename", field("Name", name), rename, ""),
    may("admin") && actionButton("Delete the study…", remove),
  );
}

/**
 * @param {Study} study
 * @param {string | null} period
 */
export function periodUpkeep(study, period) {
  const path = `/studies/${study.id}/periods/${encodeURIComponent(period ?? "-")}`;
  const name = h("input", { id: "period-name", value: period, required: true, autocomplete: "off" });
  const rename = async () => {
    /** @type {Period} */
    const renamed = await send("PATCH", path, { period: name.value });
    go({ period: renamed.period ?? "", analysis: undefined, compare: undefined });
  };
  const remove = async () => {
    if (!confirm(`Delete “${periodName(period)}” with its counts and results? This cannot be undone.`)) return;
    await send("DELETE", path);
    go({ period: undefined, analysis: undefined, compare: undefined });
  };
  return h(
    "div",
    "split upkeep",
    form("Rename the period", field("Name of this period", name), rename, ""),
    may("admin") && study.period_count > 1 && actionButton("Delete the period…", remove),
  );
}

/** @param {Study} study */
export function newMapForm(study) {
  const parts = [
    ["table", "Table of that period"],
    ["boundaries", "Boundaries, if new"],
    ["neighbours", "Neighbour file, if new"],
    ["population_file", "Population file, if new"],
  ].map(([name, title]) => field(title, h("input", { type: "file", name, required: name === "table" })));
  const period = h("input", { id: "map-period", value: study.next_period, autocomplete: "off" });
  const covariates = h("input", { id: "map-covariates", value: String(study.options.covariates ?? "") });
  const save = async () => {
    const upload = new FormData(element);
    upload.append("options", JSON.stringify({ covariates: covariates.value }));
    /** @type {Accepted} */
    const accepted = await send(
      "POST",
      withQuery(`/studies/${study.id}/maps`, { period: period.value.trim() || undefined }),
      upload,
    );
    go({ view: "result", period: accepted.period ?? "", analysis: undefined, compare: undefined });
  };
  const about =
    "Give the table of the first period with the new areas or covariates. Earlier periods keep their map, results and alerts.";
  const fields = [
    field("From period", period, "Empty for all periods of a long table"),
    field("Covariates", covariates, "Columns, separated by commas"),
  ];
  const element = form(
    "Use from that period on",
    [h("p", "caption", about), h("div", "fields", fields), parts],
    save,
    "",
  );
  element.id = "new-map";
  return h("details", "upkeep", h("summary", {}, "New map, areas or covariates"), element);
}
