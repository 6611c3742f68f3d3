// Errors beside their causes, in the form's own words.
"use strict";

/**
 * Where a message names a flag, it names the form's field for it instead. Quoted text is the user's.
 * @param {string} message
 */
function inFormWords(message) {
  return message.replace(/"(?:[^"\\]|\\.)*"|(?<![\w-])--([a-z-]+)(?: ROLE=COLUMN)?/g, (found, name) => {
    const words = name && (RULE_KINDS[name]?.words || LABELS[name]?.[0]);
    return words ? `“${words}”` : found;
  });
}

function clearErrors() {
  document.querySelectorAll(".error").forEach((error) => error.remove());
  for (const control of document.querySelectorAll("[aria-invalid]")) {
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
      /^(row|the|there|an?|no|order|column|batch) /,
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
  for (
    let folded = control.closest("details");
    folded;
    folded = folded.parentElement?.closest("details") || null
  ) {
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
  const control = rules.blamed(fault) || controlFor(fault.flag || "");
  if (["vessels", "vessel-column"].includes(fault.flag || "") || fault.file === TYPED_FLEET) {
    showErrorAt(fault.message, byId("vessel-table"));
  } else if (control && control.type !== "checkbox" && !control.closest("[hidden]")) {
    showErrorAt(fault.message, control);
  } else {
    showError(fault.message, byId(fault.row && fault.flag !== "lock" ? "book-error" : otherwise));
  }
}
