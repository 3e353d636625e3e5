// A zoomable map that reports which area is pointed at or chosen.
import { fill, h, onWidth } from "../core/dom.js";
import { enclosing, svgPath } from "./geography.js";
import { contextOf, paint, paintRings, pathOf } from "./painter.js";

const MARGIN = 18;
/** Beyond this many areas, a zoom stretches the last picture and repaints when it rests. */
const MOST_PAINTED_LIVE = 700;

/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

export class MapView {
  /** @type {import("./painter.js").Look[]} */
  #looks = [];
  /** @type {Ring[]} */
  #rings = [];
  /** @type {string[]} */
  #framed = [];
  /** @type {Point} */
  #size = [0, 0];
  /** From the map's units to pixels, with the whole map in view. */
  #fitted = d3.zoomIdentity;
  #painted = d3.zoomIdentity;
  #timer = 0;
  #canvas = h("canvas");
  #marks = d3.create("svg").attr("aria-hidden", "true");
  #tip = h("div", { class: "tip", hidden: true });
  #surface = h("div", { class: "surface", tabindex: 0, role: "img" }, this.#canvas, this.#marks.node());
  #zoom = /** @type {d3.ZoomBehavior<HTMLDivElement, unknown>} */ (d3.zoom());

  /**
   * @param {import("./geography.js").Geography} geography
   * @param {{height(width: number): number, describe(id: string): Child, point?(id?: string): void, choose(id?: string): void}} owner
   */
  constructor(geography, owner) {
    this.geography = geography;
    this.owner = owner;
    /** @type {(text: string, label: string, onclick: () => void) => Child} */
    const button = (text, label, onclick) => h("button", { "aria-label": label, title: label, onclick }, text);
    const buttons = [
      button("+", "Zoom in", () => this.#scaleBy(2)),
      button("−", "Zoom out", () => this.#scaleBy(0.5)),
      button("⤢", "Show the whole map", () => this.frame([])),
    ];
    this.element = h("div", "map", this.#surface, h("div", "zoom", buttons), this.#tip);
    this.#listen();
    onWidth(this.element, (width) => this.#resize(width));
  }

  /**
   * @param {(id: string) => import("./painter.js").Look} look
   * @param {string} description for those who cannot see it
   * @param {Ring[]} rings
   */
  show(look, description, rings = []) {
    this.#rings = rings;
    this.#looks = this.geography.ids.map(look);
    this.#surface.setAttribute("aria-label", `${description}. Arrow keys move the map; plus and minus zoom.`);
    this.#paint();
  }

  /** @param {(string | undefined)[]} ids the areas to ring */
  mark(...ids) {
    this.#marks
      .selectAll("path")
      .data(this.geography.figuresOf(ids.filter((id) => id !== undefined)))
      .join("path")
      .attr("d", svgPath)
      .attr("transform", this.#view.toString());
  }

  /** @param {string[]} ids the areas to zoom to; none for the whole map */
  frame(ids) {
    this.#framed = ids;
    if (this.#size[0] === 0) return;
    const figures = this.geography.figuresOf(ids);
    const box = figures.length > 0 ? enclosing(figures) : this.geography.box;
    const closest = Math.sqrt(this.geography.figures.length) / 1.8;
    const k = Math.max(1, Math.min(closest, this.#scaleFor(box) / this.#fitted.k));
    const [x, y] = this.#fitted.apply([(box[0] + box[2]) / 2, (box[1] + box[3]) / 2]);
    const centred = d3.zoomIdentity.translate(this.#size[0] / 2 - k * x, this.#size[1] / 2 - k * y).scale(k);
    d3.select(this.#surface).call(this.#zoom.transform, k > 1 ? centred : d3.zoomIdentity);
  }

  get #view() {
    const { k, x, y } = d3.zoomTransform(this.#surface);
    return new d3.ZoomTransform(k * this.#fitted.k, x + k * this.#fitted.x, y + k * this.#fitted.y);
  }

  /** @param {Box} box */
  #scaleFor([left, top, right, bottom]) {
    const [width, height] = this.#size;
    return Math.min((width - 2 * MARGIN) / (right - left || 1), (height - 2 * MARGIN) / (bottom - top || 1));
  }

  /** @param {number} factor */
  #scaleBy(factor) {
    d3.select(this.#surface).call(this.#zoom.scaleBy, factor);
  }

  /** @param {number} width */
  #resize(width) {
    const height = Math.round(this.owner.height(width));
    const box = this.geography.box;
    this.#size = [width, height];
    const k = this.#scaleFor(box);
    this.#fitted = new d3.ZoomTransform(k, (width - k * (box[0] + box[2])) / 2, (height - k * (box[1] + box[3])) / 2);
    // At least two, for print.
    const density = Math.max(2, devicePixelRatio);
    Object.assign(this.#canvas, { width: Math.round(width * density), height: Math.round(height * density) });
    this.#marks.attr("viewBox", [0, 0, width, height]);
    this.#zoom.extent([[0, 0], this.#size]).translateExtent([[0, 0], this.#size]);
    this.frame(this.#framed);
    this.#paint();
  }

  #paint() {
    clearTimeout(this.#timer);
    if (this.#size[0] === 0 || this.#looks.length === 0) return;
    this.#painted = this.#view;
    paint(this.#canvas, this.geography, this.#looks, this.#painted, this.#canvas.width / this.#size[0]);
    paintRings(this.#canvas, this.#rings, this.#painted, this.#size[0]);
    this.#canvas.style.transform = "";
    if (!this.element.dataset.zoom) performance.mark("map-painted");
    this.element.dataset.zoom = d3.zoomTransform(this.#surface).k.toFixed(2);
  }

  #moved() {
    const view = this.#view;
    const k = view.k / this.#painted.k;
    const [x, y] = [view.x - k * this.#painted.x, view.y - k * this.#painted.y];
    this.#canvas.style.transform = `translate(${x}px, ${y}px) scale(${k})`;
    this.#marks.selectAll("path").attr("transform", view.toString());
    this.#tip.hidden = true;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#paint(), this.#looks.length > MOST_PAINTED_LIVE ? 120 : 0);
  }

  /** @param {MouseEvent} event */
  #areaAt(event) {
    const [x, y] = this.#view.invert(d3.pointer(event, this.#surface));
    const context = contextOf(this.#canvas);
    context.resetTransform();
    const found = this.geography.figures.findLast((figure) => {
      const { box } = figure;
      const near = x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3];
      return near && context.isPointInPath(pathOf(figure), x, y, "evenodd");
    });
    return found && this.geography.ids[found.index];
  }

  /** @param {PointerEvent} event */
  #hover(event) {
    const id = event.type === "pointermove" && event.pointerType !== "touch" ? this.#areaAt(event) : undefined;
    this.owner.point?.(id);
    this.#surface.classList.toggle("over-area", id !== undefined);
    this.#tip.hidden = id === undefined;
    if (id === undefined) return;
    const [x, y] = d3.pointer(event, this.#surface);
    const { offsetWidth, offsetHeight, style } = fill(this.#tip, this.owner.describe(id));
    style.left = `${Math.max(0, Math.min(x + 14, this.#size[0] - offsetWidth))}px`;
    style.top = `${y + 18 + offsetHeight < this.#size[1] ? y + 18 : y - offsetHeight - 12}px`;
  }

  #listen() {
    const surface = d3.select(this.#surface);
    // A plain wheel, and one finger on the whole map, scroll the page.
    const zoomed = () => d3.zoomTransform(this.#surface).k > 1;
    this.#zoom
      .scaleExtent([1, Math.max(8, 2 * Math.sqrt(this.geography.figures.length))])
      .filter((event) => {
        if (event.type === "wheel") return event.ctrlKey || event.metaKey;
        return event.touches ? event.touches.length > 1 || zoomed() : !event.button;
      })
      .wheelDelta((event) => -Math.max(-30, Math.min(30, event.deltaY)) / 60)
      .clickDistance(4)
      .on("zoom", () => this.#moved());
    surface
      .call(this.#zoom)
      .on("pointermove pointerleave", (event) => this.#hover(event))
      .on("click", (event) => this.owner.choose(this.#areaAt(event)))
      .on("keydown", (/** @type {KeyboardEvent} */ event) => {
        if (event.ctrlKey || event.metaKey || event.altKey) return;
        const step = 60 / d3.zoomTransform(this.#surface).k;
        const arrow = ARROWS[event.key];
        if (arrow) surface.call(this.#zoom.translateBy, step * arrow[0], step * arrow[1]);
        else if (["+", "=", "-"].includes(event.key)) this.#scaleBy(event.key === "-" ? 0.5 : 2);
        else return;
        event.preventDefault();
      });
  }
}
