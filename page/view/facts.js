// What can be said of a batch, to show it and to sort, group and search by it.
"use strict";

/**
 * `key` is the same for spellings of one value.
 * @typedef {{text: string, rank: number, key?: string}} FactValue
 * @typedef {{name: string, of: (entry: number) => FactValue, isFigure?: boolean}} Fact
 * @typedef {{name: string, text: string, entries: number[]}} Heading
 */

const MOST_SHARED_VALUES = 3;

function tellingColumns() {
  return plan.telling.map((place) => plan.columns[place]);
}

/**
 * @param {RuleColumn} column
 * @param {number} order
 */
function cellOf(column, order) {
  return column.labels[column.codes[order]] ?? "";
}

/**
 * What the batch's orders have in the column: one value, a range, or the first few values.
 * @param {RuleColumn} column
 * @param {number} entry
 * @returns {FactValue & {count: number}}
 */
function sharedValue(column, entry) {
  /** @type {Map<number, string>} */
  const values = new Map();
  for (const piece of piecesOf(entry)) {
    const code = column.codes[plan.pieceOrders[piece]];
    if (code >= 0) {
      values.set(column.groups[code], column.labels[code]);
    }
  }
  const ranks = [...values.keys()].sort((a, b) => a - b);
  const labels = ranks.map((rank) => values.get(rank));
  const more = labels.length - MOST_SHARED_VALUES;
  const text =
    !column.isText && labels.length > 1
      ? `${labels[0]} – ${labels[labels.length - 1]}`
      : labels.slice(0, MOST_SHARED_VALUES).join(", ") + (more > 0 ? ` +${more}` : "");
  const key = column.isText ? ranks.join() : text;
  return { text, key, rank: ranks[0] ?? Number.MAX_VALUE, count: ranks.length };
}

/**
 * Rounded down, so that 100% means full.
 * @param {number} entry
 */
function fillOf(entry) {
  return `${plan.fills[entry] / 10}%`;
}

/** @returns {Fact[]} */
function columnFacts() {
  return tellingColumns().map((column) => ({ name: column.name, of: (entry) => sharedValue(column, entry) }));
}

/**
 * Those that are the batch's own, and not its orders'.
 * @returns {Fact[]}
 */
function batchFacts() {
  const figure = (/** @type {string} */ name, /** @type {string[]} */ texts) => ({
    name,
    isFigure: true,
    of: (/** @type {number} */ entry) => ({ text: texts[entry], rank: numberOf(texts[entry]) }),
  });
  /** @type {Fact[]} */
  const facts = [];
  if (plan.vessels.length > 0) {
    facts.push({
      name: "Vessel",
      of: (entry) => ({ text: vesselOf(entry).name, rank: plan.vesselOf[entry] }),
    });
  }
  if (plan.vessels.some(({ date }) => date)) {
    const dated = (/** @type {string} */ text) => ({ text, rank: Number(text) || Date.parse(text) || 0 });
    facts.push({ name: "Vessel's date", of: (entry) => dated(vesselOf(entry).date) });
  }
  facts.push(figure("Load", plan.loads), figure("Free room", plan.rooms), {
    name: "Fill",
    isFigure: true,
    of: (entry) => ({ text: fillOf(entry), rank: plan.fills[entry] }),
  });
  return plan.costs.length > 0 ? [...facts, figure("Cost", plan.costs)] : facts;
}

/** @param {string} name */
function factNamed(name) {
  return [...columnFacts(), ...batchFacts()].find((fact) => fact.name === name);
}

/**
 * @param {Fact} fact
 * @param {number[]} entries
 * @param {number} direction
 */
function sortedBy(fact, entries, direction) {
  const ranked = entries.map((entry) => ({ entry, rank: fact.of(entry).rank }));
  return ranked.sort((a, b) => direction * (a.rank - b.rank)).map(({ entry }) => entry);
}
