// The head of a study: its name, its periods and its tabs.
import { h } from "./dom.js";
import { periodName } from "./format.js";
import { currentRoute, go, hrefWith } from "./route.js";

/**
 * @param {string} title
 * @param {Child} subtitle
 * @param {Child[]} controls
 */
export function heading(title, subtitle, ...controls) {
  const words = h("div", {}, h("h1", {}, title), subtitle && h("p", "subtitle", subtitle));
  return h("div", "heading", words, h("div", "controls", controls));
}

/**
 * @param {(string | null)[]} periods oldest first
 * @param {string | null} chosen
 */
export function periodSelector(periods, chosen) {
  if (periods.length === 1 && chosen === null) return null;
  const options = periods.map((period) => h("option", { selected: period === chosen }, periodName(period)));
  const select = h("select", { id: "period" }, options);
  select.onchange = () => go({ period: periods[select.selectedIndex] ?? "", analysis: undefined, compare: undefined });
  return h("label", "inline-field", "Period", select);
}

/**
 * @param {[view: string, label: Child][]} views the first is the default
 * @param {string | undefined} view the one on show
 */
export function tabs(views, view = currentRoute().view) {
  const current = views.some(([name]) => name === view) ? view : views[0][0];
  const links = views.map(([name, label]) => {
    const href = hrefWith({ view: name, area: undefined });
    return h("a", { href, id: `tab-${name}`, "aria-current": name === current && "page" }, label);
  });
  return h("nav", { class: "tabs", "aria-label": "Views" }, links);
}

/**
 * Redraws without losing the keyboard's place: the focus returns to the same control, or goes to the new view.
 * @param {HTMLElement} view
 * @param {() => void} redraw
 */
export function keepingFocus(view, redraw) {
  const before = document.activeElement;
  redraw();
  if (before && before !== document.activeElement) {
    const again = before.isConnected ? /** @type {HTMLElement} */ (before) : document.getElementById(before.id || "-");
    (again ?? view).focus({ preventScroll: true });
  }
}
