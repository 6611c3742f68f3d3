// The vessels on the page: a small table to type in, or a file.
"use strict";

const VESSEL_COLUMNS = ["vessel", "capacity", "cost", "count", "min fill"];

class Vessels {
  /** @param {Rules} rules Those that name a column of the vessels add it to the table. */
  constructor(rules) {
    this.rules = rules;
    /** @type {Record<string, string>[]} */
    this.rows = [];
    this.choice = new FileChoice("Take them from a file");
    this.drawn = "";
    this.typed = { text: "", file: new File([], "") };
    byId("vessel-file").append(this.choice.element);
    byId("add-vessel").addEventListener("click", () => {
      this.choice.set("");
      this.change([...this.rows, {}]);
      byId("vessel-table").querySelector("tbody tr:last-child")?.querySelector("input")?.focus();
    });
    byId("form").addEventListener("input", () => this.draw());
  }

  columns() {
    const dates = selectFor("vessel-when").value.trim() ? ["date"] : [];
    return [...new Set([...VESSEL_COLUMNS, ...dates, ...this.rules.columnsOf(["limit", "vessel-for"])])];
  }

  filled() {
    return this.choice.name ? [] : this.rows.filter((row) => Object.values(row).some((cell) => cell.trim()));
  }

  isUsed() {
    return this.choice.name !== "" || this.filled().length > 0;
  }

  /** The chosen file, or the table as one. */
  file() {
    if (this.filled().length === 0) {
      return this.choice.file;
    }
    const columns = this.columns();
    const text = [columns, ...this.filled().map((row) => columns.map((name) => row[name] || ""))]
      .map((cells) => cells.map((cell) => `"${cell.replace(/"/g, '""')}"`).join(",") + "\n")
      .join("");
    if (text !== this.typed.text) {
      this.typed = { text, file: new File([text], "vessels.csv") };
    }
    return this.typed.file;
  }

  /**
   * @param {string} name Of a file that settings name, or empty.
   * @param {Record<string, string>[]} rows
   */
  fill(name, rows) {
    this.choice.set(rows.length > 0 ? "" : name);
    this.rows = rows;
    this.drawn = "";
    this.draw();
    /** @type {HTMLDetailsElement} */ (byId("fleet")).open = this.isUsed();
  }

  /** @param {Record<string, string>[]} rows */
  change(rows) {
    this.rows = rows;
    byId("form").dispatchEvent(new Event("input"));
  }

  draw() {
    controls("[name=capacity]")[0].disabled = this.isUsed();
    const columns = this.columns();
    const state = JSON.stringify([columns, this.rows.length, this.choice.name]);
    if (state === this.drawn) {
      return;
    }
    this.drawn = state;
    const rows = this.rows.map((row, at) =>
      make(
        "tr",
        "",
        ...columns.map((name) => make("td", "", this.drawCell(row, name, at))),
        make(
          "td",
          "",
          makeButton("link", "Remove", () => this.change(this.rows.filter((other) => other !== row))),
        ),
      ),
    );
    const head = make("tr", "", ...columns.map((name) => make("th", "", userText(name))), make("td", ""));
    const table =
      rows.length > 0 ? [make("table", "", make("thead", "", head), make("tbody", "", ...rows))] : [];
    byId("vessel-table").replaceChildren(
      ...(this.choice.name
        ? [
            makeButton("link", `Plan without ${this.choice.name}`, () => {
              this.choice.set("");
              this.change(this.rows);
            }),
          ]
        : table),
    );
  }

  /**
   * @param {Record<string, string>} row
   * @param {string} name
   * @param {number} at
   */
  drawCell(row, name, at) {
    const cell = make("input", "");
    cell.value = row[name] || "";
    cell.setAttribute("aria-label", `${name} of vessel ${at + 1}`);
    cell.addEventListener("input", () => {
      row[name] = cell.value;
    });
    return cell;
  }
}
