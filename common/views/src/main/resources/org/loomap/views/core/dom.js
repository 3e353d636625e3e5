// Elements are built only here, and a string only ever becomes a text node or an attribute's value.

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} tag
 * @param {string | Record<string, unknown>} attributes the class, or attributes and listeners such as `onclick`
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[K]}
 */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  const given = typeof attributes === "string" ? { class: attributes || null } : attributes;
  for (const [name, value] of Object.entries(given)) {
    if (typeof value === "function") {
      element.addEventListener(name.slice(2), (event) => value(event));
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? "" : String(value));
    }
  }
  return fill(element, children);
}

/**
 * Replaces an element's children.
 * @template {Element} E
 * @param {E} element
 * @param {Child[]} children
 */
export function fill(element, ...children) {
  // Taking an element out and putting it back would lose its scroll positions.
  if (children.length === 1 && element.childNodes.length === 1 && children[0] === element.firstChild) return element;
  const fragment = new DocumentFragment();
  /** @param {Child} child */
  const add = (child) => {
    if (Array.isArray(child)) child.forEach(add);
    else if (child != null && child !== false) fragment.append(child instanceof Node ? child : String(child));
  };
  add(children);
  element.replaceChildren(fragment);
  return element;
}

/** @param {string} id */
export function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no element ${id}.`);
  return element;
}

/** @param {string} colour */
export function swatch(colour) {
  const element = h("span", "swatch");
  element.style.background = colour;
  return element;
}

/** @type {WeakMap<Element, () => void>} */
const redraws = new WeakMap();

/**
 * Calls back whenever a visible element's width has changed.
 * @param {Element} element
 * @param {(width: number) => void} draw
 */
export function onWidth(element, draw) {
  let drawn = 0;
  const redraw = () => {
    const width = element.clientWidth;
    if (width > 0 && width !== drawn) draw((drawn = width));
  };
  redraws.set(element, redraw);
  // Drawing changes heights, which an observer may not do within its own frame.
  new ResizeObserver(() => requestAnimationFrame(redraw)).observe(element);
}

/**
 * Draws what waits for its width, since printing waits for no further frame.
 * @param {Element} within
 */
export function drawNow(within) {
  for (const element of within.querySelectorAll("*")) redraws.get(element)?.();
}

/** @param {string} base64 */
export function bytes(base64) {
  const text = atob(base64);
  const array = new Uint8Array(text.length);
  for (let k = 0; k < text.length; k++) array[k] = text.charCodeAt(k);
  return array.buffer;
}
