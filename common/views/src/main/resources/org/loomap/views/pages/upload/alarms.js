// The alarm rate of a new study, and the signals that its last year would have given.
import { fill, h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { failure, table } from "../../core/parts.js";
import { findingsOf } from "../../signals/findings.js";
import { placeOf, predictionOf, unitOf } from "../../signals/words.js";
import { send, withQuery } from "../api.js";
import { field, select } from "../forms.js";
import { group } from "./controls.js";

/** The rate only filters signals, so one run at the first of these answers for all. */
const RATES = [0.2, 0.1, 0.05, 0.02, 0.01, 0.005, 0.001];
const USUAL_RATE = 0.05;

/**
 * Whether a signal follows one in the same place, as in Look.java.
 * @param {Rehearsed} signal
 * @param {Rehearsed[]} all of its series
 */
function continues({ step, kind, areas, among }, all) {
  return all.some(
    (other) =>
      other.step === step - 1 &&
      (kind === "map" ? other.kind === "map" && other.among === among : other.areas.some((id) => areas.includes(id))),
  );
}

/**
 * @param {Rehearsal} year
 * @param {number} rate
 */
function outcome({ done, total, from, interval, signals }, rate) {
  const kept = signals.filter(({ p }) => p <= rate);
  const rows = d3
    .groups(kept, (signal) => signal.series)
    .map(([series, own]) => {
      const found = findingsOf(own);
      return { series, found, fresh: found.filter(({ parts }) => !parts.some((part) => continues(part, own))) };
    });
  const [found, fresh] = [rows.flatMap((row) => row.found), rows.flatMap((row) => row.fresh)];
  const named = signals.some(({ series }) => series !== null);
  const unit = unitOf(interval);
  const extent = done < total ? `so far, in ${fixed(done)} of ${fixed(total)} tests` : `since ${from}`;
  /** @type {[Child, (signal: Finding) => Child, string?][]} */
  const columns = [
    ["Period", (signal) => signal.period, "period"],
    ["Where", (signal) => [named && `${signal.series}: `, placeOf(signal)], "text"],
    ["Cases", (signal) => fixed(signal.observed)],
    ["Predicted", (signal) => predictionOf(signal.predicted)],
  ];
  return [
    h(
      "p",
      { role: "status" },
      h("strong", {}, `${counted(found.length, "signal")} ${extent}`),
      found.length > 0 &&
        `: ${fixed(fresh.length)} new, and ${fixed(found.length - fresh.length)} going on from the ${unit} before`,
      `. Without any outbreak, up to about ${d3.format(",.2~r")(done * rate)} of ${counted(done, "test")} would give one.`,
    ),
    named &&
      found.length > 0 &&
      table(rows, [
        ["Series", (row) => row.series, "text"],
        ["Signals", (row) => fixed(row.found.length)],
        ["New", (row) => fixed(row.fresh.length)],
      ]),
    fresh.length > 0 &&
      done === total &&
      h(
        "details",
        {},
        h("summary", {}, "The new signals"),
        table(
          d3.sort(fresh, ({ step }) => -step),
          columns,
        ),
      ),
  ];
}

/** @param {(changes: Options) => FormData} body the files, with the form's options and these */
export function alarmChoices(body) {
  const rate = select(
    { name: "alarm_rate", id: "option-alarm_rate" },
    RATES.map((one) => [one === USUAL_RATE ? "" : String(one), `1 in ${fixed(1 / one)}`]),
    "",
  );
  const fewest = h("input", { name: "min_cases", type: "number", min: 1, step: 1, placeholder: "1" });
  const button = h("button", { class: "button", type: "button", id: "rehearse" });
  const [progress, result, refusal] = [h("progress", { "aria-label": "Tests done" }), h("div"), h("div")];
  /** @type {Rehearsal | undefined} */
  let year;
  /** @type {object | undefined} stands for the run that is under way */
  let running;

  function draw() {
    const finished = year !== undefined && year.done === year.total;
    button.textContent = running ? "Stop" : year && !finished ? "Go on" : "Try the last year";
    progress.hidden = !running;
    if (year) progress.value = year.done / year.total;
    else progress.removeAttribute("value");
    fill(result, year && outcome(year, Number(rate.value || USUAL_RATE)));
  }

  async function rehearse() {
    const mine = (running = {});
    if (year?.done === year?.total) year = undefined;
    fill(refusal);
    draw();
    try {
      while (!year || year.done < year.total) {
        const path = withQuery("/checks/rehearsal", { done: year?.done });
        /** @type {Rehearsal} */
        const part = await send("POST", path, body({ alarm_rate: RATES[0] }));
        if (running !== mine) return;
        year = { ...part, signals: [...(year?.signals ?? []), ...part.signals] };
        draw();
      }
    } catch (error) {
      if (running !== mine) return;
      fill(refusal, failure(error));
    }
    stop();
  }

  function stop() {
    running = undefined;
    draw();
  }

  button.onclick = () => (running ? stop() : rehearse());
  rate.onchange = (event) => {
    // The files are read just as before.
    event.stopPropagation();
    draw();
  };
  const hint = "The rate is how often a period without an outbreak gives a signal, in each series.";
  return {
    element: group("Alarms", hint, [
      h("div", "fields", field("Alarm rate", rate), field("Fewest cases", fewest)),
      h("div", "rehearsal", h("div", "controls", button, progress), refusal, result),
    ]),
    /** @param {boolean} possible whether the counts, as they are now read, have a past to try */
    reset(possible) {
      year = undefined;
      button.disabled = !possible;
      fill(refusal);
      stop();
    },
  };
}
