// The form as flags, and errors beside their causes. A control's name is its flag.
"use strict";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

/** @param {string} selector */
function controls(selector = "[name]") {
  return /** @type {Control[]} */ ([...byId("form").querySelectorAll(selector)]);
}

/** @param {string} flag */
function selectFor(flag) {
  return /** @type {HTMLSelectElement} */ (controls(`[name="${flag}"]`)[0]);
}

/**
 * @param {Control} control
 * @returns {control is HTMLInputElement & {type: "checkbox"}}
 */
function isTick(control) {
  return control.type === "checkbox";
}

/** @param {Control[]} given */
function flagsOf(given) {
  /** @type {Flags} */
  const flags = {};
  for (const control of given) {
    const text = isTick(control) ? (control.checked ? "true" : "") : control.value.trim();
    if (text) {
      flags[control.name] = text.split(/\s*\n\s*/);
    }
  }
  return flags;
}

/** @param {Flags} flags */
function fillControls(flags) {
  /** @type {HTMLFormElement} */ (byId("form")).reset();
  for (const control of controls().filter(({ name }) => name in flags)) {
    control.value = flags[control.name].join("\n");
  }
}

/**
 * Where a message advises a flag, it names the form's field for it instead.
 * @param {string} message
 */
function inFormWords(message) {
  return message.replace(/(?<=with |\. )--([a-z-]+)/g, (flag, name) => {
    const label = selectFor(name)?.closest("label");
    const words = label && [...label.childNodes].find((node) => node instanceof Text && node.data.trim());
    return words ? `“${words.textContent?.trim()}”` : flag;
  });
}

function clearErrors() {
  document.querySelectorAll(".error").forEach((error) => error.remove());
  for (const control of controls("[aria-invalid]")) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-describedby");
  }
}

/**
 * @param {string} message
 * @param {Element} place
 */
function showError(message, place) {
  clearErrors();
  const error = make("p", "error", inFormWords(message).replace(/^(row|the|an?|no|order|column) /, (word) =>
    word[0].toUpperCase() + word.slice(1)));
  error.id = "error";
  error.setAttribute("role", "alert");
  place.append(error);
  error.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} message
 * @param {Control} control
 */
function showErrorAt(message, control) {
  const folded = control.closest("details");
  if (folded) {
    folded.open = true;
  }
  showError(message, control.closest(".field") || byId("solve-error"));
  control.setAttribute("aria-invalid", "true");
  control.setAttribute("aria-describedby", "error");
  control.focus();
}

/**
 * @param {unknown} fault
 * @param {Rules} rules
 * @param {string} otherwise The id of the place for a fault that no setting or row caused.
 */
function showFault(fault, rules, otherwise) {
  if (!(fault instanceof Fault)) {
    throw fault;
  }
  const control = rules.blamed(fault) || controls().find(({ name }) => name === fault.flag);
  if (control && !isTick(control) && !control.closest("[hidden]")) {
    showErrorAt(fault.message, control);
  } else {
    showError(fault.message, byId(fault.row ? "book-error" : otherwise));
  }
}
