// A table's columns, each with the role that it is read in. The roles are options, seen from the other side.
import { fill, h } from "../../core/dom.js";
import { clipped, counted, fixed } from "../../core/format.js";
import { keepingFocus } from "../../core/frame.js";
import { table } from "../../core/parts.js";
import { field, select } from "../forms.js";
import { OPTIONS } from "../options.js";
import { group } from "./controls.js";

/** @typedef {{role: string, key: string, label: string, many: boolean, commands: string[]}} Role */

/** @type {Role[]} the roles of one option are in the order of its value, as in year,week */
const ROLES = OPTIONS.filter(({ section }) => section === "columns").flatMap(({ key, kind, control, commands }) => {
  /** @type {(role: string, label: string, many: boolean) => Role} */
  const one = (role, label, many) => ({ role, key, label, many, commands });
  if (key === "coordinates") return [one("latitude", "Latitude", false), one("longitude", "Longitude", false)];
  const own = one(key, control?.label ?? key, kind === "list");
  return key === "period" ? [own, one("period_part", "Its week or month, if Period is the year", true)] : [own];
});

/** @param {string} role */
const roleNamed = (role) => ROLES.find((one) => one.role === role);

/** @param {ColumnValues | undefined} values */
function described(values) {
  if (!values) return null;
  const { different, examples } = values;
  if (examples.length === 0) return counted(different, "different value");
  const more = different - examples.length;
  return examples.map((value) => clipped(value, 24)).join(" · ") + (more > 0 ? ` and ${fixed(more)} more` : "");
}

export class ColumnRoles {
  element = h("div", { id: "columns" });
  /** @type {Options} */
  #given = {};
  /**
   * By column, oldest first. They are laid over the given roles anew each time, since the arrow keys pass through a
   * menu's roles, and must not take each from its column for good.
   * @type {Map<string, string[]>}
   */
  #corrections = new Map();
  /** @type {Check} */
  #check = { ok: false, problems: [] };
  #drawn = "";

  /** @param {Options} options */
  set(options) {
    const own = Object.entries(options).filter(
      ([key]) => key === "boundary_id" || ROLES.some((role) => role.key === key),
    );
    this.#given = Object.fromEntries(own);
    this.#corrections.clear();
  }

  /** @returns {Options} */
  get options() {
    const pairs = this.#pairs();
    const options = { ...this.#given };
    for (const [key, roles] of d3.group(this.#roles(), (role) => role.key)) {
      const columns = roles.flatMap(({ role }) => pairs.filter((pair) => pair.role === role).map((one) => one.column));
      if (columns.length === 0) delete options[key];
      else options[key] = key === "period" || (roles.length === 1 && !roles[0].many) ? columns.join(",") : columns;
    }
    return options;
  }

  /**
   * @param {Check} check
   * @param {string} task
   */
  show(check, task) {
    // A refusal can come before the columns are known, and the choice that caused it must stay within reach.
    this.#check = { ...this.#check, roles: {}, ...check };
    const columns = (this.#check.columns ?? []).filter((title) => this.#partsOf(title).length === 1);
    const { roles: found = {}, values = [], population_columns: people } = this.#check;
    const { boundary_properties: properties = [], boundary_id: mapId } = this.#check;
    const offered = this.#roles().filter(({ commands }) => commands.includes(task));
    const pairs = this.#pairs().filter(({ role }) => offered.some((one) => one.role === role));
    // Redrawn only when it differs, since that closes a menu that the user has opened meanwhile.
    const key = JSON.stringify([columns, found, values, people, properties, mapId, pairs, task, this.#given]);
    if (key === this.#drawn) return;
    this.#drawn = key;
    /** @param {string} column */
    const menu = (column) => {
      const held = pairs.filter((pair) => pair.column === column).map((pair) => pair.role);
      const own = Object.keys(found).filter((role) => found[role] === column && !(role in this.options));
      const usual = held.length > 0 ? undefined : own.includes("id") ? "id" : own[0];
      /** @param {string} roles */
      const labelOf = (roles) => roles.replace(/\w+/g, (role) => roleNamed(role)?.label ?? "Neighbours");
      const ways = [...offered.map(({ role }) => role), task === "detect" && "strata + within", held.join(" + ")];
      /** @type {[string, string][]} */
      const choices = [...new Set(ways)].flatMap((roles) => (roles ? [[roles, labelOf(roles)]] : []));
      const control = select(
        { id: `role-${columns.indexOf(column)}`, "data-column": column, "aria-label": `Role of ${column}` },
        [["", usual ? `${labelOf(usual)} (found)` : "Not used"], ...choices],
        held.join(" + "),
      );
      control.classList.toggle("muted", held.length === 0 && !usual);
      control.onchange = () => {
        this.#corrections.delete(column);
        this.#corrections.set(column, control.value.split(" + ").filter(Boolean));
      };
      return control;
    };
    /** @param {string} column */
    const title = (column) => [
      h("strong", {}, column),
      h("div", "muted", described(values.find((one) => one.column === column))),
    ];
    const list = table(columns, [
      ["Column", title, "text"],
      ["Read as", menu, "text"],
    ]);
    const elsewhere = [
      people && this.#otherMenu("population", people, found.population),
      properties.length > 0 && this.#otherMenu("boundary_id", properties, mapId),
    ];
    const all = group("Columns", "Correct any that is misread.", [list, h("div", "fields", elsewhere)]);
    keepingFocus(this.element, () => fill(this.element, columns.length > 0 && all));
  }

  /** With a population file, the populations are among its columns. */
  #roles() {
    return ROLES.filter(({ key }) => key !== "population" || !this.#check.population_columns);
  }

  /** @param {string} title of a column, or of two that the service has joined, as in year,week */
  #partsOf(title) {
    const parts = title.split(",");
    return parts.every((part) => this.#check.columns?.includes(part)) ? parts : [title];
  }

  #pairs() {
    let pairs = [...d3.group(this.#roles(), (role) => role.key)].flatMap(([key, roles]) => {
      const columns = [this.#given[key] ?? []].flat().map(String);
      return (key === "period" ? columns.flatMap((title) => this.#partsOf(title)) : columns).map((column, k) => ({
        column,
        role: roles[Math.min(k, roles.length - 1)].role,
      }));
    });
    for (const [column, roles] of this.#corrections) {
      const taken = roles.filter((role) => !roleNamed(role)?.many);
      pairs = pairs.filter((pair) => pair.column !== column && !taken.includes(pair.role));
      pairs.push(...roles.map((role) => ({ column, role })));
    }
    return pairs;
  }

  /**
   * For a column of another file.
   * @param {string} key
   * @param {string[]} columns
   * @param {string | null | undefined} found the service's own choice
   */
  #otherMenu(key, columns, found) {
    const chosen = this.#given[key];
    /** @type {[string, string][]} */
    const choices = columns.map((column) => [column, column]);
    const automatic = found && !chosen ? `${found} (found)` : "Automatic";
    const control = select({ id: `option-${key}` }, [["", automatic], ...choices], chosen);
    control.onchange = () => {
      if (control.value) this.#given[key] = control.value;
      else delete this.#given[key];
    };
    return field(OPTIONS.find((option) => option.key === key)?.control?.label, control);
  }
}
