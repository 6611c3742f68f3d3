// The controls above the list: which entries it shows, and in which order.
"use strict";

// A column with more values than this is filtered by typing.
const MOST_LISTED_VALUES = 1000;

/** @typedef {(entry: number) => boolean} EntryTest */

/** @returns {[label: string, test: EntryTest][]} */
function batchKinds() {
  const lone = new Set(plan.lone);
  return [
    ["All batches", () => true],
    ["Shared", (entry) => plan.ends[entry] - firstPiece(entry) > 1],
    ["Not full", (entry) => plan.rooms[entry] !== "0"],
    ["With surplus", hasSurplus],
    ["Locked", (entry) => plan.locked[entry] === 1],
    ...plan.vessels.map(
      ({ name }, vessel) =>
        /** @type {[string, EntryTest]} */ ([`In ${name}`, (entry) => plan.vesselOf[entry] === vessel]),
    ),
    ["Orders that cannot share", (entry) => holdsOrder(entry, (order) => lone.has(order))],
  ];
}

/**
 * One spelling of each value, with its group.
 * @param {RuleColumn} column
 * @returns {[string, string][]}
 */
function listedValues(column) {
  /** @type {[string, string][]} */
  const values = [];
  column.groups.forEach((group, label) => {
    values[group] = values[group] || [String(group), column.labels[label]];
  });
  const natural = new Intl.Collator(undefined, { numeric: true });
  return column.isText ? values.sort((a, b) => natural.compare(a[1], b[1])) : values;
}

/**
 * @param {string[]} texts
 * @param {string} sought In lower case.
 */
function containing(texts, sought) {
  return texts.map((text) => text.toLowerCase().includes(sought));
}

/**
 * Finds orders by id or by a value. "#12" finds batch 12 as well.
 * @param {string} sought In lower case.
 * @returns {EntryTest}
 */
function searchTest(sought) {
  const found = containing(plan.ids, sought);
  for (const column of plan.columns) {
    const labels = containing(column.labels, sought);
    column.codes.forEach((code, order) => {
      found[order] = found[order] || labels[code];
    });
  }
  const number = /^#\d+$/.test(sought) ? BigInt(sought.slice(1)) : null;
  return (entry) =>
    holdsOrder(entry, (order) => found[order]) ||
    (number !== null && BigInt(plan.numbers[entry]) <= number && number <= lastNumber(entry));
}

class Filters {
  /** @param {() => void} onChange */
  constructor(onChange) {
    this.onChange = onChange;
    this.all = plan.ends.map((_, entry) => entry);
    this.kinds = batchKinds().filter(([, test], at) => at === 0 || this.all.some(test));
    setOptions(
      selectById("show"),
      this.kinds.map(([label], at) => [String(at), label]),
    );
    setOptions(
      selectById("column"),
      plan.columns.map(({ name }, at) => [String(at), name]),
    );
    selectById("column").prepend(new Option("No column", "", true, true));
    byId("column-field").hidden = plan.columns.length === 0;

    if (plan.byClass.length > 0) {
      selectById("sort").prepend(new Option("Like batches together", "class", true, true));
    }

    byId("column").addEventListener("input", () => this.offerValues());
    for (const id of ["search", "column", "value", "typed", "show", "sort"]) {
      byId(id).addEventListener("input", onChange);
    }
  }

  /** @returns {RuleColumn | undefined} */
  column() {
    return plan.columns[selectById("column").selectedIndex - 1];
  }

  offerValues() {
    const column = this.column();
    const listed = column !== undefined && column.labels.length <= MOST_LISTED_VALUES;
    const values = listed ? listedValues(column) : [];
    if (listed && column.codes.includes(-1)) {
      values.push(["-1", "(empty)"]);
    }
    setOptions(selectById("value"), [["", "Any"], ...values]);
    inputById("typed").value = "";
    byId("value-field").hidden = !listed;
    byId("typed-field").hidden = listed || !column;
  }

  reset() {
    inputById("search").value = "";
    selectById("show").selectedIndex = 0;
    selectById("column").selectedIndex = 0;
    this.offerValues();
    this.onChange();
  }

  /** @returns {EntryTest} */
  valueTest() {
    const column = this.column();
    const group = selectById("value").value;
    const typed = inputById("typed").value.trim().toLowerCase();
    if (!column || !(group || typed)) {
      return () => true;
    }
    const wanted = typed
      ? containing(column.labels, typed)
      : column.groups.map((other) => other === Number(group));
    return (entry) =>
      holdsOrder(entry, (order) => (column.codes[order] < 0 ? group === "-1" : wanted[column.codes[order]]));
  }

  entries() {
    const sought = inputById("search").value.trim().toLowerCase();
    const [, kindTest] = this.kinds[selectById("show").selectedIndex];
    const all = selectById("sort").value === "class" ? plan.byClass : this.all;
    const entries = all.filter(kindTest).filter(this.valueTest());
    const found = sought ? entries.filter(searchTest(sought)) : entries;
    const direction = Number(selectById("sort").value);
    return direction ? found.sort((a, b) => direction * (plan.fills[a] - plan.fills[b])) : found;
  }
}
