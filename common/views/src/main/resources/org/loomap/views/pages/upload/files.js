// Choosing a study's files, and what each is for.
import { fill, h } from "../../core/dom.js";
import { select } from "../forms.js";

/** @type {[part: string, label: string][]} */
const ROLES = [
  ["table", "Cases or counts"],
  ["boundaries", "Boundaries"],
  ["neighbours", "Neighbours"],
  ["locations", "Locations (points)"],
  ["population_file", "Populations"],
  ["reference_rates", "Reference rates"],
];

/**
 * A first guess from the name; the service goes by the content.
 * @param {string} name
 * @param {Map<string, File>} taken
 */
function guessRole(name, taken) {
  const again = [...taken].find(([, file]) => file.name === name);
  if (again) return again[0];
  if (/\.(geojson|topojson|json|gpkg|zip|shp)$/i.test(name)) return "boundaries";
  if (/\.pop$|(^|[^a-z])pop(ul|[^a-z])|einwohner|bev(ö|oe)lk|poblaci/i.test(name)) return "population_file";
  if (/\.geo$|coord|location|centroid/i.test(name) && (taken.has("table") || /\.geo$/i.test(name))) return "locations";
  if (/\.(gal|gwt|graph|gra|adj)$|neighbo|adjacen|edges/i.test(name)) return "neighbours";
  return taken.has("table") ? "neighbours" : "table";
}

/**
 * A place to drop files, or to click for them.
 * @param {Child} words
 * @param {boolean} multiple
 * @param {(files: File[]) => void} take
 */
export function dropZone(words, multiple, take) {
  const input = h("input", { type: "file", multiple, title: "" });
  // The input covers the zone, so the browser itself takes the drop.
  const zone = h("label", "drop", input, words);
  input.ondragenter = () => zone.classList.add("over");
  input.ondragleave = input.ondrop = () => zone.classList.remove("over");
  input.onchange = () => {
    take([...(input.files ?? [])]);
    input.value = "";
  };
  return zone;
}

/**
 * @param {Map<string, File>} files by role; changed in place
 * @param {() => void} changed
 */
export function fileChooser(files, changed) {
  const list = h("ul", "files");
  const update = () => {
    fill(
      list,
      ROLES.map(([role]) => entry(role, files.get(role))),
    );
    changed();
  };
  /** @type {(role: string, file?: File) => Child} */
  const entry = (role, file) => {
    if (!file) return null;
    const roles = select({ "aria-label": `What ${file.name} holds` }, ROLES, role);
    roles.onchange = () => {
      const displaced = files.get(roles.value);
      files.set(roles.value, file);
      if (displaced) files.set(role, displaced);
      else files.delete(role);
      update();
    };
    const remove = () => {
      files.delete(role);
      update();
    };
    return h(
      "li",
      {},
      h(
        "span",
        {},
        file.name,
        " ",
        h("span", "muted unbroken", `${d3.format(".2~s")(file.size)}B`.replace(/[kMG]?B/, " $&")),
      ),
      roles,
      h("button", { class: "button", type: "button", onclick: remove, "aria-label": `Remove ${file.name}` }, "✕"),
    );
  };
  const words = [
    h("strong", {}, "Drop your cases and a map here, or click to choose"),
    h(
      "span",
      {},
      "Cases: CSV or Excel as downloaded, with a row for each case, or with counts. Populations may be apart",
    ),
    h("span", {}, "Map: GeoJSON, TopoJSON, GeoPackage, a zipped shapefile, or neighbours from GeoDa, INLA or WinBUGS"),
  ];
  const zone = dropZone(words, true, (chosen) => {
    for (const file of chosen) files.set(guessRole(file.name, files), file);
    // A table of cases and populations together may have either word in its name.
    const only = files.get("population_file");
    if (only && chosen.includes(only) && !files.has("table") && !/\.pop$/i.test(only.name)) {
      files.set("table", only);
      files.delete("population_file");
    }
    update();
  });
  return h("div", "chooser", zone, list);
}
