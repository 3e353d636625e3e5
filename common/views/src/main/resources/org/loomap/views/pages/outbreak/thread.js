// What people do about an outbreak: its assignee, its notes among loomap's own steps, and its verdict.
import { fill, h } from "../../core/dom.js";
import { moment } from "../../core/format.js";
import { send } from "../api.js";
import { actionButton, field, form } from "../forms.js";
import { may, ownName } from "../session.js";
import { isOpen } from "./state.js";

const LONGEST_NOTE = 4000;
const STEPS = {
  raised: "Alert",
  updated: "Update",
  cleared: "Ended",
  no_reports: "Ended",
  note: "Note",
  confirmed: "Confirmed",
  dismissed: "Dismissed",
  assigned: "Assigned",
  opened: "Opened",
};

/**
 * loomap's own steps repeat the figures of the page, so their words are folded away.
 * @param {Outbreak["entries"][number]} entry
 * @param {boolean} namesCase
 */
function step({ id, kind, period, message, by, at }, namesCase) {
  const title = kind === "assigned" ? `Assigned to ${message || "nobody"}` : STEPS[kind];
  const head = [h("strong", {}, title), " ", h("span", "muted", [period, by, moment(at)].filter(Boolean).join(" · "))];
  const attributes = { class: kind, id: `entry-${id}` };
  if (["raised", "updated", "opened"].includes(kind)) {
    return h("li", attributes, h("details", {}, h("summary", {}, head), h("p", {}, message)));
  }
  const withheld = namesCase && h("p", "print-only muted", "Not printed, since it has a case's id.");
  const words = kind !== "assigned" && message && h("p", by === null ? "" : "written", message);
  return h("li", attributes, h("div", namesCase ? "screen-only" : "", h("p", {}, head), words), withheld);
}

/** The controls are made once, so that news never interrupts typing. */
export class Thread {
  #assignee = h("input", { id: "assignee", list: "assignees", maxlength: 200, placeholder: "Nobody" });
  #assignees = h("datalist", { id: "assignees" });
  #note = h("textarea", { id: "note", rows: 3, maxlength: LONGEST_NOTE, required: true });
  #reason = h("input", { id: "reason", maxlength: LONGEST_NOTE });
  #steps = h("ol", { reversed: true });
  #verdicts = h("div", { class: "controls", tabindex: -1 });
  /** @type {string | null | undefined} */
  #drawnAssignee;

  /**
   * @param {string} id
   * @param {() => Promise<unknown>} changed
   */
  constructor(id, changed) {
    /** @type {(route: string, body: object, ...used: {value: string}[]) => Promise<void>} */
    this.post = async (route, body, ...used) => {
      await send("POST", `/outbreaks/${id}/${route}`, body);
      for (const control of used) control.value = "";
      await changed();
    };
    const printed = h("input", { type: "checkbox", id: "print-notes", checked: true });
    this.element = h(
      "aside",
      "thread",
      may("analyst") && this.#assigning(),
      h("h2", {}, "Notes"),
      may("analyst") &&
        form(
          "Add the note",
          field("Every viewer reads it, but it is sent nowhere", this.#note),
          () => this.post("notes", { note: this.#note.value }, this.#note),
          "",
        ),
      this.#steps,
      h("label", "check screen-only", printed, "Print what people have written"),
      may("analyst") && this.#closing(),
    );
  }

  /** @param {OutbreakState} state */
  show({ outbreak, naming_cases: naming, assignees }) {
    if (outbreak.assignee !== this.#drawnAssignee) this.#assignee.value = outbreak.assignee ?? "";
    this.#drawnAssignee = outbreak.assignee;
    fill(
      this.#assignees,
      assignees.map((value) => h("option", { value })),
    );
    const unfolded = [...this.#steps.querySelectorAll("li:has([open])")].map(({ id }) => id);
    fill(
      this.#steps,
      outbreak.entries.toReversed().map((entry) => step(entry, naming.includes(entry.id))),
    );
    for (const id of unfolded) document.getElementById(id)?.querySelector("details")?.toggleAttribute("open");
    const left = ["confirmed", "dismissed"].filter((verdict) => verdict !== outbreak.verdict || isOpen(outbreak));
    fill(
      this.#verdicts,
      left.map((verdict) => actionButton(`Close as ${verdict}`, () => this.#close(verdict))),
    );
  }

  #assigning() {
    /** @param {string} name */
    const assign = (name) => this.post("assign", { assignee: name.trim() || null });
    const me = ownName();
    return h(
      "div",
      "assigning screen-only",
      form("Assign", [field("Assignee", this.#assignee), this.#assignees], () => assign(this.#assignee.value), ""),
      me !== null && actionButton("Take it", () => assign(me)),
    );
  }

  #closing() {
    const hint = "A dismissal's is sent with its all-clear and your name, so name no patient.";
    const effects = "A confirmed outbreak stays out of later baselines. A dismissed one gets its all-clear at once.";
    return h(
      "div",
      "closing screen-only",
      h("h2", {}, "Verdict"),
      field("Reason (optional)", this.#reason, hint),
      this.#verdicts,
      h("p", "caption", effects),
    );
  }

  /** @param {string} verdict a note that is being written goes with it */
  async #close(verdict) {
    await this.post("close", { verdict, reason: this.#reason.value, note: this.#note.value }, this.#reason, this.#note);
    this.#verdicts.focus();
  }
}
