// The readings that the service has run on the files, each with a button that makes its choices.
import { h } from "../../core/dom.js";
import { counted } from "../../core/format.js";
import { controlName } from "./wording.js";

/** @param {Proposal["reads"]} reads */
function yielded({ areas, periods, series, cases, missing, left_out: leftOut }) {
  const read = `${counted(areas, "area")}, ${counted(periods, "period")} and ${counted(cases, "case")}`;
  return [
    h("strong", {}, series > 1 ? `${series} series, ${read}` : read),
    missing > 0 && `; ${counted(missing, "count")} missing`,
    leftOut > 0 && `; ${counted(leftOut, "case")} left out`,
  ];
}

/** @param {Options} options */
function named(options) {
  return Object.entries(options).map(([option, value]) =>
    controlName({ option, value: value === true ? null : [value].flat().join("; ") }),
  );
}

/**
 * @param {Options} options
 * @param {Options} proposed a list is added to the given one
 */
export function withProposal(options, proposed) {
  const both = { ...options };
  for (const [key, value] of Object.entries(proposed))
    both[key] = Array.isArray(value) ? [...new Set([options[key] ?? [], value].flat().map(String))] : value;
  return both;
}

/**
 * Where the files leave a question, none of them is set above the others.
 * @param {Check} check
 * @param {(text: string) => string} worded
 * @param {(options: Options) => void} adopt
 */
export function proposals({ proposals: all = [], questions = [], untried = [] }, worded, adopt) {
  const cards = all.map(({ options, reasons, reads }, k) => {
    const advised = k === 0 && questions.length === 0;
    const choices = named(options);
    return h(
      "div",
      "suggestion",
      h("p", {}, k > 0 && "Or ", yielded(reads)),
      reasons && h("p", {}, worded(`${reasons[0].toUpperCase()}${reasons.slice(1)}.`)),
      h("p", "caption", choices.length > 0 ? `Sets ${choices.join(", ")}.` : "As it is read now."),
      choices.length > 0 &&
        h(
          "button",
          { class: advised ? "button primary" : "button", type: "button", onclick: () => adopt(options) },
          "Read it that way",
        ),
    );
  });
  return [
    ...questions.map((question) => h("p", "question", worded(question))),
    ...cards,
    ...untried.map((text) => h("p", "caption", worded(text))),
  ];
}
