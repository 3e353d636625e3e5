// An outbreak's case ids. They are fetched only on request, since each look is audited, and are never printed.
import { fill, h } from "../../core/dom.js";
import { counted, fixed } from "../../core/format.js";
import { section, table } from "../../core/parts.js";
import { get } from "../api.js";
import { actionButton } from "../forms.js";
import { tally } from "./frames.js";

/**
 * @param {OutbreakCase[]} cases
 * @param {import("./frames.js").Ground} ground
 */
function caseTable(cases, { geography, among, during, whole, nameOf }) {
  /** @type {[Child, (one: OutbreakCase) => Child, string?][]} */
  const columns = [
    ["Id", (one) => [one.id, one.new && h("span", "tag new", "new")], "text"],
    ["Period", (one) => one.period, "period"],
  ];
  if (!geography.crowd && geography.ids.length > 1) columns.push(["Area", (one) => nameOf(one.area), "text"]);
  for (const column of new Set(cases.flatMap(({ groups }) => Object.keys(groups)))) {
    columns.push([column, ({ groups }) => groups[column], "text"]);
  }
  const lacking = (tally(during, whole).observed ?? 0) - cases.length;
  const without = lacking > 0 ? ` ${fixed(lacking)} more came without an id, or theirs has expired.` : "";
  return [
    h(
      "p",
      { class: "caption", role: "status" },
      `${counted(cases.length, "case")}, the newest first.${among ? ` Only ${among} are listed.` : ""}${without}`,
    ),
    cases.length > 0 &&
      h("div", { class: "limited", tabindex: 0, role: "region", "aria-label": "Cases" }, table(cases, columns)),
  ];
}

/**
 * @param {string} outbreak
 * @param {import("./frames.js").Ground} ground
 */
export function casesView(outbreak, ground) {
  const place = h("div", { id: "cases", tabindex: -1 });
  const hide = () => fill(place, actionButton("Show the case ids", show));
  const show = async () => {
    const { items } = await get(`/outbreaks/${outbreak}/cases`);
    const onclick = () => hide().focus();
    fill(place, caseTable(items, ground), h("button", { class: "button", onclick }, "Hide them")).focus();
  };
  const caption = h(
    "p",
    "caption",
    "Only analysts see them. Each look is in the audit trail, and they are not printed.",
  );
  const element = section("Cases", null, caption, hide());
  element.classList.add("screen-only");
  return element;
}
