// Alerts and their acknowledgement, of one study or of all.
import { fill, h } from "../core/dom.js";
import { moment, nameOf } from "../core/format.js";
import { heading, keepingFocus } from "../core/frame.js";
import { empty, failure, flagMark, loading } from "../core/parts.js";
import { hrefOf } from "../core/route.js";
import { placeOf } from "../signals/words.js";
import { get, repeat, send } from "./api.js";
import { form, paged } from "./forms.js";
import { outbreakHref } from "./outbreak/open.js";
import { may } from "./session.js";

/** @type {Record<string, string | undefined>} */
const ENDINGS = { withdrawn: "Withdrawn", no_reports: "No reports", merged: "Merged", unwatched: "Not watched" };

/** @param {Alert} alert */
function ending(alert) {
  const words = ENDINGS[alert.ending ?? ""];
  return h("span", words ? "verdict" : "verdict good", words ?? "All clear");
}

/** Notes being written, by alert, so that a new alert's arrival does not wipe them. */
const drafts = new Map();

/**
 * @param {Alert} alert
 * @param {() => void} changed
 */
function acknowledgement(alert, changed) {
  const done = alert.acknowledgement;
  if (done) {
    return h(
      "div",
      "acknowledged",
      h("p", "muted", `Acknowledged${done.by ? ` by ${done.by}` : ""}, ${moment(done.at)}`),
      done.note && h("p", {}, done.note),
    );
  }
  if (alert.kind !== "raised") return h("span");
  if (!may("analyst")) return h("p", "muted", "Not yet acknowledged");
  const note = h("input", {
    id: `note-${alert.id}`,
    placeholder: "Note (optional)",
    "aria-label": "Note",
    value: drafts.get(alert.id),
  });
  note.oninput = () => drafts.set(alert.id, note.value);
  const acknowledge = async () => {
    Object.assign(
      alert,
      await send("POST", `/alerts/${alert.id}/acknowledge`, { note: note.value.trim() || undefined }),
    );
    element.replaceWith(acknowledgement(alert, changed));
    changed();
  };
  const element = form("Acknowledge", note, acknowledge, "");
  return element;
}

/**
 * @param {Alert} alert
 * @param {boolean} withStudy
 * @param {() => void} changed
 */
function entry(alert, withStudy, changed) {
  // The analysis that raised it, even if the counts have changed since.
  const route = { view: "area", area: alert.area, period: alert.period ?? "", analysis: alert.analysis_id };
  const name = h(
    "a",
    { href: alert.outbreak ? outbreakHref(alert.outbreak) : `/studies/${alert.study}${hrefOf(route)}` },
    alert.signal
      ? placeOf(alert.signal) + (alert.signal.pattern == null ? "" : ", and elsewhere")
      : nameOf({ id: alert.area, name: alert.area_name }),
  );
  const where = [withStudy && alert.study_name, alert.period, `version ${alert.version}`, moment(alert.created_at)];
  return h(
    "li",
    { "data-area": alert.area },
    h("p", {}, alert.kind === "raised" ? flagMark(alert.direction) : ending(alert)),
    h(
      "div",
      {},
      h(
        "h3",
        {},
        name,
        alert.kind === "raised" &&
          !alert.active &&
          h("span", "tag", alert.outbreak ? "no longer current" : "since cleared"),
      ),
      h("p", {}, alert.message),
      h("p", "subtitle", where.filter(Boolean).join(" · ")),
    ),
    acknowledgement(alert, changed),
  );
}

/**
 * The list is drawn by `refresh`, and again whenever that finds the newest alerts changed.
 * @param {string} path
 * @param {() => void} changed hears of each acknowledgement
 */
export function alertList(path, changed) {
  const list = h("div", {}, loading());
  const waitingOnly = h("input", { type: "checkbox" });
  let drawn = "";
  const newest = async () => JSON.stringify((await get(path, { limit: 20 })).items);
  const draw = async () => {
    const state = await newest();
    /** @param {Alert[]} all */
    const entries = (all) => {
      const alerts = all.filter((alert) => !waitingOnly.checked || alert.kind === "raised");
      if (alerts.length > 0)
        return h(
          "ul",
          "alerts",
          alerts.map((alert) => entry(alert, path === "/alerts", changed)),
        );
      if (waitingOnly.checked) return empty("None to acknowledge");
      return empty(
        "No alerts",
        h("p", {}, "One appears here when an area becomes unusual, and again when it ceases to be."),
      );
    };
    const content = await paged(path, waitingOnly.checked ? { acknowledged: false } : {}, entries);
    keepingFocus(list, () => fill(list, content));
    drawn = state;
  };
  waitingOnly.onchange = () => draw().catch((error) => fill(list, failure(error)));
  return {
    element: h("div", {}, h("label", "check filter", waitingOnly, "Only those to acknowledge"), list),
    async refresh() {
      if (drawn === "" || drawn !== (await newest())) await draw();
    },
  };
}

/** @param {HTMLElement} main */
export function alertsPage(main) {
  const alerts = alertList("/alerts", () => {});
  const trouble = h(
    "p",
    { class: "notice warning", role: "status", hidden: true },
    "The server cannot be reached, so there may be newer alerts.",
  );
  fill(main, heading("Alerts", "Of every study, the newest first"), trouble, alerts.element);
  repeat(async () => {
    trouble.hidden = await alerts.refresh().then(
      () => true,
      () => false,
    );
    return 5000;
  });
}
