// Which page a study's address opens: that of its task, or of the task of the analysis that the address names.
import { currentRoute } from "../../core/route.js";
import { get } from "../api.js";
import { studyPage } from "../study/page.js";
import { watchPage } from "./page.js";

async function isWatched() {
  const { analysis } = currentRoute();
  const path = analysis ? `/analyses/${encodeURIComponent(analysis)}` : location.pathname;
  return (await get(path)).options.task === "detect";
}

/** @param {HTMLElement} main */
export async function studyOrWatchPage(main) {
  const watched = await isWatched();
  let named = currentRoute().analysis;
  addEventListener("hashchange", async () => {
    if (named === currentRoute().analysis) return;
    named = currentRoute().analysis;
    if ((await isWatched().catch(() => watched)) !== watched) location.reload();
  });
  await (watched ? watchPage : studyPage)(main);
}
