// The map and the table, linked. It outlives a result, so that zoom, order and search survive a change of period.
import { fill, h } from "../core/dom.js";
import { amount, clipped, counted, fixed, hiddenRange, nameOf, probability } from "../core/format.js";
import { flagMark } from "../core/parts.js";
import { areaHref } from "../core/route.js";
import { explaining, term } from "../core/terms.js";
import { MapView } from "../map/map.js";
import { mapPicture } from "../map/picture.js";
import { MEASURES, legend } from "../map/scales.js";
import { flagged, isFlagged, standsOut } from "./answer.js";
import { predicted } from "./predicted.js";
import { AreaTable, plainAreaTable } from "./table.js";

const MOST_LABELS = 10;
/** On a larger map, only the areas that stand out are named. */
const SMALL_MAP = 150;
const MOST_PRINTED = 200;

/**
 * An area in two lines.
 * @param {Area | undefined} area
 */
export function areaCard(area) {
  if (!area) return null;
  const hidden = hiddenRange(area);
  const cases = hidden ? `${hidden} cases` : area.observed === null ? "No count" : counted(area.observed, "case");
  const against =
    predicted(area) === null ? `${amount(area.expected)} expected` : `${fixed(predicted(area))} predicted`;
  return [
    h("p", {}, h("strong", {}, nameOf(area)), " ", flagMark(area.flag)),
    h("p", "muted", `${cases}, ${against} · risk ${fixed(area.rr_mean, 2)}`),
    area.p !== null && h("p", "muted", `z ${fixed(area.z, 1)} · p ${probability(area.p, area.p_lower)}`),
  ];
}

/**
 * Without case or accents.
 * @param {string} text
 */
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

export class Explorer {
  /** @type {Map<string, Area>} */
  #areas = new Map();
  /** @type {string | undefined} */
  #chosen;
  #measure = MEASURES[0];
  #legend = h("div");
  #card = h("div", { class: "chosen", hidden: true });
  #count = h("span", { role: "status" });
  #terms = h("span", "terms");
  #printed = h("div", "print-only");
  #search = h("input", { type: "search", placeholder: "Find an area", "aria-label": "Find an area by name or id" });

  /** @param {import("../map/geography.js").Geography} geography */
  constructor(geography) {
    this.geography = geography;
    const [left, top, right, bottom] = geography.box;
    this.map = new MapView(geography, {
      height: (width) => Math.max(width < 500 ? 240 : 380, Math.min(620, (width * (bottom - top)) / (right - left))),
      describe: (id) => areaCard(this.#areas.get(id)),
      point: (id) => this.#point(id),
      choose: (id) => {
        this.#choose(id);
        if (id !== undefined) this.table.reveal(id);
      },
    });
    this.table = new AreaTable({ point: (id) => this.#point(id), choose: (id) => this.#choose(id) });
    this.map.element.append(this.#card);
    this.#search.oninput = () => {
      const found = this.#matching();
      this.table.element.scrollTop = 0;
      this.#draw();
      this.map.frame(found.length < this.#areas.size ? found.map((area) => area.id) : []);
    };
    const undrawn = geography.ids.length - geography.figures.length;

    this.element = h(
      "section",
      "explorer",
      h(
        "div",
        "card map-side",
        h("div", "toolbar", this.#measures()),
        this.map.element,
        this.#legend,
        !geography.hasOutlines &&
          h("p", "footnote", "There are no boundaries, so areas are placed by their neighbours."),
        undrawn > 0 && h("p", "footnote", `${counted(undrawn, "area has", "areas have")} no outline: see the table.`),
      ),
      h(
        "div",
        "card table-side screen-only",
        h("div", "toolbar", this.#search),
        this.table.element,
        h("p", "footnote", this.#count, this.#terms),
      ),
      this.#printed,
    );
  }

  /** @param {Area[]} areas */
  show(areas) {
    this.#areas = new Map(areas.map((area) => [area.id, area]));
    this.#draw();
    this.#choose(this.#chosen);
    fill(
      this.#terms,
      areas.some((area) => area.disputed) && term("disputed", "? disputed"),
      areas.some((area) => area.reliable === false) && term("unreliable", "! unreliable"),
      areas.some((area) => area.borderline) && term("borderline", "~ borderline"),
      h("span", "wide-only", term("p", "What is p?")),
      term("q", "What is q?"),
    );
    const unusual = flagged(areas);
    const title = unusual.length > MOST_PRINTED ? `The ${MOST_PRINTED} most unusual areas` : "Flagged areas";
    fill(this.#printed, unusual.length > 0 && [h("h3", {}, title), plainAreaTable(unusual.slice(0, MOST_PRINTED))]);
  }

  /**
   * The map on show, as an SVG file.
   * @param {string} title
   */
  picture(title) {
    return mapPicture(this.geography, this.#areas, this.#measure.scale([...this.#areas.values()]), title);
  }

  #measures() {
    const choices = MEASURES.map((measure) => {
      const radio = h("input", { type: "radio", name: "measure", checked: measure === this.#measure });
      radio.onchange = () => {
        this.#measure = measure;
        this.#drawMap();
      };
      return h("label", {}, explaining(radio, measure.term), measure.label);
    });
    return h("div", { class: "segments", role: "radiogroup", "aria-label": "What the map shows" }, choices);
  }

  #matching() {
    const wanted = folded(this.#search.value.trim());
    return [...this.#areas.values()].filter((area) => !wanted || folded(`${nameOf(area)} ${area.id}`).includes(wanted));
  }

  #draw() {
    const found = this.#matching();
    this.table.show(found);
    const all = counted(this.#areas.size, "area");
    fill(this.#count, found.length < this.#areas.size ? `${fixed(found.length)} of ${all}` : all);
    this.#drawMap();
  }

  #drawMap() {
    const areas = [...this.#areas.values()];
    const scale = this.#measure.scale(areas);
    const found = new Set(this.#matching());
    const notable = flagged(areas).filter((area) => areas.length <= SMALL_MAP || standsOut(area));
    const named = found.size <= MOST_LABELS ? [...found] : notable.slice(0, MOST_LABELS);
    const outlines = this.#measure.term !== "flag" && areas.some(isFlagged);
    this.map.show((id) => {
      const area = this.#areas.get(id);
      if (!area) return { colour: null };
      const rank = named.indexOf(area);
      const label = rank >= 0 ? clipped(nameOf(area), 24) : undefined;
      return {
        colour: scale.colour(area),
        outlined: outlines && isFlagged(area),
        faded: !found.has(area),
        label,
        rank,
      };
    }, `Map of ${this.#measure.label}; the table holds the same values`);
    fill(
      this.#legend,
      legend(scale, { missing: areas.some((area) => !scale.colour(area)), flagged: outlines && "outlined" }),
    );
  }

  /** @param {string} [id] */
  #point(id) {
    this.map.mark(this.#chosen, id);
    this.table.mark(this.#chosen, id);
  }

  /** @param {string} [id] */
  #choose(id) {
    this.#chosen = id;
    this.#point();
    this.#card.hidden = id === undefined;
    if (id !== undefined)
      fill(this.#card, areaCard(this.#areas.get(id)), h("a", { href: areaHref(id) }, "Open this area"));
  }
}
