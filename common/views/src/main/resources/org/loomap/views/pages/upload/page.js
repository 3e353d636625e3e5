// A new study: the files are checked anew after every change, and nothing is stored until it is run.
import { fill, h } from "../../core/dom.js";
import { heading, keepingFocus } from "../../core/frame.js";
import { empty, failure, loading } from "../../core/parts.js";
import { send } from "../api.js";
import { field } from "../forms.js";
import { may } from "../session.js";
import { alarmChoices } from "./alarms.js";
import { furtherChoices, modelChoices, poolingChoice, taskChoices } from "./choices.js";
import { ColumnRoles } from "./columns.js";
import { forTask, optionsOf, setOptions, showControlsOf } from "./controls.js";
import { fileChooser } from "./files.js";
import { likeliest } from "./likeliest.js";
import { withProposal } from "./proposals.js";
import { reading } from "./reading.js";

/** These say what to do with the counts, and not how to read them, so they outlast a new proposal. */
const AIMS = ["task", "model", "alarm_rate", "min_cases"];

/** @param {HTMLElement} main */
export function newStudyPage(main) {
  if (!may("analyst")) {
    fill(main, empty("Only analysts can create studies", h("p", {}, "Ask your administrator for that role.")));
    return;
  }
  /** @type {Map<string, File>} */
  const files = new Map();
  const name = h("input", { id: "study-name", maxlength: 200 });
  const columnsPlace = h("div");
  let columns = new ColumnRoles();
  const [models, alarms] = [modelChoices(), alarmChoices((changes) => body({ ...options(), ...changes }))];
  const controls = [taskChoices(), columnsPlace, poolingChoice(), models, alarms.element, furtherChoices()];
  const choices = h("form", { hidden: true, id: "choices" }, controls);
  const understood = h("div", { class: "understood", tabindex: 0, role: "region", "aria-label": "How it is read" });
  const run = h("button", { class: "button primary", id: "run", form: "choices", disabled: true }, "Run the analysis");
  const refusal = h("div");
  const launch = h("div", { class: "launch", hidden: true }, field("Name of the study", name), run, refusal);
  /** Once the user has chosen a task, or corrected the reading, proposals are only offered. */
  const own = { task: false, reading: false };
  /** @type {import("./likeliest.js").Likeliest | undefined} none while one is to be found */
  let proposed;
  /** @type {string | undefined} */
  let table;
  let [changes, checking, launched] = [0, false, false];

  /** @returns {Options} */
  const options = () => ({ ...optionsOf(choices), ...columns.options });

  /** @param {Options} given */
  function body(given) {
    const data = new FormData();
    for (const [role, file] of files) data.append(role, file);
    data.append("options", JSON.stringify(forTask(given)));
    return data;
  }

  /** @type {(given: Options) => Promise<Check>} */
  const ask = (given) => send("POST", "/checks/sketch", body(given));

  /** @param {Options} given */
  function set(given) {
    setOptions(choices, given);
    columns.set(given);
  }

  const aims = () =>
    Object.fromEntries(Object.entries(options()).filter(([key]) => AIMS.includes(key) && (own.task || key !== "task")));

  /** @param {Check} check */
  function show(check) {
    const now = forTask(options());
    const watched = now.task === "detect";
    choices.hidden = launch.hidden = false;
    showControlsOf(choices, String(now.task));
    models.hidden = watched;
    alarms.element.hidden = !watched;
    alarms.reset(check.ok && (check.periods?.length ?? 0) > 1);
    columns.show(check, String(now.task));
    run.textContent = watched ? "Start watching" : "Run the analysis";
    run.disabled = launched || !check.ok;
    /** @param {Options} more */
    const adopt = (more) => {
      set(withProposal(options(), more));
      own.reading = true;
      changed();
    };
    const known = { ...proposed, reasons: own.reading ? "" : proposed?.reasons };
    keepingFocus(understood, () => fill(understood, reading(check, now, known, adopt)));
  }

  async function checkFiles() {
    const seen = changes;
    try {
      const found = proposed || own.reading ? undefined : await likeliest(ask, aims());
      const check = found?.check ?? (await ask(options()));
      if (seen !== changes) return;
      if (found) set({ ...(proposed = found).options, ...aims() });
      show(check);
    } catch (error) {
      if (seen !== changes) return;
      fill(understood, h("h2", "verdict danger", "The files could not be checked"), failure(error));
      run.disabled = true;
    }
    understood.classList.remove("stale");
  }

  /** One check is under way at a time, however fast the choices change. */
  async function changed() {
    changes++;
    alarms.reset(false);
    fill(refusal);
    run.disabled ||= !proposed && !own.reading;
    understood.classList.toggle("stale", !choices.hidden);
    if (checking) return;
    checking = true;
    for (let seen; seen !== changes && table;) {
      seen = changes;
      await checkFiles();
    }
    checking = false;
  }

  function filesChanged() {
    // Another table has other columns.
    if (files.get("table")?.name !== table || !table) {
      table = files.get("table")?.name;
      name.placeholder = table ?? "";
      own.reading = false;
      choices.hidden = launch.hidden = true;
      fill(columnsPlace, (columns = new ColumnRoles()).element);
      const hint =
        files.size > 0
          ? "Now add the cases. If the map holds their counts, mark it as “Cases or counts”."
          : "Once you add a table, you see here how it is read. Nothing is stored until you start the study.";
      fill(understood, h("h2", {}, "How it is read"), table ? loading("Reading the files") : h("p", "caption", hint));
    }
    if (!own.reading) proposed = undefined;
    changed();
  }

  choices.onchange = ({ target }) => {
    const key = /** @type {HTMLInputElement} */ (target).name;
    own.task ||= key === "task" || key === "model";
    own.reading ||= !AIMS.includes(key);
    if (key === "task" && !own.reading) proposed = undefined;
    changed();
  };
  choices.onsubmit = async (event) => {
    event.preventDefault();
    launched = true;
    const data = body(options());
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
    h("div", "upload", fileChooser(files, filesChanged), choices, h("aside", "card", understood, launch)),
  );
  filesChanged();
}
