// How old a study's counts are. Without that, neither a signal nor its absence can be read.
import { h } from "../../core/dom.js";
import { counted, moment } from "../../core/format.js";

/** @param {Age} age */
export function agoOf({ days }) {
  if (days < 2) return days === 0 ? "today" : "yesterday";
  if (days < 28) return `${days} days ago`;
  if (days < 91) return `${Math.round(days / 7)} weeks ago`;
  return days < 730 ? `${Math.round(days / 30.44)} months ago` : `${counted(Math.floor(days / 365.25), "year")} ago`;
}

/**
 * That of its freshest series.
 * @param {MorningStudy} study
 */
export function ageOf({ series }) {
  return d3.least(
    series.flatMap(({ age }) => age ?? []),
    (age) => age.days,
  );
}

/** @param {MorningStudy} study */
export function isOld(study) {
  return ageOf(study)?.freshness === "old";
}

/** @param {Glance} glance */
export function isBehind({ age }) {
  return age !== null && age.freshness !== "current";
}

/** @param {Age} age */
export function countsTo(age) {
  const year = age.freshness === "old" ? "numeric" : undefined;
  const day = new Date(`${age.counts_to}T12:00`).toLocaleDateString(undefined, {
    weekday: "short",
    day: "numeric",
    month: "short",
    year,
  });
  return h("span", age.freshness === "current" ? "" : "wrong", `Counts to ${day}, ${agoOf(age)}`);
}

/** @param {MorningStudy} study */
export function feedOf(study) {
  const age = ageOf(study);
  const behind = age?.freshness === "current" ? study.series.filter(isBehind).length : 0;
  return [
    age && [countsTo(age), " · "],
    behind > 0 && [h("span", "wrong", `${counted(behind, "series is", "series are")} behind`), " · "],
    `${age ? "received" : "Counts received"} ${moment(study.received_at)}`,
  ];
}
