// The order book on the page: its preview.
"use strict";

/**
 * @typedef {object} Preview
 * @property {string[]} sheets
 * @property {string} sheet
 * @property {BookColumn[]} columns
 * @property {string} id
 * @property {string} quantity
 * @property {number} count
 * @property {string[][]} rows
 * @property {string[][]} understood
 * @property {[row: number, reason: string, cells: string[]][]} left_out
 * @property {string[]} warnings
 * @property {Record<string, any>} facts What `lotpack inspect --json` prints.
 */

const PREVIEW_ROWS = 5;
/** @type {Record<string, string>} */
const MARK_WORDS = {
  ",": "comma",
  ";": "semicolon",
  "\t": "tab",
  "|": "bar",
  ".": "point",
  dmy: "day, month, year",
  mdy: "month, day, year",
  ymd: "year, month, day",
};
const KIND_WORDS = { text: "text", number: "numbers", time: "dates" };

class Book {
  /** @param {SettingsForm} form */
  constructor(form) {
    this.form = form;
    /** @type {Preview | null} */
    this.preview = null;
  }

  /**
   * Throws a Fault if the week's book cannot be read.
   * @param {Week} week
   */
  async read({ orders, settings }) {
    byId("book").hidden = !orders;
    byId("drop").classList.toggle("taken", orders !== null);
    byId("book-name").replaceChildren(
      orders ? userText(orders.name) : "Drop a CSV file or a workbook (xlsx, xls, ods) here",
    );
    byId("book-note").textContent = orders
      ? "Reading…"
      : "One row for each order, with its quantity. Or drop a saved week, settings or a plan.";
    this.preview = null;
    try {
      if (orders) {
        this.preview = await ask("preview", { orders, settings: this.form.readingFlags(settings) });
      }
    } finally {
      if (orders) {
        byId("book-note").textContent = this.preview
          ? counted(this.preview.count, "row", "rows")
          : "Not read";
      }
      if (this.preview) {
        this.form.offer(this.preview);
      }
      this.drawTable();
    }
  }

  columnNames() {
    return JSON.stringify(this.preview?.columns.map(([name]) => name));
  }

  /** Leaves out a doubt that the user has settled. */
  drawWarnings() {
    const settled = ["id", "quantity"].filter((flag) => controlFor(flag)?.value);
    byId("book-warnings").replaceChildren(
      ...(this.preview ? this.preview.warnings : [])
        .filter((warning) => !settled.some((flag) => new RegExp(`--${flag}( names|$)`).test(warning)))
        .map((warning) => make("li", "", inFormWords(warning))),
    );
  }

  /** @param {Preview} preview */
  drawFacts({ facts }) {
    const found = [
      ["Encoding", "encoding"],
      ["Between cells", "separator"],
      ["Decimal mark", "decimal"],
      ["Dates", "date_order"],
      ["Header row", "header_row"],
      ["Unit", "unit"],
    ].filter(([, key]) => facts[key]);
    byId("book-facts").textContent = found
      .map(([label, key]) => `${label}: ${MARK_WORDS[facts[key]] || facts[key]}.`)
      .join(" ");
  }

  drawTable() {
    this.drawWarnings();
    byId("left-out").hidden = !this.preview || this.preview.left_out.length === 0;
    if (!this.preview) {
      byId("preview").replaceChildren();
      byId("book-facts").textContent = "";
      return;
    }
    this.drawFacts(this.preview);
    const { columns, rows, understood, id, quantity, facts, left_out: leftOut } = this.preview;
    const roles = new Map([
      ...this.form.ids.chosen(id).map((name) => /** @type {[string, string]} */ ([name, "order id"])),
      [controlFor("quantity")?.value || quantity, "quantity"],
    ]);
    const role = (/** @type {number} */ at) => (columns[at][0] && roles.get(columns[at][0])) || "";
    // A wide export would hide the two columns that matter most.
    const places = columns.map((_, at) => at).sort((a, b) => Number(role(b) !== "") - Number(role(a) !== ""));
    const cellsOf = (/** @type {"th" | "td"} */ tag, /** @type {(at: number) => Node[]} */ draw) =>
      places.map((at) => make(tag, role(at) && "used", ...draw(at)));
    const tableOf = (/** @type {Node[]} */ head, /** @type {Node[][]} */ body) =>
      make(
        "table",
        "",
        make("thead", "", make("tr", "", ...head)),
        make("tbody", "", ...body.map((cells) => make("tr", "", ...cells))),
      );

    byId("preview").replaceChildren(
      tableOf(
        cellsOf("th", (at) => [
          userText(columns[at][0]),
          make(
            "small",
            "",
            role(at) || `${KIND_WORDS[columns[at][1]]}, ${formatCount(columns[at][2])} different`,
          ),
        ]),
        rows
          .slice(0, PREVIEW_ROWS)
          .map((row, line) =>
            cellsOf("td", (at) => [
              userText(understood[line][at]),
              ...([row[at], row[at].replace(/\.0*$/, "")].includes(understood[line][at])
                ? []
                : [make("small", "", " from ", userText(row[at]))]),
            ]),
          ),
      ),
    );

    const { totals = 0, titles = 0, other_table: others = 0, filtered = 0, skipped = 0 } = facts.rows || {};
    const count = Math.max(leftOut.length, totals + titles + others + filtered + skipped);
    byId("left-out").children[0].textContent = `${counted(count, "row is", "rows are")} left out`;
    byId("left-out-rows").replaceChildren(
      tableOf(
        [make("th", "", "Row"), make("th", "", "Why"), ...cellsOf("th", (at) => [userText(columns[at][0])])],
        leftOut.map(([row, reason, cells]) => [
          make("td", "", String(row)),
          make("td", "reason", inFormWords(reason)),
          ...cellsOf("td", (at) => [userText(cells[at])]),
        ]),
      ),
    );
  }
}
