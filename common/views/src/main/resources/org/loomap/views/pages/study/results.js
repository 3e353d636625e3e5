// Fetches an analysis's result and map, and keeps the last few.
import { Geography } from "../../map/geography.js";
import { API, get } from "../api.js";
import { OPTIONS } from "../options.js";

const KEPT = 6;

/** @type {Map<string, Promise<any>>} */
const fetched = new Map();

/**
 * Fetches a path whose answer never changes, and caches it unless it fails.
 * @param {string} path
 */
function once(path) {
  const answer = fetched.get(path) ?? get(path);
  fetched.delete(path);
  fetched.set(path, answer);
  if (fetched.size > KEPT) fetched.delete([...fetched.keys()][0]);
  answer.catch(() => fetched.delete(path));
  return answer;
}

/** @type {{key: string, geography: Promise<Geography>} | undefined} */
let map;

/**
 * The periods of a study share their map, unless an analysis had the files read in another way, or the study has
 * taken a new one.
 * @param {Analysis} analysis
 * @param {Study} study
 */
export function geographyOf({ id, options }, study) {
  const reading = OPTIONS.filter((option) => option.affects_reading).map(({ key }) => options[key]);
  const key = study.maps > 1 ? id : JSON.stringify(reading);
  if (map?.key !== key) {
    map = { key, geography: get(`/analyses/${id}/map`).then((packed) => new Geography(packed)) };
    map.geography.catch(() => (map = undefined));
  }
  return map.geography;
}

/**
 * @param {Analysis} analysis
 * @returns {Promise<Result>}
 */
export async function resultOf({ id, summary }) {
  const path = `/analyses/${id}`;
  const { areas } = await (summary ? once : get)(`${path}/areas`);
  return {
    summary,
    areas,
    figures: () => once(`${path}/figures`),
    downloads: [
      { label: "Report to pass on (HTML)", file: "report.html", href: `${API}${path}/report` },
      { label: "Table (CSV)", file: "areas.csv", href: `${API}${path}/areas?format=csv` },
      { label: "Map data (GeoJSON)", file: "areas.geojson", href: `${API}${path}/areas?format=geojson` },
      { label: "Input and settings (ZIP)", file: "input.zip", href: `${API}${path}/export` },
    ],
  };
}
