// The morning's check: what is news to this reader, what goes on, and every series with the age of its counts.
import { h } from "../../core/dom.js";
import { counted } from "../../core/format.js";
import { notice } from "../../core/parts.js";
import { actionButton } from "../forms.js";
import { silenceNotices } from "../watch/silences.js";
import { feedOf, isBehind, isOld } from "./age.js";
import { board } from "./board.js";
import { goesOn, newsAmong, outbreakList, summaryOf } from "./news.js";
import { markSeen } from "./seen.js";

/**
 * Only counts that are current and tested can say that all is quiet.
 * @param {MorningStudy[]} current
 * @param {Silence[]} silences
 * @param {boolean} anyGoesOn
 */
function calm(current, silences, anyGoesOn) {
  if (current.length === 0) return "No counts are current";
  if (current.some(({ state }) => state === "testing")) return "Testing the latest counts…";
  if (silences.length > 0 || current.some(({ state, series }) => state === "untested" || series.some(isBehind))) {
    return "Nothing new, but some counts are missing or untested";
  }
  return anyGoesOn ? "Nothing new since you last looked" : "No outbreak to look at";
}

/**
 * @param {Morning} morning
 * @param {Silence[]} silences
 * @param {() => Promise<unknown>} changed
 */
function headlines({ outbreaks, studies }, silences, changed) {
  const current = studies.filter((study) => !isOld(study));
  const names = new Map(current.map(({ id, name }) => [id, name]));
  const recent = outbreaks.filter(({ study }) => names.has(study));
  const news = newsAmong(recent);
  const known = recent.filter((outbreak) => outbreak.news === null && goesOn(outbreak));
  /** @param {MorningOutbreak} outbreak */
  const nameOf = ({ study, series }) => (series === null || current.length > 1 ? names.get(study) : undefined);
  const see = async () => {
    await markSeen(news.map((outbreak) => outbreak.last_entry));
    await changed();
  };
  const words = news.length > 0 ? summaryOf(news) : calm(current, silences, known.length > 0);
  const headline = h("h2", news.some(goesOn) ? "headline danger" : "headline", words);
  const seen = h("h2", {}, `${counted(known.length, "outbreak")} that you have seen`);
  return [
    h(
      "section",
      "news",
      h("div", "split", headline, news.length > 0 && actionButton("Mark as seen", see)),
      silenceNotices(silences),
      outbreakList(news, nameOf),
    ),
    known.length > 0 && h("section", "known", seen, outbreakList(known, nameOf)),
  ];
}

/** @param {MorningStudy} study */
function head(study) {
  const name = h("h2", {}, h("a", { href: `/studies/${study.id}`, id: `study-${study.id}` }, study.name));
  return [
    h("div", "feed-head", name, h("p", "subtitle", feedOf(study))),
    study.state === "testing" && notice("info", h("span", "working", "Testing its latest counts")),
    study.state === "untested" &&
      notice("danger", "Its latest counts have not been tested. An outbreak could go unseen."),
  ];
}

/**
 * An outbreak in old counts is no news, but must still be found.
 * @param {MorningStudy} study
 * @param {MorningOutbreak[]} outbreaks
 */
function body(study, outbreaks) {
  const then = outbreaks.filter((outbreak) => isOld(study) && outbreak.study === study.id && goesOn(outbreak));
  return [
    board([study], outbreaks),
    then.length > 0 && [
      h("p", "caption then", "These counts say nothing of today. When they ended, this was going on:"),
      outbreakList(then.map((outbreak) => ({ ...outbreak, news: null }))),
    ],
  ];
}

/**
 * Of all watched studies.
 * @param {Morning} morning
 * @param {Silence[]} silences
 * @param {() => Promise<unknown>} changed
 */
export function morningView(morning, silences, changed) {
  const { studies, outbreaks } = morning;
  const singles = studies.filter((study) => study.series.length === 1 && study.state !== "untested" && !isOld(study));
  const pooled = singles.length > 1 ? singles : [];
  const own = studies.filter((study) => !pooled.includes(study));
  /** @param {MorningStudy} study */
  const feed = (study) => h("section", "feed", head(study), body(study, outbreaks));
  return [
    headlines(morning, silences, changed),
    own.filter((study) => !isOld(study)).map(feed),
    pooled.length > 0 && h("section", "feed", h("h2", {}, "Studies of one series"), board(pooled, outbreaks)),
    own.filter(isOld).map(feed),
  ];
}

/**
 * Of one study, for its own page.
 * @param {Morning} morning
 * @param {Silence[]} silences
 * @param {() => Promise<unknown>} changed
 */
export function seriesView(morning, silences, changed) {
  return [
    headlines(morning, silences, changed),
    morning.studies.map((study) => h("section", "feed", body(study, morning.outbreaks))),
  ];
}
