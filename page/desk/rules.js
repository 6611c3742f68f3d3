// The rows of rules. Each is a flag of the command, with its columns picked from lists.
"use strict";

/** @typedef {[name: string, kind: "text" | "number" | "time", distinct: number]} BookColumn */

/**
 * Each flag's words, and what it needs: a column, a limit, a second column or a file.
 * @type {Record<string, {words: string, needs: string[], hint?: string}>}
 */
const RULE_KINDS = {
  same: { words: "must be the same", needs: ["column"] },
  within: { words: "may differ by at most", needs: ["column", "limit"], hint: "Such as 100" },
  overlap: { words: "starts a range that must overlap", needs: ["column", "high"] },
  limit: {
    words: "adds up to at most",
    needs: ["column", "limit"],
    hint: "Such as 82; or as in the vessels",
  },
  distinct: { words: "has at most so many values", needs: ["column", "limit"], hint: "Such as 3" },
  allow: { words: "may mix as a file lists", needs: ["column", "file"] },
  pairs: { words: "only the orders paired in a file", needs: ["file"] },
  conflicts: { words: "never the orders paired in a file", needs: ["file"] },
  "vessel-for": { words: "decides the vessel", needs: ["column"] },
  "cost-per": { words: "costs, for each further value", needs: ["column", "limit"], hint: "Such as 45" },
  "whole-if": { words: "marks orders that are never cut", needs: ["column"] },
  "prefer-together": { words: "should have few values in a batch", needs: ["column"] },
  show: { words: "is only shown in the plan", needs: ["column"] },
};

/**
 * Offers the columns. A choice that is not among them stays, for the solver to say what is wrong.
 * @param {HTMLSelectElement} select
 * @param {BookColumn[]} columns
 * @param {string} none The label of the empty choice.
 * @param {string} chosen
 */
function offerColumns(select, columns, none, chosen = select.value) {
  const names = new Set(["", ...columns.map(([name]) => name), chosen]);
  setOptions(
    select,
    [...names].map((name) => [name, name || none]),
  );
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
    this.file = new FileChoice("Choose its file");
    this.file.forget.remove();
    setOptions(
      this.kind,
      Object.entries(RULE_KINDS).map(([flag, { words }]) => [flag, words]),
    );
    this.columnField = make("label", "", "Column", this.column);
    this.limitField = make("label", "", make("span", ""), this.limit);
    this.highField = make("label", "", "Range ends at", this.high);
    this.element = make(
      "li",
      "field",
      this.columnField,
      make("label", "", "Rule", this.kind),
      this.limitField,
      this.highField,
      this.file.element,
      makeButton("link", "Remove", () => onRemove(this)),
    );
    this.element.addEventListener("input", () => this.refresh());
  }

  /** @param {string} part */
  needs(part) {
    return RULE_KINDS[this.kind.value].needs.includes(part);
  }

  /**
   * @param {BookColumn[]} columns
   * @param {string} [chosen]
   * @param {string} [high]
   */
  offer(columns, chosen, high) {
    this.columns = columns;
    offerColumns(this.column, columns, "Choose a column", chosen);
    offerColumns(
      this.high,
      columns.filter(([, kind]) => kind !== "text"),
      "Choose a column",
      high,
    );
    this.refresh();
  }

  refresh() {
    const isTime = this.columns.some(([name, kind]) => name === this.column.value && kind === "time");
    this.limit.placeholder = isTime ? "Such as 7d or 4h" : RULE_KINDS[this.kind.value].hint || "";
    this.limitField.children[0].textContent = this.kind.value === "cost-per" ? "Price" : "Limit";
    this.columnField.hidden = !this.needs("column");
    this.limitField.hidden = !this.needs("limit");
    this.highField.hidden = !this.needs("high");
    this.file.element.hidden = !this.needs("file");
  }

  /** The first control that shows and is still empty. Vessels may bring their own limits. */
  gap() {
    const empty = (/** @type {Control} */ control) => control.value.trim() === "" && control;
    return (
      (this.needs("column") && empty(this.column)) ||
      (this.needs("limit") && this.kind.value !== "limit" && empty(this.limit)) ||
      (this.needs("high") && empty(this.high)) ||
      (this.needs("file") && !this.file.file && this.file.button)
    );
  }

  /** @param {string} file The key of its file. */
  text(file = this.file.name) {
    const rest = this.needs("file") ? file : this.needs("limit") ? this.limit.value.trim() : "";
    if (!this.needs("column")) {
      return rest;
    }
    return this.column.value + (this.needs("high") ? `:${this.high.value}` : rest && `=${rest}`);
  }

  /**
   * @param {string} kind
   * @param {string} text As `text` gives it.
   * @param {Record<string, BookFile>} lists
   */
  fill(kind, text, lists) {
    this.kind.value = kind;
    const mark = this.needs("high")
      ? text.indexOf(":")
      : this.needs("limit")
        ? text.lastIndexOf("=")
        : this.needs("file")
          ? text.indexOf("=")
          : -1;
    const [column, rest] = !this.needs("column")
      ? ["", text]
      : mark < 0
        ? [text, ""]
        : [text.slice(0, mark), text.slice(mark + 1)];
    this.limit.value = this.needs("limit") ? rest : "";
    this.file.takeFrom(this.needs("file") ? rest : "", lists);
    this.offer(this.columns, column, this.needs("high") ? rest : "");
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
      announce(byId("rules"));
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
   * @param {Flags} flags
   * @param {Record<string, BookFile>} lists
   */
  fill(flags, lists) {
    this.keep([]);
    for (const kind of Object.keys(RULE_KINDS)) {
      for (const text of flags[kind] || []) {
        this.add().fill(kind, text, lists);
      }
    }
  }

  /**
   * @param {Flags} flags
   * @param {Record<string, BookFile>} lists
   */
  addTo(flags, lists) {
    for (const row of this.rows) {
      const text = row.text(row.needs("file") ? row.file.addTo(lists) : "");
      if (text && !(row.needs("column") && row.column.value === "")) {
        flags[row.kind.value] = [...(flags[row.kind.value] || []), text];
      }
    }
  }

  /** @param {string[]} kinds */
  columnsOf(kinds) {
    return this.rows
      .filter((row) => kinds.includes(row.kind.value) && row.column.value)
      .map((row) => row.column.value);
  }

  /**
   * The control of the rule that a fault is about, if that can be told.
   * @param {Fault} fault
   */
  blamed(fault) {
    const rows = this.rows.filter((row) => row.kind.value === fault.flag);
    const row =
      rows.find((rule) => fault.message.includes(`"${rule.text()}"`)) ||
      rows.find(({ column, high }) => fault.column && [column.value, high.value].includes(fault.column)) ||
      (rows.length === 1 ? rows[0] : rows.find(({ column }) => fault.message.includes(column.value)));
    const known = row && this.columns.some(([name]) => name === row.column.value);
    return row && (known && !row.limitField.hidden ? row.limit : row.column);
  }
}
