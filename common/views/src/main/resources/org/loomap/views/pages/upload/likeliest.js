// Finds the task and the reading that suit some files, from the proposals that the command line also gives.
import { withProposal } from "./proposals.js";

/** With fewer, there is hardly a history to test the last against. */
const PERIODS_TO_WATCH = 3;

/**
 * @typedef {object} Likeliest
 * @property {Options} options
 * @property {Check} check of the files, read with those
 * @property {string} reasons of the proposal that was taken, if any, as sentences
 * @property {boolean} spansTime
 * @property {string | undefined} series the column that seems to name separate series
 */

/**
 * Watching is asked about first, since only that reading tells of a table's periods and series.
 * @param {(options: Options) => Promise<Check>} ask
 * @param {Options} given with a task, if the user has chosen one
 * @returns {Promise<Likeliest>}
 */
export async function likeliest(ask, given) {
  /** @type {Options} */
  let options = { ...given, task: "detect" };
  let check = await ask(options);
  const [watched] = check.proposals ?? [];
  const periods = Math.max(check.periods?.length ?? 0, watched?.reads.periods ?? 0);
  const spansTime = Boolean(check.spans_time) || periods >= PERIODS_TO_WATCH;
  if (given.task ? given.task !== "detect" : !spansTime && !watched?.options.coordinates) {
    options = { ...given, task: "analyze" };
    check = await ask(options);
  }
  const clear = check.questions?.length ? undefined : check.proposals?.[0];
  const reasons = clear ? [clear.reasons && `It seems that ${clear.reasons}.`, ...(check.untried ?? [])].join(" ") : "";
  if (clear) {
    options = withProposal(options, clear.options);
    check = await ask(options);
  }
  return { options, check, reasons, spansTime, series: watched?.options.by?.toString() };
}
