// The front page: the morning's check of the watched studies, and then each other study with its latest state.
import { fill, h } from "../core/dom.js";
import { counted, describeFit, fixed, moment } from "../core/format.js";
import { heading, keepingFocus } from "../core/frame.js";
import { empty, failure } from "../core/parts.js";
import { API, get, isActive, repeat } from "./api.js";
import { actionButton } from "./forms.js";
import { loadMorning } from "./morning/seen.js";
import { morningView } from "./morning/view.js";
import { may } from "./session.js";
import { shortfallTitle } from "./study/status.js";
import { activeSilences } from "./watch/silences.js";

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
      h("p", "subtitle", describeFit(study.areas, study.options)),
    ),
    h(
      "div",
      {},
      h("p", "state", state(latest)),
      h("p", "subtitle", latest.period !== null && `${latest.period} · `, moment(latest.updated_at)),
    ),
    active + waiting > 0
      ? h("a", { class: waiting > 0 ? "pill urgent" : "pill", href: `${href}#view=alerts` }, alerts[1] || alerts[0])
      : h("span", "subtitle", "No alerts"),
  );
}

/**
 * @param {number} wanted
 * @returns {Promise<Page<Study>>} those that are not watched
 */
async function otherStudies(wanted) {
  /** @type {Page<Study>} */
  const page = { items: [], next: null };
  do {
    /** @type {Page<Study>} */
    const { items, next } = await get("/studies", { limit: PAGE, cursor: page.next ?? undefined });
    page.items.push(...items.filter((study) => study.options.task !== "detect"));
    page.next = next;
  } while (page.next !== null && page.items.length < wanted);
  return page;
}

/** @param {HTMLElement} main */
export function studiesPage(main) {
  const create = () => may("analyst") && h("a", { class: "button primary", href: "/studies/new" }, "New study");
  const [head, trouble, watched, others] = [h("div"), h("div"), h("div"), h("div")];
  /** What each part was last drawn from. */
  const drawn = new Map();
  let wanted = PAGE;

  /** @type {(part: HTMLElement, from: unknown, content: () => Child) => void} */
  const draw = (part, from, content) => {
    const key = JSON.stringify(from);
    if (drawn.get(part) !== key) keepingFocus(main, () => fill(part, content()));
    drawn.set(part, key);
  };

  /** Gives the pause until the next time. */
  async function refresh() {
    const [morning, silences, page] = await Promise.all([loadMorning(), activeSilences(), otherStudies(wanted)]);
    const watching = morning.studies.length > 0;
    const today = new Date().toLocaleDateString(undefined, { dateStyle: "full" });
    const download = h(
      "a",
      { class: "button", href: `${API}/signals?format=csv`, download: "signals.csv" },
      "Signals (CSV)",
    );
    draw(head, [watching, today], () => heading(watching ? today : "Studies", null, watching && download, create()));
    draw(watched, [morning, silences], () => watching && morningView(morning, silences, refresh));
    const more = async () => {
      wanted += PAGE;
      await refresh();
    };
    draw(others, [page, watching], () => {
      const list = [
        h("ul", "studies", page.items.map(row)),
        page.next !== null && actionButton("Show more", more, "more"),
      ];
      if (page.items.length > 0) return watching ? h("section", "others", h("h2", {}, "Other studies"), list) : list;
      const words =
        "A study is a table of cases or counts by area. loomap watches it for outbreaks, or finds the areas whose counts the rest of the map cannot explain.";
      return !watching && empty("No studies yet", h("p", {}, words), create());
    });
    const busy =
      morning.studies.some((study) => study.state === "testing" || study.nowcasting) ||
      page.items.some((study) => isActive(study.latest.status));
    return busy ? 1500 : 10_000;
  }

  fill(main, head, trouble, watched, others);
  // The browser's Back may bring the page back as it was, although an outbreak has been seen since.
  addEventListener("pageshow", ({ persisted }) => persisted && refresh());
  repeat(async () => {
    try {
      const pause = await refresh();
      fill(trouble);
      return pause;
    } catch (error) {
      fill(trouble, failure(error));
      return 5000;
    }
  });
}
