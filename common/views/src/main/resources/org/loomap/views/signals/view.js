// One period of one series: its signals in words, on the map and over time.
import { fill, h } from "../core/dom.js";
import { fixed, listed } from "../core/format.js";
import { later, notice, section, table } from "../core/parts.js";
import { hrefWith } from "../core/route.js";
import { curve } from "./curve.js";
import { curveOf, findingsOf, inExcess, withoutFinal } from "./findings.js";
import { signalMap } from "./map.js";
import { profileOf, sentencesOf } from "./profile.js";
import {
  casesOf,
  countOf,
  excessOf,
  headlineOf,
  isUnfinished,
  kindOf,
  pastOf,
  percentOf,
  placeOf,
  precedentOf,
  predictionOf,
  rarityOf,
  unitOf,
} from "./words.js";

/**
 * @param {CurvePoint} total
 * @param {number} areas
 */
function totalInWords([period, , reported, observed, predicted, lower, upper], areas) {
  if (reported === 0) return "No area has reported.";
  const all = areas > 1 ? `All ${fixed(areas)} areas together` : "All cases";
  const where = reported < areas ? `The ${fixed(reported)} of ${fixed(areas)} areas that have reported` : all;
  const against =
    predicted === null ? "" : `, against ${predictionOf(predicted)} predicted (${fixed(lower)} to ${fixed(upper)})`;
  return `${where}${period === null ? "" : `, in ${period}`}: ${casesOf(observed)}${against}.`;
}

/**
 * @param {Finding} signal
 * @param {string} unit
 * @param {number} mapSize
 */
function summary(signal, unit, mapSize) {
  const chance = `Chance gives such a signal ${rarityOf(signal.recurrence, unit)}.`;
  return [
    h("p", {}, [excessOf(signal), ...sentencesOf(signal)].join(" ")),
    h("p", "muted", `${kindOf(signal, mapSize)}. ${chance} ${precedentOf(signal, unit)}`),
  ];
}

/** @param {Finding} finding */
export function placesTag({ parts }) {
  return parts.length > 1 && h("span", { class: "tag", title: "Found only together" }, `${parts.length} places`);
}

/** @param {Signal[]} parts */
function places(parts) {
  return table(parts, [
    ["Place", (part) => listed(part.names), "text"],
    ["Cases", (part) => countOf(part.observed)],
    ["Predicted", (part) => predictionOf(part.predicted)],
  ]);
}

/**
 * @param {Signal} signal
 * @param {number} k
 */
function title(signal, k) {
  return [`${k + 1}. ${placeOf(signal)}`, h("span", `tag ${signal.status}`, signal.status)];
}

/**
 * @param {Finding<SeriesFigure["signals"][number]>} signal
 * @param {number} k
 * @param {SignalHost} host
 */
function detail(signal, k, host) {
  const since = signal.curve.find(([period]) => period === signal.since)?.[1] ?? -Infinity;
  const until = signal.curve.find(([period]) => period === signal.until)?.[1] ?? Infinity;
  return h(
    "div",
    { class: "panel signal", id: `signal-${k + 1}`, tabindex: -1 },
    h("h3", {}, title(signal, k)),
    signal.parts.length === 1 && signal.names.length > 4 && h("p", "caption", listed(signal.names)),
    signal.curve.length > 1 &&
      curve(curveOf(signal.parts), ([, step]) => step >= since && step <= until, "The excess", signal.parts.length),
    signal.parts.length > 1 && places(signal.parts),
    profileOf(signal),
    host.beside?.(signal),
  );
}

/**
 * @param {string[]} ids
 * @param {(id: string) => string} nameOf
 * @param {NonNullable<SignalHost["areaCurve"]>} load
 */
function anyArea(ids, nameOf, load) {
  const place = h("div");
  const options = d3.sort(ids, nameOf).map((id) => h("option", { value: id }, nameOf(id)));
  const select = h("select", { id: "any-area" }, h("option", { value: "" }, "Choose…"), options);
  /** @param {string} id */
  const show = (id) => {
    select.value = id;
    fill(place, id !== "" && later(async () => curve(await load(id), () => false, "")));
  };
  select.onchange = () => show(select.value);
  const lead =
    "Choose one here or on the map. Before the tested period, its prediction is its usual share of the map's.";
  return { show, element: section("Any area", lead, h("label", "inline-field", "Area", select), place) };
}

/**
 * @param {Signal[]} signals
 * @param {string} unit
 */
export function signalTable(signals, unit) {
  /** @param {Signal} signal */
  const href = ({ series, period }) => hrefWith({ view: undefined, series: series ?? undefined, period: period ?? "" });
  /** @type {[Child, (signal: Finding) => Child, string?][]} */
  const columns = [
    ["Period", (signal) => h("a", { href: href(signal) }, signal.period ?? "This period"), "period"],
    [
      "Where",
      (signal) => [
        signal.series !== null && `${signal.series}: `,
        placeOf(signal),
        placesTag(signal),
        signal.status === "new" && h("span", "tag new", "new"),
      ],
      "text",
    ],
    ["Since", (signal) => signal.since, "period wide-only"],
    ["Cases", (signal) => countOf(signal.observed, signal.parts.length)],
    ["Predicted", (signal) => predictionOf(signal.predicted)],
    ["By chance", (signal) => rarityOf(signal.recurrence, unit), "number wide-only"],
    ["As strong before", pastOf, "number wide-only"],
  ];
  return table(findingsOf(signals), columns);
}

/**
 * @param {import("../map/geography.js").Geography} geography
 * @param {(string | null)[]} names in the map's order
 * @param {SeriesFigure} figure
 * @param {string | null | undefined} wanted a tested period; else the last is shown
 * @param {SignalHost} host
 */
export function signalsView(geography, names, figure, wanted, host) {
  const found = figure.totals.findIndex(([period], k) => period === wanted && k >= figure.first_tested);
  const totals =
    found < 0 || found === figure.totals.length - 1
      ? figure.totals
      : figure.totals.slice(0, found + 1).map(withoutFinal);
  const total = totals[totals.length - 1];
  const signals = findingsOf(figure.signals.filter((signal) => signal.period === total[0]));
  const isMarked = inExcess(totals, [
    ...figure.signals.map(({ since, period, until = period }) => /** @type {Excess} */ ([since, until])),
    ...(host.excesses ?? []),
  ]);
  const unit = unitOf(figure.interval);
  /** @param {string} id */
  const nameOf = (id) => names[geography.indexOf.get(id) ?? -1] || id;
  const area = host.areaCurve && totals.length > 1 && anyArea(geography.ids, nameOf, host.areaCurve);
  const counts = totals.length === figure.totals.length ? figure : null;
  const { map, element } = signalMap(geography, nameOf, signals, counts, (id) => {
    map.mark(id);
    if (!area || id === undefined) return;
    area.show(id);
    area.element.scrollIntoView({ behavior: "smooth", block: "nearest" });
  });
  const mapped = geography.ids.length > 1;
  const items = signals.map((signal, k) => {
    const words = summary(signal, unit, geography.ids.length);
    if (!mapped) return h("li", {}, h("h3", {}, title(signal, k)), words);
    const button = h(
      "button",
      { onclick: () => map.frame(signal.areas), title: "Show it on the map" },
      title(signal, k),
    );
    const [onpointerenter, onpointerleave] = [() => map.mark(...signal.areas), () => map.mark()];
    return h("li", { onpointerenter, onpointerleave }, h("h3", {}, button), words);
  });
  const rate = `Without an outbreak, about one ${unit} in ${fixed(1 / figure.alarm_rate)} gives a signal.`;
  const details = signals.map(
    (signal, k) =>
      (signal.curve.length > 1 || host.beside || Boolean(signal.profile?.length)) && detail(signal, k, host),
  );
  const alone = "There is no earlier period, so the map is tested against itself.";
  return [
    h(
      "section",
      "answer",
      h("p", "crumbs", [figure.series, total[0]].filter((part) => part !== null).join(" · ")),
      h("h2", signals.length > 0 ? "headline danger" : "headline", headlineOf(signals, geography.ids.length)),
      signals.length > 0 && h("p", "lead excess", excessOf(signals[0])),
      h("p", "lead", totalInWords(total, geography.ids.length), " ", totals.length > 1 ? rate : alone),
      isUnfinished(total) &&
        notice(
          "info",
          `This ${unit} is unfinished: ${percentOf(total[7] ?? 1)} of its cases should be known by now. Predictions are for that part.`,
        ),
      figure.warnings.map((warning) => notice("warning", warning)),
    ),
    h(
      "section",
      mapped && signals.length > 0 ? "signals" : "signals quiet",
      mapped && element,
      signals.length > 0 && h("ol", "card", items),
    ),
    totals.length > 1 &&
      section("All cases", null, curve(totals, isMarked, totals.some(isMarked) ? "In a signal" : "")),
    details.some(Boolean) && section(signals.length === 1 ? "The signal" : "Each signal", null, details),
    area && area.element,
  ];
}
