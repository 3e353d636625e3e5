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
 */
export function warningTexts({ warnings = [], warning_details: details }, name) {
  return (
    details?.map(({ parts }) => parts.map((part) => ("text" in part ? part.text : name(part))).join("")) ?? warnings
  );
}
