// Which page a study's address opens: that of its task, or of the task of the analysis that the address names.
import { currentRoute } from "../../core/route.js";
import { get } from "../api.js";
import { outbreakHref } from "../outbreak/open.js";
import { studyPage } from "../study/page.js";
import { watchPage } from "./page.js";

async function isWatched() {
  const { analysis } = currentRoute();
  const path = analysis ? `/analyses/${encodeURIComponent(analysis)}` : location.pathname;
  return (await get(path)).options.task === "detect";
}

/** Release 0.2.0 mailed an outbreak's address as a fragment of its study's. */
function leavesForOutbreak() {
  const { outbreak } = currentRoute();
  if (outbreak) location.replace(outbreakHref(outbreak));
  return Boolean(outbreak);
}

/** @param {HTMLElement} main */
export async function studyOrWatchPage(main) {
  if (leavesForOutbreak()) return;
  const watched = await isWatched();
  let named = currentRoute().analysis;
  addEventListener("hashchange", async () => {
    if (leavesForOutbreak() || named === currentRoute().analysis) return;
    named = currentRoute().analysis;
    if ((await isWatched().catch(() => watched)) !== watched) location.reload();
  });
  await (watched ? watchPage : studyPage)(main);
}
