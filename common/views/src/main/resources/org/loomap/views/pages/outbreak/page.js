// One outbreak: all that is known of it, kept current, on a page that prints for a colleague.
import { fill, h } from "../../core/dom.js";
import { counted, fixed, moment } from "../../core/format.js";
import { heading, keepingFocus } from "../../core/frame.js";
import { facts, failure, loading, notice, section } from "../../core/parts.js";
import { hrefOf } from "../../core/route.js";
import { Geography } from "../../map/geography.js";
import { curve } from "../../signals/curve.js";
import { findingsOf } from "../../signals/findings.js";
import { profileOf, sentencesOf } from "../../signals/profile.js";
import {
  excessOf,
  isUnfinished,
  percentOf,
  placeOf,
  precedentOf,
  predictionOf,
  rarityOf,
  unitOf,
} from "../../signals/words.js";
import { get, repeat } from "../api.js";
import { markSeen } from "../morning/seen.js";
import { may } from "../session.js";
import { areasView } from "./areas.js";
import { casesView } from "./cases.js";
import { Ground, tally } from "./frames.js";
import { othersView } from "./others.js";
import { spreadView } from "./spread.js";
import { isOpen, stateTag } from "./state.js";
import { Thread } from "./thread.js";

const PAUSE = 5000;
const FEWEST_DRAWN = 30;

/** @param {Outbreak} outbreak */
function titleOf({ series, signals }) {
  const places = findingsOf(signals).map((finding) =>
    finding.kind === "map" ? `A rise in ${finding.among ?? "all cases"}` : placeOf(finding),
  );
  return (series === null ? "" : `${series}: `) + places.join("; ");
}

/**
 * What the tag leaves unsaid: a verdict and the counts each have their own end.
 * @param {Outbreak} outbreak
 */
function standingOf(outbreak) {
  const { active, verdict, ending, entries } = outbreak;
  if (ending === "past") return notice("info", "A signal of the past. It raised no alert, and is not followed.");
  const end = !active && entries.findLast(({ kind }) => kind === "cleared" || kind === "no_reports");
  if (end) return notice(ending === "all_clear" ? "good" : "warning", end.message);
  if (!active || isOpen(outbreak)) return null;
  return verdict === "confirmed"
    ? notice("info", "Its counts have given no all-clear yet. That will be sent, and so will an alert if it grows.")
    : notice("info", "It raises no further alert, unless it spreads beyond its neighbours.");
}

/** @param {Outbreak} outbreak */
function headOf(outbreak) {
  const { study, study_name: name, series, signals, assignee } = outbreak;
  const unit = unitOf(outbreak.interval);
  const href = `/studies/${study}${hrefOf({ view: "signals", series: series ?? undefined, period: signals[0].period ?? "" })}`;
  const subtitle = [
    h("a", { href, id: "study-link" }, name),
    ` · ${assignee === null ? "not assigned" : `assigned to ${assignee}`} `,
    stateTag(outbreak),
  ];
  const words = findingsOf(signals).map((finding, _, all) =>
    h(
      "p",
      "lead",
      h(
        "strong",
        {},
        all.length > 1 ? placeOf(finding) : "Its last signal",
        finding.period && `, in ${finding.period}`,
        ". ",
      ),
      finding.parts.length > 1 && `${finding.parts.length} places were found only together. `,
      [excessOf(finding), ...sentencesOf(finding)].join(" "),
      ` Chance gives such a signal ${rarityOf(finding.recurrence, unit)}. ${precedentOf(finding, unit)}`,
    ),
  );
  const print = h("button", { class: "button", id: "print", onclick: () => window.print() }, "Print");
  return [heading(titleOf(outbreak), subtitle, print), words, standingOf(outbreak)];
}

/**
 * @param {Outbreak} outbreak
 * @param {OutbreakFigure} figure
 * @param {Ground} ground
 */
function courseOf({ interval }, figure, { geography, among, during, own, whole, everywhere, span }) {
  const { observed, predicted } = tally(during, whole);
  const unit = unitOf(interval);
  const newest = figure.curve[figure.curve.length - 1];
  const lasted = newest[1] - figure.steps[0];
  const areas = geography.crowd ? "places" : own.length === 1 ? "area" : `${own.length} areas`;
  const where = everywhere ? "on the whole map" : `in its ${areas}`;
  const caption = `${among ? `Only ${among}` : "All cases"}${geography.ids.length > 1 ? `, ${where}` : ""}, as they are known now.`;
  const unfinished = ` The last ${unit} is unfinished: ${percentOf(newest[7] ?? 1)} of its cases should be known by now.`;
  return [
    facts([
      ["Cases", fixed(observed), span],
      ["Usual", predicted === null ? fixed(null) : predictionOf(predicted), "without an outbreak"],
      ["In a signal", counted(figure.steps.length, unit)],
    ]),
    figure.curve.length > 1 &&
      section(
        "Cases over time",
        null,
        h("p", "caption", caption, isUnfinished(newest) && unfinished),
        curve(
          figure.curve,
          ([, step]) => figure.steps.includes(step),
          "In a signal",
          1,
          false,
          Math.max(FEWEST_DRAWN, 3 * lasted),
        ),
      ),
  ];
}

/**
 * @param {OutbreakState} state
 * @param {OutbreakDrawing} drawing
 */
function evidenceOf({ outbreak, keeps_case_ids: keepsIds }, drawing) {
  const profiles = findingsOf(outbreak.signals).flatMap((finding) => profileOf(finding) || []);
  const profile = profiles.length > 0 && h("section", "section who", profiles);
  if (!drawing.figure) return [notice("info", "The study has no tested counts of its periods any more."), profile];
  const ground = new Ground(new Geography(drawing.map), drawing.names, drawing.figure, outbreak.signals);
  return [
    courseOf(outbreak, drawing.figure, ground),
    spreadView(ground, outbreak.signals),
    areasView(ground),
    profile,
    keepsIds && may("analyst") && casesView(outbreak.id, ground),
    othersView(outbreak.study, drawing, unitOf(outbreak.interval)),
  ];
}

/** @param {HTMLElement} main */
export async function outbreakPage(main) {
  const id = location.pathname.split("/")[2];
  const [head, trouble, printed] = [h("header"), h("div"), h("footer", "print-only")];
  const evidence = h("div", { id: "view", tabindex: -1 }, loading());
  const drawn = { state: "", counts: "" };

  /** @param {OutbreakState} state */
  const draw = async (state) => {
    const { outbreak, test } = state;
    if (JSON.stringify(state) !== drawn.state) {
      document.title = `${titleOf(outbreak)} · loomap`;
      keepingFocus(evidence, () => {
        fill(head, headOf(outbreak));
        thread.show(state);
      });
      drawn.state = JSON.stringify(state);
      markSeen(outbreak.entries.slice(-1).map((entry) => entry.id)).catch(() => {});
    }
    fill(printed, `As of ${moment(new Date().toISOString())}, from ${location.origin}${location.pathname}`);
    const counts = JSON.stringify([test, state.nowcasting, outbreak.signals, outbreak.active]);
    if (counts !== drawn.counts) {
      const content = evidenceOf(state, await get(`/outbreaks/${id}/drawing`));
      keepingFocus(evidence, () => fill(evidence, content));
      drawn.counts = counts;
    }
  };
  let queue = Promise.resolve();
  /** One after another, so that an older answer never overwrites a newer. */
  const update = (/** @type {OutbreakState | undefined} */ known = undefined) =>
    (queue = queue
      .then(async () => draw(known ?? (await get(`/outbreaks/${id}/page`))))
      .then(
        () => void fill(trouble),
        (error) => void fill(trouble, failure(error)),
      ));
  const thread = new Thread(id, update);

  let first = await get(`/outbreaks/${id}/page`);
  fill(main, h("article", "outbreak", head, trouble, h("div", "dossier", evidence, thread.element), printed));
  repeat(async () => {
    await update(first);
    first = undefined;
    return PAUSE;
  });
}
