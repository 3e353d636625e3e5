// Numbers and lists in words.

const NO_VALUE = "–";

/** @type {Record<string, string>} */
export const MODELS = { car: "CAR", leroux: "Leroux", bym2: "BYM2", iid: "IID" };

/** @typedef {number | null | undefined} Value */

/**
 * @param {Value} value
 * @param {number} decimals
 */
export function fixed(value, decimals = 0) {
  return value == null ? NO_VALUE : d3.format(`,.${decimals}f`)(value);
}

/**
 * Three significant digits, but whole numbers in full.
 * @param {Value} value
 */
export function brief(value) {
  if (value == null || value === 0 || Math.abs(value) >= 100) return fixed(value);
  return Math.abs(value) < 1e-4 ? scientific(value) : d3.format(".3r")(value);
}

/** @param {Value} value an expected count */
export function amount(value) {
  if (value != null && value > 0 && value < 0.1) return value.toPrecision(1);
  return fixed(value, value != null && value < 1000 ? 1 : 0);
}

/** @param {number} value */
function scientific(value) {
  const [digits, power] = d3.format(".1e")(value).split("e");
  const raised = [...power].map((sign) => (sign === "-" ? "⁻" : "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)]));
  return `${digits}×10${raised.join("")}`;
}

/**
 * A probability that is never rounded to 0 or 1.
 * @param {Value} p
 * @param {Value} other its other tail, where that is known to more digits
 */
export function probability(p, other = p == null ? null : 1 - p) {
  if (p == null || other == null) return NO_VALUE;
  if (p < 1e-4) return p > 0 ? scientific(p) : "≈ 0";
  if (other < 1e-4) return other > 0 ? `1 − ${scientific(other)}` : "≈ 1";
  const tail = Math.min(p, other);
  return p.toFixed(tail < 0.001 ? 5 : tail < 0.01 ? 4 : 3);
}

/**
 * For a narrow column.
 * @param {Value} p
 */
export function shortProbability(p) {
  if (p == null) return NO_VALUE;
  if (p < 0.001) return "<0.001";
  return p > 0.999 && p < 1 ? ">0.999" : p.toFixed(3);
}

/**
 * @param {number} number
 * @param {string} noun
 */
export function counted(number, noun, plural = `${noun}s`) {
  return `${fixed(number)} ${number === 1 ? noun : plural}`;
}

/** @param {string[]} words */
export function listed(words) {
  return new Intl.ListFormat("en-GB").format(words);
}

/** @param {{id: string, name: string | null}} area */
export function nameOf(area) {
  return area.name ?? (/^\d+$/.test(area.id) ? `Area ${area.id}` : area.id);
}

/** @param {string | null | undefined} period */
export function periodName(period) {
  return period ?? "As uploaded";
}

/**
 * @param {string} text
 * @param {number} length
 */
export function clipped(text, length) {
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}

/** @param {string} instant */
export function moment(instant) {
  return new Date(instant).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
}

/**
 * The line under a study's name.
 * @param {number} areas
 * @param {Options} settings
 */
export function describeFit(areas, settings) {
  const covariates = Array.isArray(settings.covariates) ? settings.covariates : [];
  const parts = [counted(areas, "area"), `${MODELS[String(settings.model ?? "car")]} model`];
  if (settings.family === "binomial") parts.push("binomial counts");
  if (covariates.length > 4) parts.push(`adjusted for ${covariates.length} covariates`);
  else if (covariates.length > 0) parts.push(`adjusted for ${listed(covariates)}`);
  return parts.join(" · ");
}

/**
 * The range of a suppressed count; null for any other.
 * @param {Area} area
 */
export function hiddenRange({ observed_least: least, observed_most: most }) {
  return least === null ? null : `${fixed(least)}–${fixed(most)}`;
}
