// Series side by side, those with an outbreak first: all of one study, or several studies that have one each.
import { fill, h } from "../../core/dom.js";
import { moment } from "../../core/format.js";
import { hrefOf } from "../../core/route.js";
import { ageOf, agoOf, isBehind, isOld } from "./age.js";
import { goesOn } from "./news.js";
import { tile, tileKey } from "./tile.js";

/** More series than this get a line each, and a field to find one. */
const MOST_TILES = 16;
/** So that the bars of a short series are not too wide. */
const FEWEST_STEPS = 6;
const ORDER = new Intl.Collator("en", { numeric: true });

/** What was typed into each such field, so that new counts do not wipe it. */
const sought = new Map();

/**
 * @param {MorningStudy} study
 * @param {MorningOutbreak[]} outbreaks of all studies
 * @param {boolean} alone whether a heading gives the study's name and age
 */
function tilesOf(study, outbreaks, alone) {
  const going = d3.group(
    outbreaks.filter((one) => one.study === study.id && goesOn(one) && !isOld(study)),
    (one) => one.series,
  );
  const last = d3.max(study.series, ({ points }) => points.at(-1)?.[1]) ?? 0;
  const length = d3.max(study.series, ({ points }) => (points.at(-1)?.[1] ?? 0) + 1 - points[0][1]) ?? 0;
  const said = alone ? ageOf(study)?.days : undefined;
  return study.series.map((glance) => {
    const { series, age } = glance;
    const count = going.get(series)?.length ?? 0;
    const name = alone ? (series ?? "All cases") : study.name;
    const title = [
      h("strong", {}, name),
      count > 0 && h("span", "mark high", count > 1 ? `${count} outbreaks` : "Outbreak"),
      age && age.days !== said && h("span", isBehind(glance) ? "wrong" : "muted", `to ${agoOf(age)}`),
      !age && !alone && h("span", "muted", moment(study.received_at)),
    ];
    const href = `/studies/${study.id}${hrefOf({ view: "signals", series: series ?? undefined })}`;
    const content = tile(title, glance, [last + 1 - Math.max(length, FEWEST_STEPS), last]);
    const element = h("li", {}, h("a", { class: "tile", href, id: `series-${study.id}-${name}` }, content));
    return { name, rank: count > 0 ? 0 : isBehind(glance) ? 1 : 2, element };
  });
}

/**
 * @param {string} id
 * @param {{name: string, element: HTMLElement}[]} tiles
 */
function finder(id, tiles) {
  const label = `Find one of ${tiles.length} series`;
  const input = h("input", { type: "search", id, placeholder: label, "aria-label": label, value: sought.get(id) });
  const none = h("span", { class: "muted", role: "status" });
  const filter = () => {
    sought.set(id, input.value);
    const part = input.value.trim().toLowerCase();
    for (const { name, element } of tiles) element.hidden = !name.toLowerCase().includes(part);
    fill(none, tiles.every(({ element }) => element.hidden) && "No series has such a name.");
  };
  input.oninput = filter;
  filter();
  return h("div", "controls screen-only", input, none);
}

/**
 * @param {MorningStudy[]} studies
 * @param {MorningOutbreak[]} outbreaks
 */
export function board(studies, outbreaks) {
  const alone = studies.length === 1;
  const tiles = studies
    .flatMap((study) => tilesOf(study, outbreaks, alone))
    .sort((one, other) => one.rank - other.rank || ORDER.compare(one.name, other.name));
  if (tiles.length === 0) return null;
  const glances = studies.flatMap((study) => study.series);
  const { points } = d3.greatest(glances, (glance) => glance.points.at(-1)?.[1]) ?? glances[0];
  const caption = [
    alone && points.length > 1 && `${points[0][0]} to ${points.at(-1)?.[0]}`,
    tiles.length > 1 && "Each on its own scale",
  ];
  const many = tiles.length > MOST_TILES;
  return [
    h("div", "board-key", h("p", "caption", caption.filter(Boolean).join(" · ")), tileKey(glances)),
    many && finder(`find-${studies[0].id}`, tiles),
    h(
      "ul",
      many ? "tiles lines" : "tiles",
      tiles.map(({ element }) => element),
    ),
  ];
}
