// The service words its refusals and notes for the command line. Here the flags are controls with names.
import { OPTIONS, optionName } from "../options.js";

/** A flag, perhaps with a word after it, which may be in a shell's quotes. */
const FLAG = /(?<=^|[ (])--([a-z-]+)(?: ('[^']*'|[^\s;]*[^\s;,.]))?/g;

/**
 * An option by the label of its control, with its value as one would type it there.
 * @param {Mention} mention
 */
export function controlName({ option, value }) {
  return optionName({ option, value: value?.replace(/^'(.*)'$/, "$1") ?? null });
}

/** @param {string} advice */
export function inPageWords(advice) {
  return advice.replace(FLAG, (_, /** @type {string} */ flag, /** @type {string | undefined} */ word) => {
    const option = flag.replaceAll("-", "_");
    const choices = OPTIONS.find(({ key }) => key === option)?.choices ?? [];
    const isValue = word !== undefined && (choices.includes(word) || /^'|=/.test(word));
    return controlName({ option, value: isValue ? word : null }) + (isValue || word === undefined ? "" : ` ${word}`);
  });
}
