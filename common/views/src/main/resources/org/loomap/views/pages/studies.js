// The studies, each with its latest state.
import { fill, h } from "../core/dom.js";
import { counted, describeFit, fixed, moment } from "../core/format.js";
import { heading, keepingFocus } from "../core/frame.js";
import { empty, failure } from "../core/parts.js";
import { get, isActive, repeat } from "./api.js";
import { actionButton } from "./forms.js";
import { may } from "./session.js";
import { shortfallTitle } from "./study/status.js";
import { currentSignals } from "./watch/current.js";
import { activeSilences, silenceNotices } from "./watch/silences.js";

const PAGE = 50;

/** @param {Period} period */
function state({ status, result, shortfall }) {
  if (shortfall) return h("span", "muted", shortfallTitle(shortfall));
  if (isActive(status)) return h("span", "working", result ? "Analysing new counts" : "Analysing");
  if (status === "failed") return h("span", "verdict danger", "The analysis failed");
  if (!result) return h("span", "muted", "Cancelled");
  if (!result.converged) return h("span", "verdict danger", "Not converged");
  return [
    result.high > 0 && h("span", "mark high", `${fixed(result.high)} high`),
    result.low > 0 && h("span", "mark low", `${fixed(result.low)} low`),
    result.high + result.low === 0 && "No area flagged",
    status !== "done" && h("span", "tag", "out of date"),
  ];
}

/** @param {Study} study */
function watchedState({ latest: { status }, active_alerts: active }) {
  if (isActive(status)) return h("span", "working", "Testing");
  if (status === "failed") return h("span", "verdict danger", "The test failed");
  if (status !== "done") return h("span", "muted", "Not tested");
  return active > 0 ? h("span", "mark high", counted(active, "outbreak")) : "Tested";
}

/** @param {Study} study */
const isWatched = (study) => study.options.task === "detect";

/** @param {Study} study */
function row(study) {
  const { latest, active_alerts: active, unacknowledged_alerts: waiting } = study;
  const href = `/studies/${study.id}`;
  const alerts = [active > 0 && counted(active, "active alert"), waiting > 0 && counted(waiting, "new alert")];
  return h(
    "li",
    {},
    h(
      "div",
      {},
      h("h2", {}, h("a", { href, id: `study-${study.id}` }, study.name)),
      h(
        "p",
        "subtitle",
        isWatched(study)
          ? `${counted(study.areas, "area")} · watched for outbreaks`
          : describeFit(study.areas, study.options),
      ),
    ),
    h(
      "div",
      {},
      h("p", "state", isWatched(study) ? watchedState(study) : state(latest)),
      h("p", "subtitle", latest.period !== null && `${latest.period} · `, moment(latest.updated_at)),
    ),
    active + waiting > 0
      ? h(
          "a",
          {
            class: waiting > 0 ? "pill urgent" : "pill",
            href: `${href}#view=${isWatched(study) ? "outbreaks" : "alerts"}`,
          },
          alerts[1] || alerts[0],
        )
      : h("span", "subtitle", "No alerts"),
  );
}

/** @param {HTMLElement} main */
export function studiesPage(main) {
  const create = () => may("analyst") && h("a", { class: "button primary", href: "/studies/new" }, "New study");
  const [trouble, list] = [h("div"), h("div")];
  let [wanted, drawn] = [PAGE, ""];

  async function refresh() {
    /** @type {Page<Study>} */
    const page = await get("/studies", { limit: PAGE });
    while (page.next !== null && page.items.length < wanted) {
      /** @type {Page<Study>} */
      const further = await get("/studies", { limit: PAGE, cursor: page.next });
      Object.assign(page, { items: [...page.items, ...further.items], next: further.next });
    }
    /** @type {Page<CurrentSignal>} */
    const signals = await get("/signals");
    const silences = await activeSilences();
    if (JSON.stringify([page, signals, silences]) === drawn) return page.items;
    drawn = JSON.stringify([page, signals, silences]);
    const more = async () => {
      wanted += PAGE;
      await refresh();
    };
    const none = empty(
      "No studies yet",
      h(
        "p",
        {},
        "A study is a table of case counts by area, with a map. loomap finds the areas whose counts the rest of the map cannot explain.",
      ),
      create(),
    );
    const rows = [
      ...silenceNotices(silences),
      (signals.items.length > 0 || page.items.some(isWatched)) && currentSignals(signals.items),
      h("ul", "studies", page.items.map(row)),
      page.next !== null && actionButton("Show more", more, "more"),
    ];
    keepingFocus(main, () => fill(list, page.items.length > 0 ? rows : none));
    return page.items;
  }

  fill(main, heading("Studies", null, create()), trouble, list);
  repeat(async () => {
    try {
      const studies = await refresh();
      fill(trouble);
      return studies.some((study) => isActive(study.latest.status)) ? 2000 : 10_000;
    } catch (error) {
      fill(trouble, failure(error));
      return 5000;
    }
  });
}
