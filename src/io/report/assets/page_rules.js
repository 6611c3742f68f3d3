// The rows of compatibility rules. Each is a flag of the command, with its columns picked from lists.
"use strict";

/** @typedef {[name: string, kind: "text" | "number" | "time", distinct: number]} BookColumn */

/** @type {[string, string][]} */
const RULE_KINDS = [
  ["same", "must be the same"],
  ["within", "may differ by at most"],
  ["overlap", "starts a range that must overlap"],
];

/**
 * Offers the columns. A choice that is not among them stays, for the solver to say what is wrong.
 * @param {HTMLSelectElement} select
 * @param {BookColumn[]} columns
 * @param {string} none The label of the empty choice.
 * @param {string} chosen
 */
function offerColumns(select, columns, none, chosen = select.value) {
  const names = new Set(["", ...columns.map(([name]) => name), chosen]);
  setOptions(select, [...names].map((name) => [name, name || none]));
  select.value = chosen;
}

class RuleRow {
  /** @param {(row: RuleRow) => void} onRemove */
  constructor(onRemove) {
    /** @type {BookColumn[]} */
    this.columns = [];
    this.column = make("select", "");
    this.kind = make("select", "");
    this.limit = make("input", "");
    this.high = make("select", "");
    setOptions(this.kind, RULE_KINDS);
    this.limitField = make("label", "", "Limit", this.limit);
    this.highField = make("label", "", "Range ends at", this.high);
    this.element = make("li", "field",
      make("label", "", "Column", this.column),
      make("label", "", "Rule", this.kind),
      this.limitField,
      this.highField,
      makeButton("link", "Remove", () => onRemove(this)));
    this.element.addEventListener("input", () => this.refresh());
  }

  /**
   * @param {BookColumn[]} columns
   * @param {string} [chosen]
   */
  offer(columns, chosen) {
    this.columns = columns;
    offerColumns(this.column, columns, "Choose a column", chosen);
    offerColumns(this.high, columns.filter(([, kind]) => kind !== "text"), "Choose a column");
    this.refresh();
  }

  refresh() {
    const isTime = this.columns.some(([name, kind]) => name === this.column.value && kind === "time");
    this.limit.placeholder = isTime ? "Such as 7d or 4h" : "Such as 100";
    this.limitField.hidden = this.kind.value !== "within";
    this.highField.hidden = this.kind.value !== "overlap";
  }

  /** The first control that shows and is still empty. */
  gap() {
    const second = { within: this.limit, overlap: this.high }[this.kind.value];
    return [this.column, second].find((control) => control && control.value.trim() === "");
  }

  text() {
    const rest = { within: `=${this.limit.value.trim()}`, overlap: `:${this.high.value}` };
    return this.column.value + (rest[/** @type {keyof typeof rest} */ (this.kind.value)] || "");
  }
}

class Rules {
  constructor() {
    /** @type {RuleRow[]} */
    this.rows = [];
    /** @type {BookColumn[]} */
    this.columns = [];
    byId("add-rule").addEventListener("click", () => this.add().column.focus());
  }

  add() {
    const row = new RuleRow(() => {
      this.keep(this.rows.filter((other) => other !== row));
      byId("add-rule").focus();
      byId("form").dispatchEvent(new Event("input"));
    });
    row.offer(this.columns);
    this.keep([...this.rows, row]);
    return row;
  }

  /** @param {RuleRow[]} rows */
  keep(rows) {
    this.rows = rows;
    byId("rules").replaceChildren(...rows.map((row) => row.element));
    byId("no-rules").hidden = rows.length > 0;
  }

  /** @param {BookColumn[]} columns */
  offer(columns) {
    this.columns = columns;
    this.rows.forEach((row) => row.offer(columns));
  }

  /**
   * Takes the example's rules.
   * @param {Flags} flags
   */
  fill(flags) {
    this.keep([]);
    for (const kind of ["same", "within"]) {
      for (const text of flags[kind] || []) {
        const [column, limit = ""] = text.split("=");
        const row = this.add();
        row.kind.value = kind;
        row.limit.value = limit;
        row.offer(this.columns, column);
      }
    }
  }

  /** @param {Flags} flags */
  addTo(flags) {
    for (const row of this.rows) {
      flags[row.kind.value] = [...(flags[row.kind.value] || []), row.text()];
    }
  }

  /**
   * The control of the rule that a fault is about, if that can be told.
   * @param {Fault} fault
   */
  blamed(fault) {
    const rows = this.rows.filter((row) => row.kind.value === fault.flag);
    const row = rows.find((rule) => fault.message.includes(`"${rule.text()}"`)) ||
      rows.find(({ column, high }) => fault.column && [column.value, high.value].includes(fault.column)) ||
      (rows.length === 1 ? rows[0] : rows.find(({ column }) => fault.message.includes(column.value)));
    const known = row && this.columns.some(([name]) => name === row.column.value);
    return row && (known && fault.flag === "within" ? row.limit : row.column);
  }
}
