// A new study: the files are checked anew after every change, and nothing is stored until it is run.
import { fill, h } from "../../core/dom.js";
import { heading, keepingFocus } from "../../core/frame.js";
import { empty, failure, loading } from "../../core/parts.js";
import { send } from "../api.js";
import { field } from "../forms.js";
import { may } from "../session.js";
import { columnChoices, furtherChoices, modelChoices, shapeChoices, taskChoices } from "./choices.js";
import { optionsOf, setOptions } from "./controls.js";
import { fileChooser } from "./files.js";
import { reading } from "./reading.js";

/** With fewer, there is hardly a history to test the last against. */
const PERIODS_TO_WATCH = 3;

/** @param {HTMLElement} main */
export function newStudyPage(main) {
  if (!may("analyst")) {
    fill(main, empty("Only analysts can create studies", h("p", {}, "Ask your administrator for that role.")));
    return;
  }
  /** @type {Map<string, File>} */
  const files = new Map();
  const name = h("input", { id: "study-name", maxlength: 200 });
  const columns = h("div");
  const [tasks, models] = [taskChoices(), modelChoices()];
  const choices = h("form", { hidden: true, id: "choices" }, tasks, shapeChoices(), columns, models, furtherChoices());
  const understood = h("div", { class: "understood", "aria-live": "polite" });
  const run = h("button", { class: "button primary", id: "run", form: "choices", disabled: true }, "Run the analysis");
  const refusal = h("div");
  const launch = h("div", { class: "launch", hidden: true }, field("Name of the study", name), run, refusal);
  /** Only the newest check's answer counts. */
  let asked = 0;
  let offered = "";
  let launched = false;
  /** Watching is proposed once, and never over the user's own choice of a task or a model. */
  let taskChosen = false;
  tasks.onchange = models.onchange = () => (taskChosen = true);
  /** @type {File | undefined} */
  let table;

  const body = () => {
    const data = new FormData();
    for (const [role, file] of files) data.append(role, file);
    data.append("options", JSON.stringify(optionsOf(choices)));
    return data;
  };

  /** @param {Check} answer */
  function offerColumns(answer) {
    const options = optionsOf(choices);
    // Redrawn only when they differ, since that closes a menu that the user has opened meanwhile.
    const key = JSON.stringify([
      answer.columns,
      answer.roles,
      answer.boundary_properties,
      answer.boundary_id,
      answer.population_columns,
      options.family,
      options.task,
    ]);
    if (!answer.columns?.length || (key === offered && columns.hasChildNodes())) return;
    offered = key;
    keepingFocus(main, () => fill(columns, columnChoices(answer, options, files.has("population_file"))));
  }

  /**
   * @param {Check} answer
   * @param {Options} suggested
   */
  function adopt(answer, suggested) {
    // Some of the controls are drawn only once their option is set.
    const options = optionsOf(choices);
    for (const [key, value] of Object.entries(suggested))
      options[key] = Array.isArray(value) ? [options[key] ?? [], value].flat().map(String) : value;
    fill(columns, columnChoices(answer, options, files.has("population_file")));
    setOptions(choices, options);
    check();
  }

  async function check() {
    const mine = ++asked;
    // Another table has other columns.
    if (files.get("table")?.name !== table?.name) fill(columns);
    table = files.get("table");
    choices.hidden = launch.hidden = !table;
    understood.classList.toggle("stale", Boolean(table));
    fill(refusal);
    if (!table) {
      const hint =
        files.size > 0
          ? "Now add the table of counts. If the map holds the counts, mark it as the table."
          : "Once you add a table, its areas, columns and any problems appear here. Nothing is stored until you run it.";
      fill(understood, h("h2", {}, "What loomap understood"), h("p", "caption", hint));
      return;
    }
    models.hidden = optionsOf(choices).task === "detect";
    run.textContent = models.hidden ? "Start watching" : "Run the analysis";
    name.placeholder = table.name;
    if (!columns.hasChildNodes()) {
      run.disabled = true;
      fill(understood, loading("Reading the files"));
    }
    try {
      /** @type {Check} */
      const answer = await send("POST", "/checks", body());
      if (mine !== asked) return;
      fill(
        understood,
        reading(answer, (suggested) => adopt(answer, suggested)),
      );
      offerColumns(answer);
      if (!taskChosen && (answer.spans_time || (answer.periods?.length ?? 0) >= PERIODS_TO_WATCH)) {
        /** @type {HTMLElement} */ (tasks.querySelector("[value=detect]")).click();
        if (mine !== asked) return;
      }
      run.disabled = launched || !answer.ok;
    } catch (error) {
      if (mine !== asked) return;
      fill(understood, h("h2", "verdict danger", "The files could not be checked"), failure(error));
      run.disabled = true;
    }
    understood.classList.remove("stale");
  }

  choices.onchange = check;
  choices.onsubmit = async (event) => {
    event.preventDefault();
    launched = true;
    const data = body();
    if (name.value.trim()) data.append("name", name.value.trim());
    run.disabled = true;
    try {
      location.assign(`/studies/${(await send("POST", "/studies", data)).id}`);
    } catch (error) {
      fill(refusal, failure(error));
      run.disabled = launched = false;
    }
  };
  fill(
    main,
    heading("New study", "Watch for outbreaks, or find the areas that the rest of the map cannot explain"),
    h("div", "upload", fileChooser(files, check), choices, h("aside", "card", understood, launch)),
  );
  check();
}
