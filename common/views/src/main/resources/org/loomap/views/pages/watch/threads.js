// A study's outbreaks, the newest first. Each has a page of its own.
import { fill, h } from "../../core/dom.js";
import { counted, fixed, moment } from "../../core/format.js";
import { keepingFocus } from "../../core/frame.js";
import { empty, loading, table } from "../../core/parts.js";
import { findingsOf } from "../../signals/findings.js";
import { placeOf } from "../../signals/words.js";
import { get } from "../api.js";
import { paged } from "../forms.js";
import { outbreakHref } from "../outbreak/open.js";
import { stateTag } from "../outbreak/state.js";

/** @param {Outbreak} outbreak */
function where({ id, series, signals, entries, created_at: created }) {
  const notes = entries.filter(({ kind }) => kind === "note").length;
  const name = [series !== null && `${series}: `, placeOf(findingsOf(signals)[0])];
  return [
    h("a", { href: outbreakHref(id), id: `outbreak-${id}` }, h("strong", {}, name)),
    h("p", "subtitle", moment(created), notes > 0 && ` · ${counted(notes, "note")}`),
  ];
}

/** @param {Outbreak[]} all */
function list(all) {
  const none = "One appears here with its first alert. For a signal of a replay, open a page from beside that signal.";
  if (all.length === 0) return empty("No outbreaks", h("p", {}, none));
  return table(all, [
    ["Outbreak", where, "text"],
    ["Last signal", ({ signals }) => signals[0].period, "period wide-only"],
    ["Its cases", ({ signals }) => fixed(d3.sum(signals, ({ observed }) => observed)), "number wide-only"],
    ["Assignee", ({ assignee }) => assignee ?? fixed(null), "text"],
    ["State", stateTag, "text"],
  ]);
}

/** @param {Study} study */
export function threadsView(study) {
  const element = h("div", "threads", loading());
  const path = `/studies/${study.id}/outbreaks`;
  let drawn = "";
  return {
    element,
    async refresh() {
      const now = JSON.stringify(await get(path));
      if (now === drawn) return;
      const content = await paged(path, {}, list);
      keepingFocus(element, () => fill(element, content));
      drawn = now;
    },
  };
}
