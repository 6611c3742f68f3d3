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
    if (text && !control.disabled) {
      flags[control.name] = text.split(/\s*\n\s*/);
    }
  }
  return flags;
}

/** @param {Flags} flags */
function fillControls(flags) {
  for (const control of controls()) {
    const text = (flags[control.name] || []).join("\n");
    if (isTick(control)) {
      control.checked = text === "true";
      continue;
    }
    // The book that has this column may come later.
    if (control instanceof HTMLSelectElement && ![...control.options].some(({ value }) => value === text)) {
      control.append(new Option(text, text));
    }
    control.value = text;
  }
}

/** @type {Record<string, string>} */
const FLAG_WORDS = {
  vessels: "Several batch sizes",
  compact: "list identical batches once",
  lock: "Lock batches",
  made: "Batches that are made",
};

/**
 * Where a message names a flag, it names the form's field for it instead. Quoted text is the user's.
 * @param {string} message
 */
function inFormWords(message) {
  return message.replace(/"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z-]+)/g, (found, name) => {
    const label = name && selectFor(name)?.closest("label");
    const text = label && [...label.childNodes].find((node) => node instanceof Text && node.data.trim());
    const words = name && (text?.textContent?.trim() || RULE_KINDS[name]?.words || FLAG_WORDS[name]);
    return words ? `“${words}”` : found;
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
  const error = make(
    "p",
    "error",
    inFormWords(message).replace(
      /^(row|the|an?|no|order|column) /,
      (word) => word[0].toUpperCase() + word.slice(1),
    ),
  );
  error.id = "error";
  error.setAttribute("role", "alert");
  place.append(error);
  error.scrollIntoView({ block: "nearest" });
}

/**
 * @param {string} message
 * @param {HTMLElement} control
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
  if (fault.flag === "vessels" || fault.message.startsWith("vessels.csv")) {
    showErrorAt(fault.message, byId("vessel-table"));
  } else if (control && !isTick(control) && !control.closest("[hidden]")) {
    showErrorAt(fault.message, control);
  } else {
    showError(fault.message, byId(fault.row ? "book-error" : otherwise));
  }
}
