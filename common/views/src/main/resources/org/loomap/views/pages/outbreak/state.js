// How an outbreak stands, in words. A verdict closes it for people, although its counts are still followed.
import { h } from "../../core/dom.js";

/** @typedef {Pick<Outbreak, "active" | "verdict"> & Partial<Pick<Outbreak, "ending" | "entries">>} Standing */

/** @type {Record<string, string | undefined>} */
const ENDINGS = {
  all_clear: "all clear",
  no_reports: "no reports",
  withdrawn: "withdrawn",
  merged: "merged",
  unwatched: "no longer watched",
  past: "past",
};

/**
 * Whether it needs somebody: it goes on, and has no verdict or has raised an alert since.
 * @param {Standing} outbreak
 */
export function isOpen({ active, verdict, entries = [] }) {
  const last = entries.findLast(({ kind }) => kind === "raised" || kind === verdict);
  return active && (verdict === null || last?.kind === "raised");
}

/** @param {Standing} outbreak */
export function stateOf(outbreak) {
  const { verdict, ending } = outbreak;
  if (isOpen(outbreak)) return verdict ? `${verdict}, with a new alert since` : "going on";
  return verdict ? `closed as ${verdict}` : (ENDINGS[ending ?? ""] ?? "ended");
}

/** @param {Standing} outbreak */
export function stateTag(outbreak) {
  return h("span", isOpen(outbreak) ? "tag course new" : "tag course", stateOf(outbreak));
}
