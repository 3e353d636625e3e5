// Groups of areas: the tests of their totals, and a map on which to pick one.
import { fill, h } from "../core/dom.js";
import { amount, clipped, counted, fixed, listed, nameOf, probability } from "../core/format.js";
import { notice, section, table } from "../core/parts.js";
import { term } from "../core/terms.js";
import { MapView } from "../map/map.js";

const MOST_NAMED = 4;
const MOST_SHOWN = 200;
const PICKED = "#2f6fb0";
const UNPICKED = "#e4e7eb";

const CAUTION =
  "A group's p holds only if the group was chosen before seeing the counts, and does not allow for testing several. " +
  "For areas picked because they look high it is far too small: use detect, which allows for the search.";

/**
 * The value of the option that names a group.
 * @param {string[]} ids
 */
export function groupOption(ids) {
  return ids.map((id) => (/[",]/.test(id) ? `"${id.replaceAll('"', '""')}"` : id)).join(",");
}

/**
 * A group that was given by its ids is called by its areas' names.
 * @param {Group} group
 * @param {Map<string, Area>} areas
 */
function titleOf({ name, areas: ids }, areas) {
  if (name !== groupOption(ids) && name !== `${ids[0]} and ${ids.length - 1} more`) return name;
  const names = ids.slice(0, MOST_NAMED).flatMap((id) => areas.get(id) ?? []);
  const rest = ids.length > MOST_NAMED ? [`${fixed(ids.length - MOST_NAMED)} more`] : [];
  return listed([...names.map(nameOf), ...rest]);
}

/** @param {Group} group */
function pCell({ p, p_lower, reliable }) {
  if (p === null) return h("span", "muted", "Not tested");
  return [probability(p, p_lower), !reliable && h("abbr", { class: "doubt", title: "p is unreliable" }, "!")];
}

/** @param {Finished} result */
export function groupTests({ summary, areas }) {
  const groups = summary.groups ?? [];
  if (groups.length === 0) return null;
  const byId = new Map(areas.map((area) => [area.id, area]));
  const extremeFirst = d3.sort(groups, (group) => Math.min(group.p ?? 1, group.p_lower ?? 1));
  return section(
    "Groups",
    `Each total is tested against the model fitted without any of the group's areas. ${CAUTION}`,
    table(extremeFirst.slice(0, MOST_SHOWN), [
      ["Group", (group) => clipped(titleOf(group, byId), 80), "text"],
      ["Areas", (group) => fixed(group.areas.length), "number wide-only"],
      ["Cases", (group) => fixed(group.observed)],
      [term("expected"), (group) => amount(group.expected), "number wide-only"],
      ["Predicted", (group) => amount(group.predicted)],
      [term("p"), pCell],
    ]),
    groups.length > MOST_SHOWN && h("p", "footnote", `The ${MOST_SHOWN} most extreme of ${fixed(groups.length)}.`),
  );
}

/** Its map shows no counts, so that they do not guide the choice. It outlives a result, and keeps what was picked. */
export class GroupPicker {
  /** @type {Set<string>} */
  #picked = new Set();
  /** @type {Map<string, Area>} */
  #areas = new Map();
  /** @type {MapView | undefined} */
  #map;
  #chips = h("div", { class: "chips", role: "status" });
  #action = h("div");
  #body = h("div", "form");
  element = h("details", "section screen-only picker", h("summary", {}, "Test a group of areas"), this.#body);

  /** @param {import("../map/geography.js").Geography} geography */
  constructor(geography) {
    this.geography = geography;
    this.element.ontoggle = () => this.#map ?? this.#build();
  }

  /**
   * @param {Result} result
   * @param {Host} host
   */
  show({ summary, areas }, host) {
    const action = summary && host.groupTest?.(() => [...this.#picked]);
    this.element.hidden = !action;
    this.#areas = new Map(areas.map((area) => [area.id, area]));
    fill(this.#action, action);
  }

  #build() {
    this.#map = new MapView(this.geography, {
      height: (width) => (width < 500 ? 240 : 360),
      describe: (id) => h("p", {}, this.#nameOf(id)),
      choose: (id) => id !== undefined && this.#toggle(id),
    });
    const ids = d3.sort(this.geography.ids, (id) => this.#nameOf(id));
    const options = ids.map((id) => h("option", { value: id }, this.#nameOf(id)));
    const list = h("select", {}, h("option", { value: "" }, "Choose an area"), options);
    list.onchange = () => {
      if (list.value !== "") this.#toggle(list.value);
      list.value = "";
    };
    fill(
      this.#body,
      notice("info", CAUTION),
      h("div", "card", this.#map.element),
      h("label", "field", h("span", {}, "Click areas on the map, or add them by name"), list),
      this.#chips,
      this.#action,
    );
    this.#draw();
  }

  /** @param {string} id */
  #nameOf(id) {
    const area = this.#areas.get(id);
    return area ? nameOf(area) : id;
  }

  /** @param {string} id */
  #toggle(id) {
    if (!this.#picked.delete(id)) this.#picked.add(id);
    this.#draw();
  }

  #draw() {
    const description = `Map on which ${counted(this.#picked.size, "area is", "areas are")} picked`;
    this.#map?.show((id) => ({ colour: this.#picked.has(id) ? PICKED : UNPICKED }), description);
    const chips = [...this.#picked].map((id) => {
      const attributes = { class: "chip", type: "button", "aria-label": `Remove ${this.#nameOf(id)}` };
      return h("button", { ...attributes, onclick: () => this.#toggle(id) }, `${this.#nameOf(id)} ×`);
    });
    fill(this.#chips, chips.length > 0 ? chips : h("p", "muted", "No area is picked."));
  }
}
