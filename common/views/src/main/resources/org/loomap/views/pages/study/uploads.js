// The files and events that a study has accepted, each of which can be undone.
import { h } from "../../core/dom.js";
import { counted, fixed, moment, periodName } from "../../core/format.js";
import { section, table } from "../../core/parts.js";
import { send } from "../api.js";
import { actionButton, paged } from "../forms.js";
import { may } from "../session.js";

/** @param {AcceptedUpload} upload */
function content({ event_id: event, file, series, as_of: asOf, periods }) {
  // A table that is sent as a request's body has no name of its own.
  const name = event === null ? "The first table" : file === null || file === "counts" ? event : file;
  const facts = [
    series.length > 3 ? `${fixed(series.length)} series` : series.join(", "),
    periods.length > 1 ? counted(periods.length, "period") : periods.length === 1 && periodName(periods[0]),
    asOf && `as of ${asOf}`,
  ];
  return [h("span", {}, name), h("div", "muted", facts.filter(Boolean).join(" · "))];
}

/** @param {AcceptedUpload} upload */
function cases({ cases_added: added, cases_removed: removed, cases_without_area: unplaced }) {
  return [
    `+${fixed(added)}`,
    removed > 0 && ` −${fixed(removed)}`,
    unplaced > 0 && h("div", "muted", `${fixed(unplaced)} without an area`),
  ];
}

/**
 * @param {Study} study
 * @param {() => void} changed
 */
export async function uploadsView(study, changed) {
  const path = `/studies/${study.id}/uploads`;
  /** @param {AcceptedUpload} upload */
  const undo = ({ id, event_id: event, undone_at: undone }) =>
    undone !== null
      ? h("span", "tag", "undone")
      : event !== null &&
        may("analyst") &&
        actionButton("Undo", () => send("POST", `${path}/${id}/undo`).then(changed));
  let any = false;
  /** @param {AcceptedUpload[]} items */
  const draw = (items) => {
    any = items.length > 0;
    return table(items, [
      ["Upload", content, "text"],
      ["Cases", cases],
      ["Received", (one) => [moment(one.created_at), one.sender && `, ${one.sender}`], "number muted wide-only"],
      ["", undo],
    ]);
  };
  const list = await paged(path, { limit: 5 }, draw);
  const lead = "Undoing one puts its counts back as they were, and withdraws the alerts that it caused.";
  return any ? h("div", { id: "uploads" }, section("Uploads", lead, list)) : null;
}
