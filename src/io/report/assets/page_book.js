// The order book on the page: taking a file or the example, and its preview.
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
  /** @param {Rules} rules */
  constructor(rules) {
    this.rules = rules;
    this.key = "";
    /** @type {Preview | null} */
    this.preview = null;
    // Counts what was asked, so that a slow answer cannot replace a newer one.
    this.asked = 0;
  }

  /**
   * What was typed for one file stays for the next, which is often the same file mended.
   * @param {string} name
   * @param {string} key
   */
  async take(name, key) {
    this.key = key;
    this.show(null);
    byId("drop").classList.add("taken");
    byId("book-name").replaceChildren(userText(name));
    byId("book-note").textContent = "Reading…";
    selectFor("sheet").replaceChildren();
    await this.read();
  }

  async read() {
    const asked = ++this.asked;
    try {
      const preview = await requestJson(`books/${this.key}/preview`, flagsOf(controls("[data-reads]")));
      if (asked === this.asked) {
        clearErrors();
        this.show(preview);
      }
    } catch (fault) {
      this.fail(asked, fault);
    }
  }

  /**
   * @param {number} asked
   * @param {unknown} fault
   */
  fail(asked, fault) {
    if (asked === this.asked) {
      this.show(null);
      showFault(fault, this.rules, "book-error");
    }
  }

  /** @param {Preview | null} preview */
  show(preview) {
    this.preview = preview;
    byId("book").hidden = this.key === "";
    byId("columns").hidden = !preview && selectFor("sheet").length < 2;
    byId("book-note").textContent = preview ? counted(preview.count, "row", "rows") : "Not read";
    if (preview) {
      byId("settings").hidden = false;
      this.offer(preview);
    }
    this.drawTable();
  }

  /** @param {Preview} preview */
  offer({ sheets, sheet, columns, id, quantity }) {
    setOptions(
      selectFor("sheet"),
      sheets.map((name) => [name, name]),
    );
    selectFor("sheet").value = sheet;
    byId("sheet-field").hidden = sheets.length < 2;
    for (const [flag, none] of [
      ["id", id ? `Detected: ${id}` : "Row numbers"],
      ["quantity", quantity ? `Detected: ${quantity}` : "Choose a column"],
      ["whole-if", "No column"],
      ["together", "No column"],
      ["vessel-among", "No column"],
      ["number-by", "No column"],
      ["units", "No column"],
    ]) {
      const select = selectFor(flag);
      const kept =
        select.value.split(",").every((part) => columns.some(([name]) => name === part)) ||
        columns.some(([name]) => name === select.value) ||
        !["id", "quantity"].includes(flag);
      offerColumns(select, columns, none, kept ? select.value : "");
    }
    this.rules.offer(columns);
  }

  /** Leaves out a doubt that the user has settled. */
  drawWarnings() {
    const settled = ["id", "quantity"].filter((flag) => selectFor(flag).value);
    byId("book-warnings").replaceChildren(
      ...(this.preview ? this.preview.warnings : [])
        .filter((warning) => !settled.some((flag) => warning.endsWith(`name one with --${flag}`)))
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
      [selectFor("id").value || id, "order id"],
      [selectFor("quantity").value || quantity, "quantity"],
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
              ...(understood[line][at] === row[at] ? [] : [make("small", "", " from ", userText(row[at]))]),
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
