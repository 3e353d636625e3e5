// The way from a signal to its outbreak's page.
import { h } from "../../core/dom.js";
import { later } from "../../core/parts.js";
import { get, send, withQuery } from "../api.js";
import { actionButton } from "../forms.js";
import { may } from "../session.js";

/** @param {string} id */
export function outbreakHref(id) {
  return `/outbreaks/${encodeURIComponent(id)}`;
}

/** @type {(study: string, signal: Signal) => string} */
const threadPath = (study, { series, period, areas, among }) =>
  withQuery(`/studies/${study}/thread`, {
    series: series ?? undefined,
    period: period ?? undefined,
    area: areas[0],
    among: among ?? undefined,
  });

/**
 * For a signal that raised no alert, such as a replay's.
 * @param {string} study
 * @param {Signal} signal
 */
export function openButton(study, signal) {
  const open = async () => location.assign(outbreakHref((await send("POST", threadPath(study, signal))).outbreak));
  return may("analyst") && actionButton("Open a page for it", open);
}

/**
 * @param {string} study
 * @param {Signal} signal
 */
export function investigateButton(study, signal) {
  const control = later(async () => {
    const { outbreak } = await get(threadPath(study, signal));
    return outbreak
      ? h("a", { class: "button", href: outbreakHref(outbreak) }, "Investigate")
      : openButton(study, signal);
  });
  return h("div", "follow", control);
}
