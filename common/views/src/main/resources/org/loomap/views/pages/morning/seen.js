// What a reader has seen is kept by the service: under their name, or without sign-in under this browser's id.
import { get, send, withQuery } from "../api.js";

const KEY = "loomap-reader";

/** Browsers that keep nothing are all one reader. */
function browserId() {
  try {
    const id = localStorage.getItem(KEY) ?? crypto.getRandomValues(new Uint32Array(4)).join("");
    localStorage.setItem(KEY, id);
    return id;
  } catch {
    return undefined;
  }
}

/**
 * @param {string} [study] else all
 * @returns {Promise<Morning>}
 */
export function loadMorning(study) {
  return get("/morning", { study, browser: browserId() });
}

/** @param {string[]} entries the last of each outbreak's thread, as it was shown */
export async function markSeen(entries) {
  await send("POST", withQuery("/morning/seen", { browser: browserId() }), { entries });
}
