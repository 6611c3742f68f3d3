// The form as a week's settings and lists, and back.
"use strict";

class SettingsForm {
  /** @param {FlagSpec[]} specs */
  constructor(specs) {
    this.rules = new Rules();
    this.fields = specs
      .filter(({ name }) => !RULE_KINDS[name] && !["vessels", "vessel-column"].includes(name))
      .map((spec) => (spec.name === "id" ? new IdField(spec) : new Field(spec)));
    this.ids = /** @type {IdField} */ (this.field("id"));
    this.groups = Object.entries(GROUPS).map(([title, flags]) => {
      const holder = make("div", "fields");
      byId("groups").append(make("section", "", make("h4", "", title), holder));
      return { flags: flags.split(" "), holder };
    });
    this.arrange();
    this.vessels = new Vessels(this.rules);
    byId("kinds").addEventListener("input", () => {
      const limit = this.field("orders-per-batch").control;
      if (Object.values(KINDS).some((kind) => kind.limit === limit.value)) {
        limit.value = KINDS[this.kind()].limit;
      }
      this.arrange();
    });
  }

  /** @param {string} flag */
  field(flag) {
    return /** @type {Field} */ (this.fields.find(({ spec }) => spec.name === flag));
  }

  kind() {
    return /** @type {HTMLInputElement} */ (byId("kinds").querySelector(":checked")).value;
  }

  /** Shows the kind's usual fields and those that are filled in, and folds the others away. */
  arrange() {
    const { usual, hasFleet } = KINDS[this.kind()];
    const placed = new Set();
    const put = (/** @type {HTMLElement} */ holder, /** @type {Field[]} */ fields) => {
      holder.append(...fields.filter((field) => field && !placed.has(field)).map(({ element }) => element));
      fields.forEach((field) => placed.add(field));
    };
    const named = (/** @type {string[]} */ flags) => flags.map((flag) => this.field(flag));
    Object.entries(PLACES).forEach(([id, flags]) => put(byId(id), named(flags)));
    put(
      byId("reading"),
      this.fields.filter(({ spec }) => spec.reads),
    );
    put(byId("usual"), named(usual.split(" ")));
    put(
      byId("usual"),
      this.fields.filter((field) => field.values({}).length > 0),
    );
    this.groups.forEach(({ flags, holder }) => put(holder, named(flags)));
    put(this.groups[this.groups.length - 1].holder, this.fields);
    /** @type {HTMLDetailsElement} */ (byId("fleet")).open = hasFleet || Boolean(this.vessels?.isUsed());
  }

  /** @param {Preview} preview */
  offer({ sheets, sheet, columns, id, quantity }) {
    const { control, element } = this.field("sheet");
    setOptions(/** @type {HTMLSelectElement} */ (control), [
      ["", `Detected: ${sheet}`],
      ...sheets.map((name) => /** @type {[string, string]} */ ([name, name])),
    ]);
    element.hidden = sheets.length < 2;
    const isColumn = (/** @type {string} */ text) => columns.some(([name]) => name === text);
    for (const field of this.fields.filter((each) => each.isColumn && each !== this.ids)) {
      const select = /** @type {HTMLSelectElement} */ (field.control);
      const none =
        field.spec.name !== "quantity" ? "No column" : quantity ? `Detected: ${quantity}` : "Choose a column";
      offerColumns(
        select,
        columns,
        none,
        field.spec.name === "quantity" && !isColumn(select.value) ? "" : select.value,
      );
    }
    this.ids.columns = columns;
    this.ids.none = id ? `Detected: ${id}` : "Row numbers";
    this.ids.draw(this.ids.values());
    if (!this.ids.parts().every(isColumn)) {
      this.ids.draw([]);
    }
    byId("column-names").replaceChildren(...columns.map(([name]) => new Option("", name)));
    this.rules.offer(columns);
  }

  /** @param {Flags} flags */
  readingFlags(flags) {
    return Object.fromEntries(Object.entries(flags).filter(([name]) => this.field(name)?.spec.reads));
  }

  /** @param {Week} week */
  gather(week) {
    /** @type {Flags} */
    const settings = {};
    /** @type {Record<string, BookFile>} */
    const lists = Object.create(null);
    this.vessels.addTo(settings, lists);
    for (const field of this.fields) {
      const values = field.values(lists);
      if (values.length > 0 && (settings.vessels || !PLACES["fleet-fields"].includes(field.spec.name))) {
        settings[field.spec.name] = values;
      }
    }
    this.rules.addTo(settings, lists);
    const keys = Object.keys(lists);
    const areSame =
      keys.length === Object.keys(week.lists).length && keys.every((key) => lists[key] === week.lists[key]);
    const page = { ...week.page, kind: this.kind(), vessels: this.vessels.filled() };
    return { settings, lists: areSame ? week.lists : lists, afresh: !inputById("keeps").checked, page };
  }

  /** @param {Week} week */
  fill({ settings, lists, afresh, page }) {
    /** @type {HTMLInputElement} */ (byId("kinds").querySelector(`[value=${page.kind}]`)).checked = true;
    inputById("keeps").checked = !afresh;
    this.fields.forEach((field) => field.fill(settings[field.spec.name] || [], lists));
    this.rules.fill(settings, lists);
    this.vessels.fill(settings, lists, page.vessels);
    this.arrange();
  }

  /** Points at the first thing that is still to be filled in, if there is one. */
  isComplete() {
    const capacity = this.field("capacity").control;
    const gap = this.rules.rows.map((row) => row.gap()).find(Boolean);
    const unchosen = [this.vessels.choice, ...this.fields.map(({ choice }) => choice)].find(
      (choice) => choice?.name && !choice.file,
    );
    if (capacity.value.trim() === "" && !this.vessels.isUsed()) {
      showErrorAt("Say how much one batch holds, such as 250.", capacity);
    } else if (unchosen) {
      showErrorAt(`The settings name the file ${unchosen.name}. Choose it here.`, unchosen.button);
    } else if (gap) {
      showErrorAt("Complete this rule, or remove it.", gap);
    } else {
      return true;
    }
    return false;
  }
}
