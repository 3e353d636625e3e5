// A watched study, kept current. It opens on all its series, or on the signals of its only one.
import { fill, h } from "../../core/dom.js";
import { counted, fixed, periodName } from "../../core/format.js";
import { heading, keepingFocus, periodSelector, tabs } from "../../core/frame.js";
import { empty, failure, loading, notice, section } from "../../core/parts.js";
import { currentRoute } from "../../core/route.js";
import { Geography } from "../../map/geography.js";
import { downloadMenu } from "../../result/downloads.js";
import { seriesSelector } from "../../signals/selector.js";
import { signalTable, signalsView } from "../../signals/view.js";
import { unitOf } from "../../signals/words.js";
import { API, get, isActive, repeat, send, withQuery } from "../api.js";
import { actionButton } from "../forms.js";
import { countsTo, feedOf } from "../morning/age.js";
import { loadMorning } from "../morning/seen.js";
import { seriesView } from "../morning/view.js";
import { investigateButton } from "../outbreak/open.js";
import { isOpen } from "../outbreak/state.js";
import { may } from "../session.js";
import { dataView } from "../study/data.js";
import { activeSilences } from "./silences.js";
import { watchSettings } from "./task.js";
import { threadsView } from "./threads.js";

/** @typedef {{route: Route, study: Study, watch: WatchState, morning: Morning, silences: Silence[], view: string, period: string | null, analysis: string | null}} State */
/** @typedef {{element: Child, refresh?(): Promise<void>}} View */

const EARLIER_SIGNALS = 30;
const OTHER_VIEWS = ["outbreaks", "data", "settings"];

class WatchPage {
  head = h("header");
  status = h("div");
  view = h("div", { id: "view", tabindex: -1 });
  /** What each part was last drawn from. */
  #drawn = { head: "", view: "", status: "" };
  /** @type {View} */
  #current = { element: null };
  /** @type {{packed: string, geography: Geography} | undefined} */
  #map;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** @param {string} id */
  constructor(id) {
    this.id = id;
    this.path = `/studies/${id}`;
  }

  /** Passes run one after another, so an older answer never overwrites a newer. Gives the pause until the next. */
  update = () => {
    const pass = this.#queue
      .then(() => this.pass())
      .catch((error) => {
        this.#drawn.status = "";
        fill(this.status, failure(error));
        return 3000;
      });
    this.#queue = pass;
    return pass;
  };

  async pass() {
    const state = await this.#state();
    const { route, watch, morning, view } = state;
    this.#drawHead(state);
    this.#drawStatus(watch.analyses);
    // Forms depend on nothing but the address, so that typing is never interrupted.
    const { series, periods, has_nowcast: hasNowcast, analyses } = watch;
    const shown = { series: [morning, state.silences], signals: [series, periods, hasNowcast, analyses.length > 0] }[
      view
    ];
    const key = JSON.stringify([route, view, shown]);
    if (key !== this.#drawn.view) {
      this.#current = await this.#viewOf(state);
      keepingFocus(this.view, () => fill(this.view, this.#current.element));
      this.#drawn.view = key;
    }
    await this.#current.refresh?.();
    return morning.studies[0]?.nowcasting || analyses.some(({ status }) => isActive(status)) ? 700 : 4000;
  }

  /** @returns {Promise<State>} */
  async #state() {
    const route = currentRoute();
    /** @type {[Study, WatchState, Morning]} */
    const [study, watch, morning] = await Promise.all([
      get(this.path),
      get(`${this.path}/watch`, { series: route.series }),
      loadMorning(this.id),
    ]);
    const shown =
      route.period === undefined
        ? (watch.periods.findLast((one) => one.analysis_id !== null) ?? watch.periods.at(-1))
        : watch.periods.find((one) => (one.period ?? "") === route.period);
    if (!shown) throw new Error(`This study has no period “${route.period}”.`);
    const named = route.series ?? route.period ?? route.analysis ?? route.view;
    const overview = watch.all_series.length > 1 && (route.view === "series" || named === undefined);
    const asked = route.view === "alerts" ? "outbreaks" : route.view;
    const view = overview ? "series" : (OTHER_VIEWS.find((name) => name === asked) ?? "signals");
    const silences = overview ? (await activeSilences()).filter((silence) => silence.study === study.id) : [];
    const analysis = route.analysis ?? shown.analysis_id;
    return { route, study, watch, morning, silences, view, period: shown.period, analysis };
  }

  /** @param {State} state */
  #drawHead({ route, study, watch, morning, view, period, analysis }) {
    const { name } = study;
    const active = morning.outbreaks.filter(isOpen).length;
    const [feed] = morning.studies;
    const own = view !== "series" && feed?.series.find(({ series }) => series === watch.series)?.age;
    const age = h("span", {}, own ? countsTo(own) : feed && feedOf(feed));
    const key = JSON.stringify([
      route,
      name,
      active,
      watch.all_series,
      watch.periods.length,
      period,
      analysis,
      age.textContent,
    ]);
    if (key === this.#drawn.head) return;
    this.#drawn.head = key;
    document.title = `${name} · loomap`;
    /** @type {Download[]} */
    const downloads = [
      { label: "All signals (CSV)", file: "signals.csv", href: `${API}${this.path}/signals?format=csv` },
    ];
    if (analysis) {
      const root = `${API}/analyses/${encodeURIComponent(analysis)}`;
      downloads.push(
        { label: "Report (HTML)", file: "report.html", href: `${root}/report` },
        { label: "Exact input (ZIP)", file: "input.zip", href: `${root}/export` },
      );
    }
    /** @type {[string, Child][]} */
    const views = [
      ["signals", "Signals"],
      [
        "outbreaks",
        ["Outbreaks", active > 0 && h("span", { class: "pill urgent", title: "Not yet closed" }, fixed(active))],
      ],
      ["data", "Counts"],
    ];
    if (watch.all_series.length > 1) views.unshift(["series", "All series"]);
    if (may("analyst")) views.push(["settings", "Settings"]);
    const periods = periodSelector(
      watch.periods.map((one) => one.period),
      period,
    );
    const controls = [
      view !== "series" && [seriesSelector(watch.all_series, watch.series), periods],
      downloadMenu(name, downloads),
    ];
    const subtitle = [`${counted(study.areas, "area")} · `, age];
    keepingFocus(this.view, () => fill(this.head, heading(name, subtitle, controls), tabs(views, view)));
  }

  /** @param {Analysis[]} analyses */
  #drawStatus(analyses) {
    const key = JSON.stringify(analyses.map(({ id, status, progress }) => [id, status, progress]));
    if (key === this.#drawn.status) return;
    this.#drawn.status = key;
    const lines = analyses.map(({ id, status, period, progress, reason, options }) => {
      const what = options.from ? `the periods from ${options.from}` : periodName(period);
      if (!isActive(status)) {
        const again = () => this.#test(period);
        return notice(
          "danger",
          `The test of ${what} failed. ${reason} `,
          may("analyst") && actionButton("Test again", again),
        );
      }
      const cancel = () => send("POST", `/analyses/${id}/cancel`).then(() => void this.update());
      const stoppable = Boolean(options.from) && may("analyst");
      const words = h("span", "working", `Testing ${what}`, progress > 0 && `: ${fixed(100 * progress)}%`);
      return h(
        "div",
        { class: "notice curve-head", role: "status" },
        words,
        stoppable && actionButton("Cancel", cancel),
      );
    });
    fill(this.status, lines);
  }

  /**
   * @param {State} state
   * @returns {Promise<View>}
   */
  async #viewOf(state) {
    const { study, watch, morning, view, period, analysis } = state;
    if (view === "series") return { element: seriesView(morning, state.silences, this.update) };
    if (view === "outbreaks") return threadsView(study);
    if (view === "settings") {
      const periods = watch.periods.map((one) => one.period);
      const names = watch.all_series.flatMap(({ series }) => series ?? []);
      return { element: watchSettings(study, periods, names, this.update) };
    }
    if (view === "data") return this.#dataView(study, period, watch.series ?? undefined);
    if (analysis) return { element: await this.#signals(state, analysis) };
    if (watch.analyses.some(({ status }) => isActive(status))) return { element: loading("Waiting for the test") };
    const words = h("p", {}, "Of an uploaded history only the last period is tested. Testing this one sends no alert.");
    const button = may("analyst") && actionButton("Test this period", () => this.#test(period));
    return { element: empty(`${periodName(period)} has not been tested`, words, button) };
  }

  /**
   * @param {Study} study
   * @param {string | null} label
   * @param {string | undefined} series
   * @returns {View}
   */
  #dataView(study, label, series) {
    /** @param {Study} now */
    const periodIn = (now) => now.periods.find((one) => one.period === label) ?? now.latest;
    const { element, refresh } = dataView(study, periodIn(study), this.update, series);
    let drawn = "";
    return {
      element,
      refresh: async () => {
        const now = await get(this.path);
        if (JSON.stringify(now) !== drawn) await refresh(now, periodIn(now));
        drawn = JSON.stringify(now);
      },
    };
  }

  /**
   * @param {State} state
   * @param {string} analysis
   */
  async #signals({ study, watch, period }, analysis) {
    const series = watch.series ?? undefined;
    const root = `/analyses/${encodeURIComponent(analysis)}`;
    const newest = watch.periods.findLast((one) => one.analysis_id !== null);
    const latest = newest?.period === period && newest.analysis_id === analysis;
    /** @type {[{map: PackedMap, names: string[], figure: SeriesFigure}, Page<Signal>]} */
    const [{ map, names, figure }, all] = await Promise.all([
      get(`${root}/drawing`, { series, latest }),
      get(`${this.path}/signals`, { series, limit: EARLIER_SIGNALS }),
    ]);
    const packed = JSON.stringify(map);
    if (this.#map?.packed !== packed) this.#map = { packed, geography: new Geography(map) };
    /** @type {SignalHost} */
    const host = {
      excesses: watch.excesses,
      areaCurve: async (area) => (await get(`${root}/curve`, { series, area })).curve,
      beside: (signal) => investigateButton(study.id, signal),
    };
    // A page may end within a pattern, whose sum would then be too small.
    const cut = all.next === null ? undefined : all.items.at(-1);
    const others = all.items.filter(
      (signal) =>
        signal.period !== period && !(cut?.pattern && signal.period === cut.period && signal.pattern === cut.pattern),
    );
    return [
      signalsView(this.#map.geography, names, figure, period, host),
      others.length > 0 && section("Signals of other periods", null, signalTable(others, unitOf(figure.interval))),
    ];
  }

  /** @param {string | null} period */
  async #test(period) {
    await send("POST", withQuery(`${this.path}/analyses`, { period: period ?? "" }), {});
    await this.update();
  }
}

/** @param {HTMLElement} main */
export async function watchPage(main) {
  const page = new WatchPage(location.pathname.split("/")[2]);
  const pause = await page.pass();
  fill(main, page.head, page.status, page.view);
  addEventListener("hashchange", async () => {
    await page.update();
    scrollTo(0, 0);
  });
  setTimeout(() => repeat(page.update), pause);
}
