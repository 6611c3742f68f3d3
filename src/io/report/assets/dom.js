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
 * @param {HTMLSelectElement} select
 * @param {[value: string, label: string][]} options
 */
function setOptions(select, options) {
  select.replaceChildren(...options.map(([value, label]) => new Option(label, value)));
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
