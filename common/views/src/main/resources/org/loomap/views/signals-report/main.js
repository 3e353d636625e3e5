// The report of `detect`, from the data within the page.
import { byId, fill, h } from "../core/dom.js";
import { counted } from "../core/format.js";
import { heading, keepingFocus, periodSelector } from "../core/frame.js";
import { notice, section } from "../core/parts.js";
import { currentRoute } from "../core/route.js";
import { Geography } from "../map/geography.js";
import { downloadMenu } from "../result/downloads.js";
import { findingsOf } from "../signals/findings.js";
import { seriesSelector } from "../signals/selector.js";
import { signalsView } from "../signals/view.js";
import { takeCountsAsBands } from "../signals/words.js";
import { addSheets } from "./paper.js";
import { lastOf, overview, runInWords, testedOf } from "./overview.js";

/**
 * See SignalReport.java.
 * @type {{title: string, made: string, map: PackedMap, names: string[], series: SeriesFigure[], band: number, csv: string, warnings: string[], settings: Options}}
 */
const data = JSON.parse(byId("data").textContent ?? "");
takeCountsAsBands(data.band);
const geography = new Geography(data.map);
const several = data.series.length > 1 || testedOf(data.series[0]).length > 1;

const [head, view] = [h("header"), h("div", { id: "view", tabindex: -1 })];
const settings = Object.entries(data.settings).map(([key, value]) =>
  h("div", {}, h("dt", {}, key.replaceAll("_", " ")), h("dd", {}, String(value))),
);
fill(
  byId("main"),
  head,
  view,
  section(
    "How it was made",
    "A signal is more cases than ordinary variation explains. It is a reason to look, and no proof of an outbreak.",
    h("dl", "settings", settings),
    data.warnings.map((warning) => notice("warning", warning)),
  ),
  h(
    "footer",
    {},
    "Made by loomap. This file holds no case's id or point. ",
    data.band > 1
      ? `It has no count under ${data.band}, and all others only as ranges, so that none follows from a total. A pale bar is such a range.`
      : "It holds the counts of areas, however small: share it as you would those.",
  ),
);

const onOverview = () => several && currentRoute().series === undefined && currentRoute().period === undefined;

/** @type {(figure: SeriesFigure, period: string | null) => Child} */
const viewOf = (figure, period) => signalsView(geography, data.names, figure, period, {});

/** @returns {[controls: Child, content: Child]} */
function onePeriod() {
  const route = currentRoute();
  const figure = data.series.find((one) => one.series === route.series) ?? data.series[0];
  const tested = testedOf(figure).map(([period]) => period);
  const period = tested.find((one) => one === route.period) ?? lastOf(figure)[0];
  const choices = data.series.map(({ series, signals }) => ({
    series,
    signals: findingsOf(signals.filter((signal) => signal.period === period)).length,
  }));
  return [
    [seriesSelector(choices, figure.series), tested.length > 1 && periodSelector(tested, period)],
    [
      several && h("p", "notice", h("a", { href: "#" }, "The whole report"), `: ${runInWords(data.series)}.`),
      viewOf(figure, period),
    ],
  ];
}

function draw() {
  const [controls, content] = onOverview() ? [null, overview(data.series)] : onePeriod();
  const download = downloadMenu(data.title, [{ label: "Signals (CSV)", file: "signals.csv", text: () => data.csv }]);
  keepingFocus(view, () => {
    fill(head, heading(data.title, `${counted(geography.ids.length, "area")} · made ${data.made}`, controls, download));
    fill(view, content);
  });
}

addEventListener("beforeprint", () => onOverview() && addSheets(view, data.series, viewOf));
addEventListener("hashchange", () => {
  draw();
  scrollTo(0, 0);
});
draw();
