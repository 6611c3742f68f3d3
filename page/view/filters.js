// The controls above the list: which entries it shows, and in which order.
"use strict";

// A column with more values than this is filtered by typing.
const MOST_LISTED_VALUES = 1000;

/** @typedef {(entry: number) => boolean} EntryTest */

/**
 * @param {Hands | null} hands
 * @returns {[label: string, test: EntryTest][]}
 */
function batchKinds(hands) {
  const tagged = (/** @type {string} */ tag) => (/** @type {number} */ entry) =>
    Boolean(hands?.tagsOf(entry).includes(tag));
  const lone = new Set(plan.lone);
  return [
    ["All batches", () => true],
    ["Shared", (entry) => plan.ends[entry] - firstPiece(entry) > 1],
    ["Not full", (entry) => plan.rooms[entry] !== "0"],
    ["With surplus", hasSurplus],
    ["Locked", (entry) => plan.locked[entry] === 1 || tagged("locked")(entry)],
    ["Made", tagged("made")],
    ["Changed", tagged("changed")],
    ["With a fault", tagged("fault")],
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
 * Finds orders by id or by a value, and batches by any fact. "#12" finds batch 12 as well.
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
  const facts = batchFacts();
  return (entry) =>
    holdsOrder(entry, (order) => found[order]) ||
    facts.some(({ of, isFigure }) => {
      const text = of(entry).text.toLowerCase();
      return isFigure ? text.replace(/,/g, "") === sought.replace(/,/g, "") : text.includes(sought);
    }) ||
    (number !== null && BigInt(plan.numbers[entry]) <= number && number <= lastNumber(entry));
}

class Filters {
  /**
   * @param {() => void} onChange
   * @param {Hands | null} hands
   */
  constructor(onChange, hands) {
    this.onChange = onChange;
    this.hands = hands;
    /** @type {number[]} */
    this.all = [];
    const choice = (/** @type {string} */ id, /** @type {string} */ label) =>
      withId(`${id}-field`, make("label", "", label, withId(id, make("select", ""))));
    const typed = (/** @type {string} */ id, /** @type {string} */ placeholder) =>
      withAttributes(make("input", ""), { id, type: "search", placeholder, autocomplete: "off" });
    this.element = make(
      "div",
      "controls",
      make("label", "wide", "Search", typed("search", "Order, value, vessel or #batch")),
      choice("column", "Filter by"),
      choice("value", "Value"),
      withId("typed-field", make("label", "", "Value", typed("typed", "Type part of a value"))),
      choice("show", "Show"),
      choice("group", "Group by"),
      choice("sort", "Sort by"),
    );
    this.element.addEventListener("input", ({ target }) => {
      if (target === byId("column")) {
        selectById("value").value = inputById("typed").value = "";
        this.offerValues();
      }
      onChange();
    });
  }

  /** For a new plan. What was chosen stays, where it still applies. */
  offer() {
    this.all = plan.ends.map((_, entry) => entry);
    const kinds = batchKinds(this.hands).filter(([, test], at) => at === 0 || this.all.some(test));
    setOptions(
      selectById("show"),
      kinds.map(([label]) => [label, label]),
    );
    /** @type {[string, string][]} */
    const columns = plan.columns.map(({ name }, at) => [String(at), name]);
    setOptions(selectById("column"), [["", "No column"], ...columns]);
    byId("column-field").hidden = columns.length === 0;
    this.offerValues();

    /** @type {[string, string][]} */
    const facts = [...columnFacts(), ...batchFacts()].map(({ name }) => [name, name]);
    setOptions(selectById("group"), [["", "Nothing"], ...facts]);
    /** @type {[string, string][]} */
    const sorts = facts.flatMap(([name]) => [
      [`+${name}`, `${name}, rising`],
      [`-${name}`, `${name}, falling`],
    ]);
    if (plan.byClass.length > 0) {
      sorts.unshift(["class", "Like batches together"]);
    }
    setOptions(selectById("sort"), [["", "Batch number"], ...sorts]);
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
    byId("value-field").hidden = !listed;
    byId("typed-field").hidden = listed || !column;
  }

  reset() {
    inputById("search").value = inputById("typed").value = "";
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
    const kind = batchKinds(this.hands).find(([label]) => label === selectById("show").value);
    const sort = selectById("sort").value;
    const all = sort === "class" ? plan.byClass : this.all;
    const entries = (kind ? all.filter(kind[1]) : all).filter(this.valueTest());
    const found = sought ? entries.filter(searchTest(sought)) : entries;
    const fact = /^[+-]/.test(sort) && factNamed(sort.slice(1));
    return fact ? sortedBy(fact, found, sort[0] === "+" ? 1 : -1) : found;
  }

  /**
   * The entries under the headings of their groups, if any grouping is chosen.
   * @param {number[]} entries
   * @returns {(number | Heading)[]}
   */
  grouped(entries) {
    const fact = factNamed(selectById("group").value);
    if (!fact) {
      return entries;
    }
    /** @type {Map<string, Heading>} */
    const groups = new Map();
    for (const entry of sortedBy(fact, entries, 1)) {
      const { text, key = text } = fact.of(entry);
      const group = groups.get(key) || { name: fact.name, text, entries: [] };
      groups.set(key, group);
      group.entries.push(entry);
    }
    return [...groups.values()].flatMap((group) => [group, ...group.entries]);
  }
}
