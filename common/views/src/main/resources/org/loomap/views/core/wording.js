// Warnings in the words of the place where they are read.

/**
 * For a report, which has no controls.
 * @param {Mention} mention
 */
export function asFlag({ option, value }) {
  return `--${option.replaceAll("_", "-")}${value === null ? "" : ` ${value}`}`;
}

/**
 * @param {Warned} document
 * @param {(mention: Mention) => string} name
 * @param {string[]} without the codes to leave out
 */
export function warningTexts({ warnings = [], warning_details: details }, name, without = []) {
  if (!details) return warnings;
  return details
    .filter(({ code }) => !without.includes(code))
    .map(({ parts }) => parts.map((part) => ("text" in part ? part.text : name(part))).join(""));
}
