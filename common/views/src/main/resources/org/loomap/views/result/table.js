// The sortable table of areas. Of a long one, only the rows in sight exist.
import { fill, h } from "../core/dom.js";
import { amount, fixed, hiddenRange, nameOf, shortProbability } from "../core/format.js";
import { flagMark, table } from "../core/parts.js";
import { areaHref } from "../core/route.js";
import { explaining } from "../core/terms.js";
import { predicted, predictedRank } from "./predicted.js";

/** As in the style sheet. */
const ROW_HEIGHT = 34;
const WINDOW = 60;

/**
 * @typedef {object} Column
 * @property {string} title
 * @property {string} kind
 * @property {import("../core/terms.js").Term} [term]
 * @property {(area: Area) => Child} cell
 * @property {(area: Area) => number | string | null} value
 * @property {1 | -1} first the direction of the first sort
 */

/** @param {Area} area */
function flagCell(area) {
  if (area.observed === null) return h("span", "muted", hiddenRange(area) ? "Suppressed" : "No data");
  const doubt = area.reliable === false ? ["!", "p is unreliable"] : area.borderline && ["~", "borderline"];
  const disputed = area.disputed && h("abbr", { class: "doubt", title: "disputed" }, "?");
  return [flagMark(area.flag), disputed, doubt && h("abbr", { class: "doubt", title: doubt[1] }, doubt[0])];
}

/** @type {Column[]} */
const COLUMNS = [
  {
    title: "Area",
    kind: "name",
    cell: (area) => h("a", { href: areaHref(area.id), title: area.name && `${area.name} (${area.id})` }, nameOf(area)),
    value: nameOf,
    first: 1,
  },
  {
    title: "Flag",
    kind: "flag",
    term: "flag",
    cell: flagCell,
    value: (area) => (area.p === null || area.p_lower === null ? null : Math.min(area.p, area.p_lower)),
    first: 1,
  },
  {
    title: "Cases",
    kind: "number",
    cell: (area) => hiddenRange(area) ?? fixed(area.observed),
    value: (area) => area.observed ?? area.observed_least,
    first: -1,
  },
  {
    title: "Predicted",
    kind: "number predicted",
    term: "predicted",
    cell: (area) => fixed(predicted(area)),
    value: predictedRank,
    first: -1,
  },
  {
    title: "Expected",
    kind: "number expected",
    term: "expected",
    cell: (area) => amount(area.expected),
    value: (area) => area.expected,
    first: -1,
  },
  {
    title: "Risk",
    kind: "number wide-only",
    term: "risk",
    cell: (area) => fixed(area.rr_mean, 2),
    value: (area) => area.rr_mean,
    first: -1,
  },
  {
    title: "p",
    kind: "number wide-only",
    term: "p",
    cell: (area) => shortProbability(area.p),
    value: (area) => area.p,
    first: 1,
  },
  {
    title: "q",
    kind: "number",
    term: "q",
    cell: (area) => shortProbability(area.q),
    value: (area) => area.q,
    first: 1,
  },
];

const alphabet = new Intl.Collator(undefined, { numeric: true });

/**
 * The same columns, for a few areas.
 * @param {Area[]} areas
 */
export function plainAreaTable(areas) {
  return table(
    areas,
    COLUMNS.map(({ title, cell, kind }) => [title, cell, kind]),
  );
}

export class AreaTable {
  /** @type {Area[]} */
  #rows = [];
  /** @type {(string | undefined)[]} */
  #marked = [];
  #column = COLUMNS[1];
  #direction = 1;
  #head = h("tr");
  #body = h("tbody");
  #table = h("table", {}, h("thead", {}, this.#head), this.#body);
  #space = h("div", {}, this.#table);
  #none = h("p", { class: "none", hidden: true }, "No area matches.");
  #before = h("tbody", { "aria-hidden": "true" }, h("tr", {}, h("td", "gap")));

  /** @param {{point(id?: string): void, choose(id: string): void}} owner */
  constructor(owner) {
    this.owner = owner;
    this.element = h("div", { class: "areas", onscroll: () => this.#draw() }, this.#space, this.#none);
    this.#body.before(this.#before);
    this.#body.onpointerleave = () => owner.point();
    fill(
      this.#head,
      COLUMNS.map((column) => {
        const button = h("button", { onclick: () => this.#sortBy(column) }, column.title);
        return h("th", { class: column.kind, scope: "col" }, column.term ? explaining(button, column.term) : button);
      }),
    );
  }

  /** @param {Area[]} areas */
  show(areas) {
    const { value } = this.#column;
    const values = new Map(areas.map((area) => [area, value(area)]));
    this.#rows = [...areas].sort((one, other) => {
      const [a, b] = [values.get(one) ?? null, values.get(other) ?? null];
      if (a === null || b === null) return Number(a === null) - Number(b === null);
      return this.#direction * (typeof a === "string" ? alphabet.compare(a, String(b)) : a - Number(b));
    });
    d3.selectAll(this.#head.children).attr("aria-sort", (_, k) =>
      COLUMNS[k] === this.#column ? (this.#direction > 0 ? "ascending" : "descending") : null,
    );
    this.#none.hidden = areas.length > 0;
    this.#table.setAttribute("aria-rowcount", String(areas.length + 1));
    this.#space.style.minHeight = `${(areas.length + 1) * ROW_HEIGHT}px`;
    fill(this.#body);
    this.#draw();
  }

  /** @param {(string | undefined)[]} ids */
  mark(...ids) {
    this.#marked = ids;
    for (const row of this.#body.rows) row.classList.toggle("marked", ids.includes(row.dataset.id));
  }

  /** @param {string} id */
  reveal(id) {
    const place = this.#rows.findIndex((area) => area.id === id);
    if (place >= 0) this.element.scrollTop = (place + 1.5) * ROW_HEIGHT - this.element.clientHeight / 2;
  }

  /** @param {Column} column */
  #sortBy(column) {
    this.#direction = column === this.#column ? -this.#direction : column.first;
    this.#column = column;
    this.element.scrollTop = 0;
    this.show(this.#rows);
  }

  #draw() {
    const middle = Math.round((this.element.scrollTop + this.element.clientHeight / 2) / ROW_HEIGHT);
    const first = Math.max(0, Math.min(middle - WINDOW / 2, this.#rows.length - WINDOW));
    this.#before.rows[0].style.height = `${first * ROW_HEIGHT}px`;
    // Rows that stay are not rebuilt, so the focus stays too.
    d3.select(this.#body)
      .selectChildren()
      .data(this.#rows.slice(first, first + WINDOW), (area) => /** @type {Area} */ (area).id)
      .join((enter) => enter.append((area) => this.#row(area)))
      .attr("aria-rowindex", (_, k) => first + k + 2);
    this.mark(...this.#marked);
  }

  /** @param {Area} area */
  #row(area) {
    const point = () => this.owner.point(area.id);
    return h(
      "tr",
      { "data-id": area.id, onpointerenter: point, onfocusin: point, onclick: () => this.owner.choose(area.id) },
      COLUMNS.map(({ kind, cell }) => h("td", kind, cell(area))),
    );
  }
}
