// A study, kept current. Each pass asks the service how things stand and redraws only the parts that have changed.
import { fill, h } from "../../core/dom.js";
import { describeFit, fixed } from "../../core/format.js";
import { heading, keepingFocus, periodSelector, tabs } from "../../core/frame.js";
import { empty, failure, loading } from "../../core/parts.js";
import { currentRoute, go, hrefOf, hrefWith } from "../../core/route.js";
import { groupOption } from "../../result/groups.js";
import { ResultViews } from "../../result/views.js";
import { MOST_AREAS, MOST_PERIODS, heatmap } from "../../time/heatmap.js";
import { get, isActive, repeat, send, withQuery } from "../api.js";
import { actionButton } from "../forms.js";
import { optionName } from "../options.js";
import { may } from "../session.js";
import { comparison } from "./comparison.js";
import { dataView } from "./data.js";
import { geographyOf, resultOf } from "./results.js";
import { alertsView } from "./rule.js";
import { settingsView } from "./settings.js";
import { StatusStrip, shortfallView } from "./status.js";

/** @typedef {{route: Route, study: Study, period: Period, followed: Analysis, shown: Analysis}} State */
/** @typedef {{element: Child, refresh?(study: Study, period: Period): Promise<void>}} View */

/** The views that show no single result. */
const OWN_VIEWS = ["time", "alerts", "data", "settings"];

class StudyPage {
  head = h("header");
  trouble = h("div");
  view = h("div", { id: "view", tabindex: -1 });
  strip = new StatusStrip({ changed: () => this.update(), runAgain: (analysis) => this.#analyse(analysis, {}) });
  /** What each part was last drawn from. */
  #drawn = { head: "", view: "", study: "" };
  /** @type {View} */
  #current = { element: null };
  /** @type {ResultViews | undefined} */
  #views;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /** @param {string} id */
  constructor(id) {
    this.id = id;
  }

  /** Passes run one after another, so an older answer never overwrites a newer. Gives the pause until the next. */
  update() {
    const pass = this.#queue
      .then(() => this.pass())
      .catch((error) => {
        fill(this.trouble, failure(error));
        return 3000;
      });
    this.#queue = pass;
    return pass;
  }

  async pass() {
    const state = await this.#state();
    const { route, study, period, followed, shown } = state;
    this.strip.show(period, followed, shown);
    const provisional = isActive(shown.status) && shown.tiles.done > 0 && !OWN_VIEWS.includes(route.view ?? "");
    const result = shown.status === "done" || provisional ? await this.#result(state) : null;
    this.#drawHead(state, result);
    const key = JSON.stringify([route.view, route.area, route.period, this.#basis(state)]);
    if (key !== this.#drawn.view) {
      this.#current = await this.#viewOf(state, result);
      keepingFocus(this.view, () => fill(this.view, this.#current.element));
    }
    const now = JSON.stringify([study, followed.status]);
    if (key !== this.#drawn.view || now !== this.#drawn.study) await this.#current.refresh?.(study, period);
    Object.assign(this.#drawn, { view: key, study: now });
    fill(this.trouble);
    return isActive(followed.status)
      ? 400 + study.areas / 4
      : study.periods.some((one) => isActive(one.status))
        ? 2000
        : 4000;
  }

  /** @returns {Promise<State>} */
  async #state() {
    /** @type {Study} */
    const study = await get(`/studies/${this.id}`);
    const asked = currentRoute();
    /** @type {Analysis | undefined} */
    const named = asked.analysis && (await get(`/analyses/${encodeURIComponent(asked.analysis)}`));
    const label = named ? (named.period ?? "") : asked.period;
    const period =
      label === undefined ? study.periods.at(-1) : study.periods.find((one) => (one.period ?? "") === label);
    if (!period) throw new Error(`This study has no period “${label}”. It may have been renamed or deleted.`);
    // A link that is passed on must still show this period when a later one has begun.
    const route = { ...asked, period: period.period ?? "" };
    if (hrefOf(currentRoute()) === hrefOf(asked) && asked.period !== route.period)
      history.replaceState(null, "", hrefOf(route));
    /** @type {Analysis} */
    const followed = named || (await get(`/analyses/${period.analysis_id}`));
    const standing = named || followed.status === "done" ? undefined : period.result?.analysis_id;
    return { route, study, period, followed, shown: standing ? await get(`/analyses/${standing}`) : followed };
  }

  /**
   * What the view depends on, beside the address. Forms depend on nothing, so that typing is never interrupted.
   * @param {State} state
   */
  #basis({ route, study, shown }) {
    if (["alerts", "data", "settings"].includes(route.view ?? "")) return null;
    if (route.view === "time") return study.periods.map((one) => one.result?.analysis_id);
    return [shown.id, shown.status, shown.progress];
  }

  /** @param {State} state */
  async #result({ study, shown }) {
    const [geography, result] = await Promise.all([geographyOf(shown, study), resultOf(shown)]);
    /** @type {Host} */
    const host = {
      title: study.name,
      optionName,
      history: async (area) => (await get(`/studies/${this.id}/areas/${encodeURIComponent(area)}`)).items,
      fullLoocv: () => [
        h(
          "p",
          {},
          `Refit the model for each of the ${fixed(study.areas)} areas, on the newest counts. The study's result stays as it is.`,
        ),
        may("analyst")
          ? actionButton("Run full LOOCV", () => this.#analyse(shown, { loocv: "all" }))
          : h("p", "muted", "An analyst can run this."),
      ],
      groupTest: (picked) =>
        may("analyst") &&
        actionButton("Test this group", async () => {
          if (picked().length === 0) throw new Error("Pick at least one area first.");
          const group = new Set([shown.options.group ?? []].flat().map(String)).add(groupOption(picked()));
          await this.#analyse(shown, { group: [...group] });
        }),
      comparison: () =>
        comparison(
          study,
          shown,
          geography.neighbours.some((others) => others.length > 0),
        ),
    };
    if (this.#views?.geography !== geography) this.#views = new ResultViews(geography, host);
    this.#views.host = host;
    return result;
  }

  /**
   * @param {State} state
   * @param {Result | null} result
   */
  #drawHead({ route, study, period, shown }, result) {
    const { name, unacknowledged_alerts: waiting } = study;
    const key = JSON.stringify([
      route,
      name,
      waiting,
      study.period_count,
      study.latest.period,
      shown.id,
      shown.status === "done",
    ]);
    if (key === this.#drawn.head) return;
    this.#drawn.head = key;
    document.title = `${name} · loomap`;
    const periods = periodSelector(
      study.periods.map((one) => one.period),
      period.period,
    );
    const downloads = result?.summary && this.#views?.downloads(result);
    const newest = study.latest.period;
    const later =
      newest !== period.period &&
      h("a", { class: "latest", href: hrefOf({ view: route.view, area: route.area, period: newest ?? "" }) }, "Latest");
    /** @type {[string, Child][]} */
    const views = [
      ["result", "Result"],
      ["checks", [h("span", "wide-only", "Methods and checks"), h("span", "narrow-only", "Checks")]],
      ["time", "Over time"],
      [
        "alerts",
        ["Alerts", waiting > 0 && h("span", { class: "pill urgent", title: "To acknowledge" }, fixed(waiting))],
      ],
      ["data", "Counts"],
    ];
    if (may("analyst")) views.push(["settings", "Settings"]);
    const links = tabs(views);
    keepingFocus(this.view, () =>
      fill(
        this.head,
        heading(name, describeFit(result?.areas.length ?? study.areas, shown.options), periods, later, downloads),
        links,
      ),
    );
  }

  /**
   * @param {State} state
   * @param {Result | null} result
   * @returns {Promise<View>}
   */
  async #viewOf({ route, study, period, shown }, result) {
    if (route.view === "alerts") return alertsView(study, () => this.update());
    if (route.view === "data") return dataView(study, period, () => this.update());
    if (route.view === "settings" && may("analyst")) return settingsView(study, period);
    if (route.view === "time" && study.period_count > 1) {
      return {
        element: heatmap(await get(`/studies/${this.id}/overview`, { periods: MOST_PERIODS, areas: MOST_AREAS })),
      };
    }
    if (route.view === "time") {
      const add = may("analyst") && h("a", { class: "button", href: hrefWith({ view: "data" }) }, "Add counts");
      return {
        element: empty(
          "Only one period so far",
          h("p", {}, "With a second, this view shows which areas are unusual again and again."),
          add,
        ),
      };
    }
    if (result && this.#views) return { element: this.#views.view(route, result) };
    if (shown.shortfall) return { element: shortfallView(shown.shortfall, shown.reason) };
    return {
      element: isActive(shown.status) ? loading("Waiting for the first estimates") : empty("There is no result"),
    };
  }

  /**
   * @param {Analysis} like
   * @param {Options} changes
   */
  async #analyse(like, changes) {
    const path = withQuery(`/studies/${this.id}/analyses`, { period: like.period ?? "" });
    const asStudy = like.official && Object.keys(changes).length === 0;
    const started = await send("POST", path, asStudy ? {} : { ...like.options, ...changes });
    go({ analysis: asStudy ? undefined : started.analysis_id });
    await this.update();
  }
}

/** @param {HTMLElement} main */
export async function studyPage(main) {
  const page = new StudyPage(location.pathname.split("/")[2]);
  const pause = await page.pass();
  fill(main, page.head, page.trouble, page.strip.element, page.view);
  addEventListener("hashchange", async () => {
    page.view.setAttribute("aria-busy", "true");
    await page.update();
    page.view.removeAttribute("aria-busy");
    scrollTo(0, 0);
  });
  setTimeout(() => repeat(() => page.update()), pause);
}
