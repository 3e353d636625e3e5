// Adding counts, typed in or from a file.
import { fill, h } from "../../core/dom.js";
import { counted, periodName } from "../../core/format.js";
import { notice } from "../../core/parts.js";
import { hrefOf } from "../../core/route.js";
import { get, send, withQuery } from "../api.js";
import { actionButton, field, form, select } from "../forms.js";
import { dropZone } from "../upload/files.js";
import { previewView } from "./preview.js";

/** `crypto.randomUUID` exists only under HTTPS. */
const newEventId = () => `page-${crypto.getRandomValues(new Uint32Array(4)).join("-")}`;

/**
 * Rows for typing counts in; another appears as the last is filled.
 * @param {{area: string, name: string | null}[]} areas
 * @param {string} exposure "expected", "trials" or "population"
 */
function typedCounts(areas, exposure) {
  const labels = new Map(areas.map(({ area, name }) => [name ? `${name} (${area})` : area, area]));
  const byName = d3.group(areas, ({ name }) => name?.toLowerCase());
  /** @type {HTMLInputElement[][]} */
  const rows = [];
  const grid = h(
    "div",
    "typed",
    h("span", {}, "Area"),
    h("span", {}, "Cases"),
    h("span", {}, exposure[0].toUpperCase() + exposure.slice(1)),
  );
  const addRow = () => {
    const row = [
      h("input", { list: "area-names", placeholder: "Name or id", "aria-label": "Area", autocomplete: "off" }),
      h("input", { type: "number", min: 0, step: 1, "aria-label": "Cases" }),
      h("input", { type: "number", min: 0, step: "any", placeholder: "Same", "aria-label": exposure }),
    ];
    const typed = () => {
      row[0].required = row[1].required = row.some((input) => input.value !== "");
      if (row === rows.at(-1)) addRow();
    };
    for (const input of row) input.oninput = typed;
    rows.push(row);
    grid.append(...row);
  };
  /** @param {string} text */
  const idOf = (text) => {
    const named = byName.get(text.toLowerCase()) ?? [];
    const isId = areas.some(({ area }) => area === text);
    return labels.get(text) ?? (!isId && named.length === 1 ? named[0].area : text);
  };
  addRow();
  return {
    element: h(
      "div",
      {},
      grid,
      h(
        "datalist",
        { id: "area-names" },
        [...labels.keys()].map((value) => h("option", { value })),
      ),
    ),
    counts: () =>
      rows
        .filter(([area]) => area.value.trim() !== "")
        .map(([area, observed, other]) => ({
          area: idOf(area.value.trim()),
          observed: observed.valueAsNumber,
          [exposure]: other.value === "" ? undefined : other.valueAsNumber,
        })),
    clear() {
      for (const input of rows.splice(0).flat()) input.remove();
      addRow();
    },
  };
}

/**
 * It starts on the next period, so that nothing is replaced unasked, and saves only what it has shown.
 * @param {Study} study
 * @param {string | undefined} chosenSeries
 * @param {() => void} changed
 */
export async function countsForm(study, chosenSeries, changed) {
  const path = `/studies/${study.id}/counts`;
  const { counts } = await get(path, { series: chosenSeries });
  const typed = typedCounts(counts, ["population", "trials"].find((name) => name in counts[0]) ?? "expected");
  const series = h("input", { id: "counts-series", value: counts[0].series, autocomplete: "off" });
  const target = select({ id: "counts-period" }, []);
  const label = h("input", { id: "counts-label", placeholder: "2026-W50, say", autocomplete: "off" });
  const [periodField, labelField] = [field("Period", target), field("Its name", label)];
  /** @type {(string | null)[]} newest first */
  let labels = [];
  /** @param {Study} now */
  const offerPeriods = (now) => {
    labels = now.periods.map((one) => one.period).reverse();
    const options = labels.map((one, k) => h("option", { value: k }, periodName(one)));
    fill(target, h("option", { value: "new" }, "A new period…"), options);
    label.value = now.next_period ?? "";
    labelField.hidden = false;
  };
  offerPeriods(study);
  target.onchange = () => {
    labelField.hidden = target.value !== "new";
    edited();
  };
  const mode = select({ id: "counts-mode" }, [
    ["set", "Are the areas' totals"],
    ["add", "Add to the areas' counts"],
  ]);

  mode.onchange = () => edited();

  const source = h("div");
  const preview = h("div", "preview");
  /** @type {File | undefined} */
  let file;
  // It changes with the content, so that sending again after a lost answer cannot count twice.
  let eventId = "";
  const edited = () => {
    eventId = newEventId();
    fill(preview);
  };
  const dated = () => Boolean(file && study.options.line_list && study.options.period);
  /** @param {File} [chosen] */
  const choose = (chosen) => {
    file = chosen;
    edited();
    const words = h("span", {}, "Drop a file here: like the study's table, or with an id and a count in each row");
    const remove = h("button", { class: "button", type: "button", onclick: () => choose() }, "Remove");
    const offer = file && [
      h("p", "offer", file.name, remove),
      !dated() && h("p", "caption", "If the file has a column of periods, its rows go to those."),
    ];
    fill(
      source,
      offer || [
        dropZone(words, false, ([one]) => choose(one)),
        h("p", "caption", "Or type counts in:"),
        Boolean(study.options.by) && field("Series of typed counts", series),
        typed.element,
      ],
    );
    periodField.hidden = dated();
    labelField.hidden = dated() || target.value !== "new";
    if (file) element.requestSubmit();
  };
  choose();

  /**
   * @param {string} to
   * @param {boolean} confirmed
   */
  const post = (to, confirmed) => {
    const period = target.value === "new" ? label.value.trim() || undefined : (labels[Number(target.value)] ?? "");
    const common = { mode: mode.value, event_id: eventId, confirm_period: confirmed || undefined };
    if (file) {
      const upload = new FormData();
      upload.append("table", file);
      return send("POST", withQuery(to, { ...common, period, find_period: true, confirm_removal: confirmed }), upload);
    }
    if (typed.counts().length === 0) throw new Error("Type in at least one area's count, or drop a file.");
    if (period === undefined) throw new Error("Name the new period, or choose one that the study has.");
    return send("POST", to, { ...common, period, series: series.value || undefined, counts: typed.counts() });
  };
  /** @param {boolean} confirmed */
  const save = async (confirmed) => {
    /** @type {Accepted} */
    const { period, version, periods } = await post(path, confirmed);
    offerPeriods(await get(`/studies/${study.id}`));
    typed.clear();
    choose();
    changed();
    const what = `version ${version}${period === null ? "" : ` of ${period}`}`;
    const others = periods.length > 1 ? `, with ${counted(periods.length - 1, "earlier period")}` : "";
    const see = h("a", { href: hrefOf({ period: period ?? "" }) }, "See the result");
    fill(preview, notice("good", `Saved as ${what}${others}. The analysis starts by itself. `, see));
  };
  const check = async () => {
    const asked = eventId;
    /** @type {Preview} */
    const answer = await post(`${path}/preview`, false);
    if (asked !== eventId) return;
    const doubtful = answer.removal !== null || answer.periods.some(({ doubt }) => doubt !== null);
    const button = actionButton(doubtful ? "Save all the same" : "Save the counts", () => save(doubtful), "primary");
    fill(preview, previewView(answer), button);
  };
  const fields = h("div", "fields", periodField, labelField, field("These counts", mode));
  const element = form("Show what will change", [source, fields], check, "");
  element.append(preview);
  element.id = "counts";
  element.oninput = edited;
  return element;
}
