// A field for a flag, made from what the library says of it. A control's name is its flag.
"use strict";

/**
 * @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control
 *
 * @typedef {object} FlagSpec
 * @property {string} name
 * @property {"value" | "toggle" | "path" | "column_and_path"} kind
 * @property {boolean} repeats
 * @property {boolean} reads Whether it says how the order book is read.
 * @property {string} placeholder
 * @property {string} help
 * @property {string} choices
 */

// Their choices are all that there are.
const CLOSED_CHOICES = ["MARK", "ORDER", "M"];

/**
 * @param {string} flag
 * @returns {Control | null}
 */
function controlFor(flag) {
  return byId("form").querySelector(`.field [name="${CSS.escape(flag)}"]`);
}

/**
 * Tells the form that a script has changed it, as typing would.
 * @param {Element} element
 */
function announce(element) {
  ["input", "change"].forEach((type) => element.dispatchEvent(new Event(type, { bubbles: true })));
}

class Field {
  /** @param {FlagSpec} spec */
  constructor(spec) {
    const [label, hint = spec.placeholder] = LABELS[spec.name] || [spec.name];
    this.spec = spec;
    this.isColumn = spec.placeholder === "COL" && !spec.repeats;
    this.choice = spec.kind === "path" ? new FileChoice(label) : null;
    this.control = withAttributes(this.drawControl(hint), { name: spec.name });
    const labelled =
      spec.kind === "toggle"
        ? make("label", "tick", this.control, label)
        : make("label", "", label, this.control);
    this.element = make("div", "field", this.choice ? this.choice.element : labelled);
    this.element.title = spec.help[0].toUpperCase() + spec.help.slice(1);
    if (this.control instanceof HTMLInputElement && spec.choices) {
      const options = spec.choices.split(" ").map((choice) => new Option("", choice));
      this.element.append(withId(`${spec.name}-choices`, make("datalist", "", ...options)));
      this.control.setAttribute("list", `${spec.name}-choices`);
    } else if (this.control instanceof HTMLInputElement && /\bCOL\b/.test(spec.placeholder)) {
      this.control.setAttribute("list", "column-names");
    }
  }

  /**
   * @param {string} hint
   * @returns {Control}
   */
  drawControl(hint) {
    const { name, kind, repeats, placeholder, choices } = this.spec;
    if (kind === "toggle") {
      return withAttributes(make("input", ""), { type: "checkbox" });
    }
    if (CLOSED_CHOICES.includes(placeholder)) {
      const options = choices.split(" ").map((choice) => new Option(CHOICE_WORDS[choice] || choice, choice));
      return make("select", "", new Option(hint, ""), ...options);
    }
    if (this.isColumn || name === "sheet") {
      return make("select", "", new Option("No column", ""));
    }
    return repeats
      ? withAttributes(make("textarea", ""), { rows: "1", placeholder: hint })
      : withAttributes(make("input", ""), { placeholder: hint });
  }

  /**
   * @param {Record<string, BookFile>} lists Gets its file, if it has one.
   * @returns {string[]}
   */
  values(lists) {
    const { control, choice } = this;
    const isTick = control instanceof HTMLInputElement && control.type === "checkbox";
    const text = choice
      ? choice.addTo(lists)
      : isTick
        ? control.checked
          ? "true"
          : ""
        : control.value.trim();
    return text && !control.disabled ? text.split(/\s*\n\s*/) : [];
  }

  /**
   * @param {string[]} values
   * @param {Record<string, BookFile>} lists
   */
  fill(values, lists) {
    const { control, choice } = this;
    const text = values.join("\n");
    if (choice) {
      choice.takeFrom(text, lists);
    } else if (control instanceof HTMLInputElement && control.type === "checkbox") {
      control.checked = text === "true";
    } else {
      // The book that has this column may come later.
      if (control instanceof HTMLSelectElement && ![...control.options].some(({ value }) => value === text)) {
        control.append(new Option(text, text));
      }
      control.value = text;
    }
  }
}

/** The id: one column, or several that name an order together, such as a sales order and its item. */
class IdField extends Field {
  /** @param {FlagSpec} spec */
  constructor(spec) {
    super(spec);
    /** @type {BookColumn[]} */
    this.columns = [];
    this.none = "Row numbers";
    this.further = make("div", "further");
    this.element.append(this.further);
    this.element.addEventListener("input", () => this.draw(this.parts()));
  }

  parts() {
    return [...this.element.querySelectorAll("select")].map(({ value }) => value).filter(Boolean);
  }

  /** @param {string} detected */
  chosen(detected) {
    return this.control.value ? this.parts() : [detected];
  }

  values() {
    return this.control.value ? [this.parts().join(",")] : [];
  }

  /** @param {string[]} values */
  fill(values) {
    this.draw(values);
  }

  /** @param {string[]} names Any of them may join several. */
  draw(names) {
    const isColumn = (/** @type {string} */ text) => this.columns.some(([name]) => name === text);
    const isOne = isColumn(names.join(",")) || this.columns.length === 0;
    const [first = "", ...others] =
      isOne && names.length < 2
        ? names
        : names.flatMap((name) => (isColumn(name) ? [name] : name.split(",")));
    offerColumns(/** @type {HTMLSelectElement} */ (this.control), this.columns, this.none, first);
    const count = first ? others.length + 1 : 0;
    while (this.further.children.length !== count) {
      const place = this.further.children.length + 2;
      if (place - 2 > count) {
        this.further.lastChild?.remove();
      } else {
        this.further.append(
          withAttributes(make("select", ""), { "aria-label": `Column ${place} of the id` }),
        );
      }
    }
    this.further
      .querySelectorAll("select")
      .forEach((select, at) => offerColumns(select, this.columns, "and no further column", others[at] || ""));
  }
}
