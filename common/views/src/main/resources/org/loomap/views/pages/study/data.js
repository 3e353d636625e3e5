// A study's data: adding counts, and which counts led to which analysis.
import { fill, h } from "../../core/dom.js";
import { MODELS, counted, moment } from "../../core/format.js";
import { later, panel, section, table } from "../../core/parts.js";
import { hrefOf } from "../../core/route.js";
import { API, send, withQuery } from "../api.js";
import { actionButton, paged } from "../forms.js";
import { may } from "../session.js";
import { taskSwitch } from "../watch/task.js";
import { countsForm } from "./counts.js";
import { shortfallTitle } from "./status.js";
import { newMapForm, periodUpkeep, studyUpkeep } from "./upkeep.js";
import { uploadsView } from "./uploads.js";

const SOURCES = { upload: "First upload", http: "HTTP", kafka: "Kafka" };

/**
 * @param {Study} study
 * @param {string} period
 * @param {string | undefined} series
 * @param {() => void} changed
 */
async function records(study, period, series, changed) {
  const path = `/studies/${study.id}`;
  /** @param {Version} one */
  const change = ({ restored_from: restored, areas, mode, undoes }) =>
    undoes
      ? "An upload undone"
      : restored === null
        ? `${counted(areas, "area")} ${mode === "add" ? "added to" : "set"}`
        : `Version ${restored} restored`;
  /** @param {number} version */
  const restore = (version) => send("POST", withQuery(`${path}/versions/${version}/restore`, { period })).then(changed);
  /** @param {Version[]} items */
  const versions = (items) =>
    table(items, [
      [
        "Version",
        ({ version }) =>
          h(
            "a",
            {
              href: withQuery(`${API}${path}/counts`, { period, series, version, format: "csv" }),
              download: `${["counts", series, period, version].filter(Boolean).join("-")}.csv`,
              title: `Download these counts${series ? ` of ${series}` : ""}`,
            },
            `Version ${version}`,
          ),
        "text unbroken",
      ],
      ["Change", change, "text"],
      ["From", (one) => [SOURCES[one.source], one.sender].filter(Boolean).join(", "), "text wide-only"],
      ["Received", (one) => moment(one.created_at), "number muted wide-only"],
      ["", (one) => one !== items[0] && may("analyst") && actionButton("Restore", () => restore(one.version))],
    ]);
  /** @param {Analysis} one */
  const analysisLink = (one) => [
    h(
      "a",
      { href: hrefOf({ period, analysis: one.id }) },
      one.options.task === "detect"
        ? one.options.from
          ? `Replay from ${one.options.from}`
          : "Test for outbreaks"
        : MODELS[String(one.options.model ?? "car")],
      one.options.loocv === "all" && ", full LOOCV",
    ),
    !one.official && !one.options.from && h("span", "tag", "side"),
  ];
  /** @param {Analysis[]} items */
  const analyses = (items) =>
    table(items, [
      ["Analysis", analysisLink, "text"],
      ["Version", (one) => one.version, "text"],
      ["Status", (one) => (one.shortfall ? shortfallTitle(one.shortfall) : one.status), "text"],
      ["Started", (one) => moment(one.created_at), "number muted wide-only"],
    ]);
  /** @param {RejectedEvent[]} items */
  const rejected = (items) =>
    table(items, [
      ["Reason", (one) => one.reason, "text"],
      ["Event", (one) => one.event_id, "text muted detail wide-only"],
      ["Received", (one) => moment(one.received_at), "number muted"],
    ]);
  const [versionList, analysisList, rejectedList] = await Promise.all([
    paged(`${path}/versions`, { period, limit: 10 }, versions),
    paged(`${path}/analyses`, { period, limit: 10 }, analyses),
    study.rejected_events > 0 && paged(`${path}/rejected-events`, { limit: 5 }, rejected),
  ]);
  return [
    h(
      "div",
      "columns",
      panel(
        "Counts",
        series && `A version downloads as the counts of ${series}. Restoring one restores every series.`,
        versionList,
      ),
      panel("Analyses", null, analysisList),
    ),
    rejectedList && panel("Counts that were refused", "Nothing from these was stored.", rejectedList),
  ];
}

/**
 * @param {Study} study
 * @param {Period} period
 * @param {() => void} changed
 * @param {string} [series] the chosen one, if the study has several
 */
export function dataView(study, period, changed, series) {
  const uploads = h("div");
  const place = h("div", "section");
  const adding = study.options.line_list
    ? "Drop the new export. You see what it would change before anything is saved."
    : "Areas that you leave out keep their count. In a new period they are missing, not zero.";
  return {
    element: [
      may("analyst") &&
        section(
          "Add counts",
          adding,
          later(() => countsForm(study, series, changed)),
        ),
      uploads,
      place,
      may("analyst") && periodUpkeep(study, period.period),
      may("analyst") && study.options.task !== "detect" && taskSwitch(study),
      section(
        "This study",
        null,
        h(
          "ul",
          "notes",
          study.notes.map((note) => h("li", {}, note)),
        ),
        may("analyst") && [study.options.task !== "detect" && newMapForm(study), studyUpkeep(study, changed)],
      ),
    ],
    /** @type {(now: Study, shown: Period) => Promise<void>} */
    async refresh(now, { period: label }) {
      const lead = h(
        "p",
        "lead",
        "Every version of the counts is kept. Restoring one makes a new version, so that too can be undone.",
      );
      fill(uploads, await uploadsView(now, changed));
      fill(
        place,
        h("h2", {}, label === null ? "History" : `History of ${label}`),
        lead,
        await records(now, label ?? "", series, changed),
      );
    },
  };
}
