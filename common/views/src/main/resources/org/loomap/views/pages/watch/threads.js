// A study's outbreaks, each as a thread to which people add notes and a verdict.
import { fill, h } from "../../core/dom.js";
import { moment } from "../../core/format.js";
import { keepingFocus } from "../../core/frame.js";
import { empty, loading } from "../../core/parts.js";
import { hrefOf } from "../../core/route.js";
import { findingsOf } from "../../signals/findings.js";
import { placeOf } from "../../signals/words.js";
import { get, send } from "../api.js";
import { actionButton, paged } from "../forms.js";
import { may } from "../session.js";

const STEPS = {
  raised: "Signal",
  updated: "Update",
  cleared: "Ended",
  no_reports: "Ended",
  note: "Note",
  confirmed: "Confirmed",
  dismissed: "Dismissed",
};
const MOST_SHOWN = 8;

/** Notes being written, by outbreak, so that an update's arrival does not wipe them. */
const drafts = new Map();

/** @param {Outbreak["entries"][number]} entry */
function step({ kind, period, message, by, at }) {
  const when = [period, by, moment(at)].filter(Boolean).join(" · ");
  return h(
    "li",
    kind,
    h("p", {}, h("strong", {}, STEPS[kind]), " ", h("span", "muted", when)),
    message && h("p", {}, message),
  );
}

/**
 * @param {Outbreak} outbreak
 * @param {() => Promise<unknown>} changed
 */
function actions(outbreak, changed) {
  const { id, verdict } = outbreak;
  const note = h("textarea", { id: `note-${id}`, rows: 2, placeholder: "Note", "aria-label": "Note" }, drafts.get(id));
  note.oninput = () => drafts.set(id, note.value);
  /** @type {(route: string, body: object, member?: string) => () => Promise<void>} */
  const post = (route, body, member) => async () => {
    await send("POST", `/outbreaks/${id}/${route}`, { ...body, [member ?? "note"]: note.value.trim() || undefined });
    drafts.delete(id);
    await changed();
  };
  const buttons = [
    actionButton("Add the note", post("notes", {})),
    verdict !== "confirmed" && actionButton("Close as confirmed", post("close", { verdict: "confirmed" })),
    verdict !== "dismissed" && actionButton("Close as dismissed", post("close", { verdict: "dismissed" }, "reason")),
  ];
  const hint =
    "A confirmed outbreak stays out of later baselines. A dismissed one gets its all-clear at once, " +
    "which is sent with your name and this text as the reason: name no patient in it.";
  return h("div", "thread-actions", note, h("div", "controls", buttons), h("p", "caption", hint));
}

/**
 * Asked for only on a click, since each look is audited.
 * @param {string} outbreak
 */
function caseIds(outbreak) {
  const show = async () => {
    /** @type {Page<{ signal: Signal, cases: string[], new_cases: string[] }>} */
    const { items } = await get(`/outbreaks/${outbreak}/cases`);
    return items.map(({ signal, cases, new_cases }) => {
      const ids = cases.map((id) => (new_cases.includes(id) ? `${id} (new)` : id)).join(", ");
      return h(
        "p",
        "notice",
        `${placeOf(signal)}, ${cases.length} of ${signal.observed} cases: ${ids || "no id is kept"}`,
      );
    });
  };
  return h("div", "thread-actions", actionButton("Show the case ids", show));
}

/**
 * @param {Study} study
 * @param {Outbreak} outbreak
 * @param {() => Promise<unknown>} changed
 */
function thread(study, outbreak, changed) {
  const { id, series, active, verdict, entries } = outbreak;
  const [signal] = findingsOf(outbreak.signals);
  const href = hrefOf({ series: series ?? undefined, period: signal.period ?? "" });
  const hidden = entries.length > MOST_SHOWN ? entries.slice(0, -MOST_SHOWN) : [];
  return h(
    "article",
    { class: "card thread", id: `outbreak-${id}` },
    h(
      "h3",
      {},
      h("a", { href }, series !== null && `${series}: `, placeOf(signal)),
      h("span", active && !verdict ? "tag new" : "tag", active ? "going on" : "ended"),
      verdict && h("span", "tag", verdict),
    ),
    hidden.length > 0 && h("details", {}, h("summary", {}, `${hidden.length} earlier`), h("ol", {}, hidden.map(step))),
    h("ol", {}, entries.slice(hidden.length).map(step)),
    may("analyst") && study.options.case_id !== undefined && caseIds(id),
    may("analyst") && actions(outbreak, changed),
  );
}

/**
 * @param {Study} study
 * @param {string | undefined} only the id of one outbreak
 * @param {() => Promise<unknown>} changed
 */
export function threadsView(study, only, changed) {
  const element = h("div", "threads", loading());
  const path = `/studies/${study.id}/outbreaks`;
  const none =
    "One appears here with its first signal, and is updated until its all-clear. A replay of the past adds none.";
  /** @param {Outbreak[]} all */
  const draw = (all) =>
    all.length > 0 ? all.map((one) => thread(study, one, changed)) : empty("No outbreaks", h("p", {}, none));
  let drawn = "";
  return {
    element,
    async refresh() {
      const now = await get(only ? `/outbreaks/${encodeURIComponent(only)}` : path);
      if (JSON.stringify(now) === drawn) return;
      const others = h("p", {}, h("a", { href: hrefOf({ view: "outbreaks" }) }, "All of this study's outbreaks"));
      const content = only ? [draw([now]), others] : await paged(path, {}, draw);
      keepingFocus(element, () => fill(element, content));
      drawn = JSON.stringify(now);
    },
  };
}
