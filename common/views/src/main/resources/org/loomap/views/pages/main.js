// Starts the page that the body's data-page attribute names.
import { byId, fill, h } from "../core/dom.js";
import { empty } from "../core/parts.js";
import { alertsPage } from "./alerts.js";
import { auditPage } from "./audit.js";
import { outbreakPage } from "./outbreak/page.js";
import { loadSession, signInPage } from "./session.js";
import { studiesPage } from "./studies.js";
import { newStudyPage } from "./upload/page.js";
import { studyOrWatchPage } from "./watch/choose.js";

/** @type {Record<string, (main: HTMLElement) => void | Promise<void>>} */
const PAGES = {
  studies: studiesPage,
  new: newStudyPage,
  study: studyOrWatchPage,
  outbreak: outbreakPage,
  alerts: alertsPage,
  audit: auditPage,
  "sign-in": signInPage,
};

const main = byId("main");
// A link would replace the fragment, which says what is on show.
byId("skip").onclick = () => main.focus();

loadSession()
  .then(() => PAGES[document.body.dataset.page ?? ""](main))
  .catch((error) => {
    const again = h("button", { class: "button", onclick: () => location.reload() }, "Try again");
    const ways = h("div", "controls", again, h("a", { class: "button", href: "/" }, "All studies"));
    fill(main, empty("This page cannot be shown", h("p", { role: "alert" }, error.message), ways));
  });
