// Helpers for the report and the page. Text enters a document only as text nodes, never as markup.
"use strict";

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) {
    throw new Error(`The document has no #${id}.`);
  }
  return element;
}

/** @param {string} id */
function inputById(id) {
  return /** @type {HTMLInputElement} */ (byId(id));
}

/** @param {string} id */
function selectById(id) {
  return /** @type {HTMLSelectElement} */ (byId(id));
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {(Node | string)[]} children
 */
function make(tag, className, ...children) {
  const element = document.createElement(tag);
  if (className) {
    element.className = className;
  }
  element.append(...children);
  return element;
}

/**
 * @template {HTMLElement} Made
 * @param {Made} element
 * @param {Record<string, string>} attributes
 */
function withAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, value);
  }
  return element;
}

/**
 * @template {HTMLElement} Made
 * @param {string} id
 * @param {Made} element
 */
function withId(id, element) {
  return withAttributes(element, { id });
}

/**
 * @param {(Node | string)[]} head
 * @param {(Node | string)[][]} rows
 * @param {(column: number) => string} classOf
 */
function makeTable(head, rows, classOf = () => "") {
  const rowOf = (/** @type {"th" | "td"} */ tag, /** @type {(Node | string)[]} */ cells) =>
    make("tr", "", ...cells.map((cell, at) => make(tag, classOf(at), cell)));
  const body = make("tbody", "");
  rows.forEach((cells) => body.append(rowOf("td", cells)));
  return make("table", "", make("thead", "", rowOf("th", head)), body);
}

/**
 * A user's text, set apart so that a right-to-left script cannot reorder what is beside it.
 * @param {string} text
 */
function userText(text) {
  return make("bdi", "", text);
}

/**
 * @param {string} className
 * @param {Node | string} label
 * @param {() => void} onClick
 */
function makeButton(className, label, onClick) {
  const button = make("button", className, label);
  button.type = "button";
  button.addEventListener("click", onClick);
  return button;
}

/**
 * The choice stays, if it is still on offer.
 * @param {HTMLSelectElement} select
 * @param {[value: string, label: string][]} options
 */
function setOptions(select, options) {
  const chosen = select.value;
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
  if (options.some(([value]) => value === chosen)) {
    select.value = chosen;
  }
}

/** @param {number | bigint | string} count */
function formatCount(count) {
  return String(count).replace(/^\d+(?=\.|$)/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

/**
 * @param {number | bigint | string} count
 * @param {string} one
 * @param {string} many
 */
function counted(count, one, many) {
  return `${formatCount(count)} ${String(count) === "1" ? one : many}`;
}

/**
 * Exact text such as "1,250.5" or "1/3", as a number to draw or sort by.
 * @param {string} exact
 */
function numberOf(exact) {
  const [above, below = "1"] = exact.replace(/,/g, "").split("/");
  return Number(above) / Number(below);
}

/**
 * The exact sum of decimals, which may have signs and thousands marks. Empty if one is a fraction.
 * @param {string[]} terms
 */
function sumOf(terms) {
  const parts = terms.map((term) => term.replace(/,/g, "").split("."));
  if (parts.some((part) => !/^-?\d+$/.test(part.join("")))) {
    return "";
  }
  const places = parts.reduce((most, [, decimals = ""]) => Math.max(most, decimals.length), 0);
  const sum = parts.reduce((all, [whole, rest = ""]) => all + BigInt(whole + rest.padEnd(places, "0")), 0n);
  const digits = String(sum < 0 ? -sum : sum).padStart(places + 1, "0");
  const point = digits.length - places;
  const decimals = `.${digits.slice(point)}`.replace(/\.?0*$/, "");
  return (sum < 0 ? "-" : "") + formatCount(digits.slice(0, point)) + decimals;
}
