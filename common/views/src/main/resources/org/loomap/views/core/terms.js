// The field's words, explained where they appear.
import { fill, h } from "./dom.js";

const TERMS = {
  p: [
    "p",
    "The chance of more cases than were observed (plus half that of exactly as many), under the model fitted without this area. Near 0 the count is high; near 1 it is low.",
  ],
  q: [
    "q",
    "p, adjusted for having tested every area. An area with q below 0.1 stands out. That can still be a false alarm, above all if it is disputed.",
  ],
  z: [
    "Residual z",
    "p on the scale of standard deviations: positive when the count is above the model's prediction. About 1 area in 20 lies beyond ±2 by chance.",
  ],
  flag: [
    "Flag",
    "An area is flagged high or low when its count is that far out in one tail of the prediction: usually the outer 5%. Some areas are flagged by chance alone.",
  ],
  expected: [
    "Expected",
    "The cases that the area would have at the overall rate, before the model allows for covariates and neighbours.",
  ],
  predicted: [
    "Predicted",
    "The cases that the model predicts from the area's expected count, covariates and neighbours, without its own count. The flag compares the cases with this, not with the expected count.",
  ],
  risk: [
    "Relative risk",
    "The model's estimate of the area's rate against the expected rate, smoothed by covariates and neighbours. A high risk need not be unusual: the model may explain it.",
  ],
  smr: ["SMR", "Observed divided by expected cases, with no smoothing. It is noisy where few cases are expected."],
  borderline: ["Borderline", "p is so near the threshold that another run could flip the flag. More draws settle it."],
  unreliable: [
    "Unreliable",
    "The shortcut to p failed its checks here and the area was not refitted, or its refit failed its own. Do not rely on the digits of its p.",
  ],
  disputed: [
    "Disputed",
    "The area stands out under this model, but a second model, which raises fewer false alarms, finds that ordinary variation can explain it.",
  ],
  mcse: ["Monte Carlo error", "The standard error that p has because it is estimated from a finite number of draws."],
  loocv: [
    "LOOCV",
    "Leave-one-out cross-validation: the model is fitted again without the area's count. It is the answer that the other methods approximate from one fit.",
  ],
  iis: [
    "iIS",
    "Integrated importance sampling: one fit is reweighted to remove the area's count, with its own effect integrated out. It is the usual source of p.",
  ],
  nis: ["nIS", "Ordinary importance sampling. It aims at LOOCV, but its weights are unstable for unusual areas."],
  ghost: [
    "Ghosting",
    "The area's own effect is drawn anew, but its count still shapes the rest of the fit, so p is somewhat too mild.",
  ],
  pch: [
    "Posterior check",
    "The count is compared with a fit that has already seen it (PCH), so p is far too mild and unusual areas are missed.",
  ],
  k: [
    "Pareto k",
    "How heavy the tail of an area's iIS weights is. Above the limit, at most 0.7, a few draws dominate and the area needs a refit, unless its count was all but certain.",
  ],
  pit: [
    "PIT",
    "Probability integral transform: where each count falls within its own prediction. A good model gives a flat histogram.",
  ],
  converged: [
    "Converged",
    "Independent runs of the sampler (chains) agree and are long enough: R-hat is at most 1.01 and ESS at least 400 for every parameter.",
  ],
  rhat: ["R-hat", "How well the chains agree. 1 is perfect; above 1.01 the fit has not converged."],
  ess: ["ESS", "Effective sample size: how many independent draws the chains are worth. At least 400 are needed."],
  error: [
    "Relative error",
    "A method's mean distance from the LOOCV p-value, as a percentage of the smaller tail. Lower is better.",
  ],
  elpd: [
    "elpd_loo",
    "How well the model predicts counts that it has not seen; higher is better. A difference under two standard errors may be chance.",
  ],
};

/** @typedef {keyof typeof TERMS} Term */

const bubble = h("div", { class: "bubble", id: "explanation", role: "tooltip", hidden: true });
const hide = () => (bubble.hidden = true);
addEventListener("keydown", (event) => event.key === "Escape" && hide());
addEventListener("hashchange", hide);

/**
 * Explains a term while an element is pointed at or has the focus.
 * @template {HTMLElement} E
 * @param {E} element
 * @param {Term} key
 */
export function explaining(element, key) {
  const show = () => {
    document.body.append(fill(bubble, h("strong", {}, TERMS[key][0]), TERMS[key][1]));
    bubble.hidden = false;
    const anchor = element.getBoundingClientRect();
    const left = Math.max(8, Math.min(anchor.left - 12, document.body.clientWidth - bubble.offsetWidth - 8));
    const fitsBelow = anchor.bottom + bubble.offsetHeight + 16 < innerHeight;
    bubble.style.left = `${left + scrollX}px`;
    bubble.style.top = `${scrollY + (fitsBelow ? anchor.bottom + 6 : anchor.top - bubble.offsetHeight - 6)}px`;
  };
  element.setAttribute("aria-describedby", bubble.id);
  for (const event of ["pointerenter", "focus"]) element.addEventListener(event, show);
  element.addEventListener("pointerleave", (event) => event.pointerType !== "touch" && hide());
  element.addEventListener("blur", hide);
  return element;
}

/**
 * @param {Term} key
 * @param {string} label
 */
export function term(key, label = TERMS[key][0]) {
  return explaining(h("span", { class: "term", tabindex: 0 }, label), key);
}

/**
 * The terms spelt out for print, where no explanation can pop up.
 * @param {Term[]} keys
 */
export function printedGlossary(keys) {
  const entries = keys.map((key) => h("p", {}, h("strong", {}, `${TERMS[key][0]}. `), TERMS[key][1]));
  return h("aside", "glossary print-only", entries);
}
