// Who is signed in, and the page for signing in. Hiding a control is a courtesy: the service checks every call.
import { byId, fill, h } from "../core/dom.js";
import { notice } from "../core/parts.js";
import { get, send } from "./api.js";
import { actionButton, field, form } from "./forms.js";

const ROLES = ["viewer", "analyst", "admin"];

/** @type {Record<string, string>} */
const ERRORS = {
  "no-role": "You signed in, but your account has no role in loomap. Ask your administrator for one.",
  provider: "Signing in with your organisation did not work. Try again, or ask your administrator.",
};

/** @type {Session} */
let session = { sign_in_required: true, oidc: false, name: null, role: null };

/** @param {Role} role the least that is needed */
export function may(role) {
  return ROLES.indexOf(session.role ?? "") >= ROLES.indexOf(role);
}

/** Null where nobody signs in. */
export function ownName() {
  return session.sign_in_required ? session.name : null;
}

export async function loadSession() {
  session = await get("/session");
  if (may("admin")) {
    const link = h("a", { href: "/audit", "aria-current": location.pathname === "/audit" && "page" }, "Audit");
    document.getElementById("site-links")?.append(link);
  }
  if (session.sign_in_required && session.name !== null) {
    const signOut = actionButton("Sign out", async () => {
      await send("DELETE", "/session");
      location.assign("/sign-in");
    });
    fill(byId("account"), h("span", "muted wide-only", `${session.name} · ${session.role}`), signOut);
  }
}

/** The page that was asked for, if it is one of ours. */
function destination() {
  try {
    const next = new URL(new URLSearchParams(location.search).get("next") ?? "/", location.href);
    // A redirect here keeps the fragment, which the server never sees.
    next.hash ||= location.hash;
    if (next.origin === location.origin && next.pathname !== "/sign-in") return next;
  } catch {
    // Not an address at all.
  }
  return new URL("/", location.href);
}

/** @param {HTMLElement} main */
export function signInPage(main) {
  const next = destination();
  if (session.name !== null) return location.replace(next);
  const error = ERRORS[new URLSearchParams(location.search).get("error") ?? ""];
  const token = h("input", { type: "password", id: "token", required: true, autocomplete: "current-password" });
  const byToken = form("Sign in", [field("Access token", token, "Your administrator issues it.")], async () => {
    await send("POST", "/session", { token: token.value.trim() });
    location.replace(next);
  });
  const organisation = `/auth/oidc?next=${encodeURIComponent(next.pathname + next.hash)}`;
  fill(
    main,
    h(
      "div",
      "sign-in",
      h("h1", "headline", "Sign in"),
      h("p", "muted", "Counts for small areas are sensitive, so this service is not open to all."),
      typeof error === "string" && notice("danger", error),
      session.oidc && h("a", { class: "button primary", href: organisation }, "Sign in with your organisation"),
      session.oidc ? h("details", {}, h("summary", {}, "Use an access token"), byToken) : byToken,
    ),
  );
  token.focus();
}
