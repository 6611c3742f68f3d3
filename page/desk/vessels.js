// The vessels on the page: a small table to type in, or a file with a column for each role.
"use strict";

const VESSEL_ROLES = ["vessel", "capacity", "cost", "count"];
const TARIFF_ROLES = ["min fill", "cost per quantity", "cost per distance", "minimum cost"];
const TYPED_FLEET = "vessels.csv";

class Vessels {
  /** @param {Rules} rules Those that name a column of the vessels add it to the roles. */
  constructor(rules) {
    this.rules = rules;
    /** @type {Record<string, string>[]} */
    this.rows = [];
    this.choice = new FileChoice("Take them from a file");
    /**
     * The file's column for a role, where the user chose one.
     * @type {Map<string, string>}
     */
    this.chosen = new Map();
    /** @type {{file: BookFile | null, columns: BookColumn[]}} */
    this.seen = { file: null, columns: [] };
    this.drawn = "";
    this.typed = { name: TYPED_FLEET, text: "" };
    byId("vessel-file").append(this.choice.element);
    byId("add-vessel").addEventListener("click", () => {
      this.choice.set("");
      this.change([...this.rows, {}]);
      byId("vessel-table").querySelector("tbody tr:last-child")?.querySelector("input")?.focus();
    });
    byId("download-vessels").addEventListener("click", () => saveFile(this.typedFile()));
    byId("form").addEventListener("input", () => this.draw());
  }

  roles() {
    const dates = controlFor("vessel-when")?.value.trim() ? ["date"] : [];
    const tariff = inputById("tariff").checked ? TARIFF_ROLES : [];
    const ruled = this.rules.columnsOf(["limit", "vessel-for"]);
    return [...new Set([...VESSEL_ROLES, ...tariff, ...dates, ...ruled, ...this.chosen.keys()])];
  }

  filled() {
    const roles = this.roles();
    return (this.choice.name ? [] : this.rows)
      .map((row) => Object.fromEntries(Object.entries(row).filter(([role]) => roles.includes(role))))
      .filter((row) => Object.values(row).some((cell) => cell.trim()));
  }

  isUsed() {
    return this.choice.name !== "" || this.filled().length > 0;
  }

  /** An empty column of a tariff would still make every empty cost 0, so it is left out. */
  typedFile() {
    const rows = this.filled();
    const roles = this.roles().filter(
      (role) => !TARIFF_ROLES.includes(role) || rows.some((row) => row[role]),
    );
    const text = [roles, ...rows.map((row) => roles.map((role) => row[role] || ""))]
      .map((cells) => cells.map((cell) => `"${cell.replace(/"/g, '""')}"`).join(",") + "\n")
      .join("");
    return (this.typed = text === this.typed.text ? this.typed : { name: TYPED_FLEET, text });
  }

  /**
   * @param {Flags} flags
   * @param {Record<string, BookFile>} lists
   */
  addTo(flags, lists) {
    if (this.choice.name) {
      flags.vessels = [this.choice.addTo(lists)];
      if (this.chosen.size > 0) {
        flags["vessel-column"] = [...this.chosen].map((pair) => pair.join("="));
      }
    } else if (this.isUsed()) {
      lists[TYPED_FLEET] = this.typedFile();
      flags.vessels = [TYPED_FLEET];
    }
  }

  /**
   * @param {Flags} flags
   * @param {Record<string, BookFile>} lists
   * @param {Record<string, string>[]} rows
   */
  fill(flags, lists, rows) {
    this.choice.takeFrom(rows.length > 0 ? "" : flags.vessels?.[0] || "", lists);
    this.rows = rows;
    const pairs = (flags["vessel-column"] || []).map((text) => text.split("="));
    this.chosen = new Map(pairs.map(([role, ...column]) => [role, column.join("=")]));
    inputById("tariff").checked = TARIFF_ROLES.some((role) => rows.some((row) => row[role]));
    this.drawn = "";
    this.draw();
  }

  /** @param {Record<string, string>[]} rows */
  change(rows) {
    this.rows = rows;
    announce(byId("fleet"));
  }

  async readFleet() {
    const { file } = this.choice;
    this.seen = { file, columns: [] };
    // A solve says what is wrong with a file that cannot be read.
    const preview = file && (await ask("preview", { orders: file }).catch(() => null));
    if (preview && this.seen.file === file) {
      this.seen = { file, columns: preview.columns };
      this.draw();
    }
  }

  draw() {
    for (const flag of ["capacity", "batch-cost", "most-batches"]) {
      /** @type {Control} */ (controlFor(flag)).disabled = this.isUsed();
    }
    byId("download-vessels").hidden = this.filled().length === 0;
    byId("fleet-fields").hidden = !this.isUsed();
    if (this.seen.file !== this.choice.file) {
      this.readFleet();
    }
    const roles = this.roles();
    const state = JSON.stringify([roles, this.rows.length, this.choice.name, this.seen.columns]);
    if (state === this.drawn) {
      return;
    }
    this.drawn = state;
    const rows = this.rows.map((row, at) => [
      ...roles.map((role) => this.drawCell(row, role, at)),
      makeButton("link", "Remove", () => this.change(this.rows.filter((other) => other !== row))),
    ]);
    const isTyped = !this.choice.name && rows.length > 0;
    byId("vessel-table").replaceChildren(...(isTyped ? [makeTable([...roles.map(userText), ""], rows)] : []));
    byId("vessel-roles").replaceChildren(
      ...(this.seen.columns.length > 0 ? roles : []).map((role) => this.drawRole(role)),
    );
  }

  /** @param {string} role */
  drawRole(role) {
    const select = make("select", "");
    offerColumns(select, this.seen.columns, "Detected", this.chosen.get(role) || "");
    select.addEventListener("input", () =>
      select.value ? this.chosen.set(role, select.value) : this.chosen.delete(role),
    );
    return make("label", "", make("span", "", "The fleet's column for ", userText(role)), select);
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
