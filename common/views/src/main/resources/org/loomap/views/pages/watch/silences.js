// The feeds and series that have gone quiet, where "no signal" proves nothing.
import { h } from "../../core/dom.js";
import { get } from "../api.js";

/** @returns {Promise<Silence[]>} */
export async function activeSilences() {
  return (await get("/silences", { active: true, limit: 100 })).items;
}

/** @param {Silence[]} silences */
export function silenceNotices(silences) {
  return silences.map(({ study, study_name, message }) =>
    h("p", "notice warning", h("a", { href: `/studies/${study}` }, study_name), `: ${message}`),
  );
}
