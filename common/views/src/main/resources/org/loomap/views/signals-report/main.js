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
import { signalTable, signalsView } from "../signals/view.js";
import { takeCountsAsBands, unitOf } from "../signals/words.js";

/**
 * See SignalReport.java.
 * @type {{title: string, made: string, map: PackedMap, names: string[], series: SeriesFigure[], band: number, csv: string, warnings: string[], settings: Options}}
 */
const data = JSON.parse(byId("data").textContent ?? "");
takeCountsAsBands(data.band);
const geography = new Geography(data.map);
const everySignal = data.series.flatMap((figure) => figure.signals);

/** @param {SeriesFigure} figure */
const newest = (figure) => figure.signals.filter((signal) => signal.period === figure.totals.at(-1)?.[0]);
const strongest = d3.least(data.series, (figure) => newest(figure)[0]?.p ?? 1) ?? data.series[0];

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

function draw() {
  const route = currentRoute();
  const figure = data.series.find((one) => one.series === route.series) ?? strongest;
  const tested = figure.totals.slice(figure.first_tested).map(([period]) => period);
  const period = tested.find((one) => one === route.period) ?? tested[tested.length - 1];
  const choices = data.series.map((one) => ({ series: one.series, signals: findingsOf(newest(one)).length }));
  const several = tested.length > 1 || data.series.length > 1;
  const ranked = d3.sort(everySignal, (a, b) => (b.curve.at(-1)?.[1] ?? 0) - (a.curve.at(-1)?.[1] ?? 0) || a.p - b.p);
  keepingFocus(view, () => {
    fill(
      head,
      heading(
        data.title,
        `${counted(geography.ids.length, "area")} · made ${data.made}`,
        seriesSelector(choices, figure.series),
        tested.length > 1 && periodSelector(tested, period),
        downloadMenu(data.title, [{ label: "Signals (CSV)", file: "signals.csv", text: () => data.csv }]),
      ),
    );
    fill(
      view,
      signalsView(geography, data.names, figure, period, {}),
      several && ranked.length > 0 && section("Every signal", null, signalTable(ranked, unitOf(figure.interval))),
    );
  });
}

addEventListener("hashchange", () => {
  draw();
  scrollTo(0, 0);
});
draw();
