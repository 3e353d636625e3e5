// The service words its refusals and notes for the command line. Here the flags are controls with names.
import { OPTIONS, optionName } from "../options.js";

/** A flag, perhaps with a word after it, which may be in a shell's quotes. */
const FLAG = /(?<=^|[ (])--([a-z-]+)(?: (?!--)('[^']*'|[^\s;]*[^\s;,.)]))?( (?=--))?/g;

/**
 * An option by the label of its control, with its value as one would type it there.
 * @param {Mention} mention
 */
export function controlName({ option, value }) {
  return optionName({ option, value: value?.replace(/^'(.*)'$/, "$1") ?? null });
}

/**
 * @param {string} advice
 * @param {(string[] | undefined)[]} headers of the files, by which a flag's value is told from the sentence's next word
 */
export function inPageWords(advice, headers) {
  const columns = headers.flat();
  return advice.replace(FLAG, (_, /** @type {string} */ flag, /** @type {string | undefined} */ word, more) => {
    const option = flag.replaceAll("-", "_");
    const { kind, choices = [] } = OPTIONS.find(({ key }) => key === option) ?? {};
    const isValue =
      word !== undefined &&
      kind !== "switch" &&
      (/^['\d]|=/.test(word) || word.split(",").every((part) => choices.includes(part) || columns.includes(part)));
    const name = controlName({ option, value: isValue ? word : null });
    return isValue || word === undefined ? name + (more ? ", " : "") : `${name} ${word}${more ?? ""}`;
  });
}
