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
 * @property {string[]} warnings
 */

const PREVIEW_ROWS = 5;
const KIND_WORDS = { text: "text", number: "numbers", time: "dates" };

class Book {
  /** @param {Rules} rules */
  constructor(rules) {
    this.rules = rules;
    this.key = "";
    this.isExample = false;
    /** @type {Preview | null} */
    this.preview = null;
    // Counts what was asked, so that a slow answer cannot replace a newer one.
    this.asked = 0;
  }

  /** @param {File} file */
  async takeFile(file) {
    await this.take(file.name, async () => {
      const limits = await requestJson("limits");
      if (file.size > limits.upload) {
        throw new Fault({ message: limits.refusal });
      }
      await file.slice(0, 1).arrayBuffer().catch(() => {
        throw new Fault({ message: "This cannot be opened as a file. Choose a CSV file or a workbook." });
      });
      return requestJson(`books?name=${encodeURIComponent(file.name)}`, file);
    });
  }

  async takeExample() {
    await this.take("The example: a made-up steel mill", () => requestJson("example", {}));
  }

  /**
   * What was typed for one file stays for the next, which is often the same file mended.
   * @param {string} name
   * @param {() => Promise<{book: string, flags?: Flags}>} send
   */
  async take(name, send) {
    const asked = ++this.asked;
    clearErrors();
    this.key = "";
    this.show(null);
    byId("drop").classList.add("taken");
    byId("book-name").replaceChildren(userText(name));
    byId("book-note").textContent = "Reading…";
    try {
      const { book, flags } = await send();
      if (asked !== this.asked) {
        return;
      }
      if (flags || this.isExample) {
        fillControls(flags || {});
        this.rules.fill(flags || {});
      }
      this.key = book;
      this.isExample = flags !== undefined;
      selectFor("sheet").replaceChildren();
      await this.read();
    } catch (fault) {
      this.fail(asked, fault);
    }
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
    setOptions(selectFor("sheet"), sheets.map((name) => [name, name]));
    selectFor("sheet").value = sheet;
    byId("sheet-field").hidden = sheets.length < 2;
    for (const [flag, none] of [
      ["id", id ? `Detected: ${id}` : "Row numbers"],
      ["quantity", quantity ? `Detected: ${quantity}` : "Choose a column"],
      ["whole-if", "No column"],
    ]) {
      const select = selectFor(flag);
      const kept = columns.some(([name]) => name === select.value);
      offerColumns(select, columns, none, kept ? select.value : "");
    }
    this.rules.offer(columns);
  }

  /** Leaves out a doubt that the user has settled. */
  drawWarnings() {
    const settled = ["id", "quantity"].filter((flag) => selectFor(flag).value);
    byId("book-warnings").replaceChildren(...(this.preview ? this.preview.warnings : [])
      .filter((warning) => !settled.some((flag) => warning.endsWith(`name one with --${flag}`)))
      .map((warning) => make("li", "", inFormWords(warning))));
  }

  drawTable() {
    this.drawWarnings();
    if (!this.preview) {
      byId("preview").replaceChildren();
      return;
    }
    const { columns, rows, id, quantity } = this.preview;
    const roles = new Map([
      [selectFor("id").value || id, "order id"],
      [selectFor("quantity").value || quantity, "quantity"],
    ]);
    const used = columns.map(([name]) => (name && roles.has(name) ? "used" : ""));
    const head = make("tr", "", ...columns.map(([name, kind, distinct], at) =>
      make("th", used[at], userText(name),
        make("small", "", (name && roles.get(name)) ||
          `${KIND_WORDS[kind]}, ${formatCount(distinct)} different`))));
    const body = rows.slice(0, PREVIEW_ROWS).map((row) =>
      make("tr", "", ...row.map((cell, at) => make("td", used[at], userText(cell)))));
    byId("preview").replaceChildren(make("table", "", make("thead", "", head), make("tbody", "", ...body)));
  }
}
