// The plan that src/io/report/view_data.cpp wrote. An "entry" stands for one batch, or for a run of identical
// ones. Orders, entries and pieces are indices into parallel arrays. Quantities and counts are
// exact text; an array is empty where its rule is not used.
"use strict";

/**
 * @typedef {{label: string, room: string, size: number, batches: string}} RoomShare
 *
 * @typedef {object} RuleColumn
 * @property {string} name
 * @property {boolean} isText
 * @property {string[]} labels
 * @property {number[]} groups For each label, the rank of its value; spellings of one share it.
 * @property {number[]} codes For each order, its label, or -1 for an empty cell.
 *
 * @typedef {object} Headline
 * @property {string} source
 * @property {string} batches
 * @property {string} orders
 * @property {string} status
 * @property {string} verdict
 * @property {[title: string, value: string, note: string][]} figures
 * @property {string[]} rules
 * @property {string[]} warnings
 * @property {[label: string, text: string][]} lines
 *
 * @typedef {object} VesselKind
 * @property {string} name
 * @property {number} size A share of the largest.
 * @property {string} capacity
 * @property {string} date
 * @property {string | null} count
 * @property {string} used
 * @property {string} cost Of all its batches.
 *
 * @typedef {object} ViewData
 * @property {Headline} head
 * @property {boolean} isValid
 * @property {string[]} idColumns Empty where orders are named by their row numbers.
 * @property {string} capacity
 * @property {string} unit
 * @property {string} quantityColumn
 * @property {string[]} ids
 * @property {string[]} quantities
 * @property {string[]} excesses
 * @property {{order: number, amount: string, reason: string}[]} open
 * @property {{batch: string, vessel: string, order: string, amount: string}[]} made
 * @property {RuleColumn[]} columns
 * @property {number[]} telling The columns that say what a batch is, such as its grade.
 * @property {number} stop The column by which a load sheet gathers its lines, or -1.
 * @property {number} distance The column by which it sorts them, or -1.
 * @property {VesselKind[]} vessels
 * @property {string[]} costs
 * @property {number[]} vesselOf
 * @property {string[]} loads
 * @property {{name: string, loads: string[]}[]} limits
 * @property {number[]} byClass The entries, with those of one grade together, unless they are so already.
 * @property {string[]} numbers
 * @property {string[]} repeats
 * @property {number[]} fills Of the fullest capacity, in thousandths.
 * @property {string[]} rooms
 * @property {string[]} surpluses
 * @property {number[]} surplusShares
 * @property {number[]} locked
 * @property {number[]} ends For each entry, the piece after its last.
 * @property {number[]} pieceOrders
 * @property {string[]} pieceAmounts
 * @property {string[]} pieceUnits
 * @property {number[]} pieceShares Of the largest capacity.
 * @property {string[][]} pieceLimits For each further capacity.
 * @property {{name: string, shares: RoomShare[]}[]} roomBy
 * @property {number[]} lone
 * @property {string} question What the reasons answer, such as "Why not fewer?".
 * @property {{text: string, orders: number[], dearest: number[]}[]} reasons For the bound.
 * @property {{row: number, id: string, reason: string}[]} skipped
 * @property {Moment[]} history
 * @property {number} seconds
 */

/** @type {ViewData} */
let plan;
/**
 * For each piece, such as "2 of 3"; empty for an order in one piece.
 * @type {string[]}
 */
let pieceOrdinals;

/** @param {ViewData} data */
function usePlan(data) {
  plan = data;
  pieceOrdinals = countPieces();
}

/** @param {number} entry */
function firstPiece(entry) {
  return entry === 0 ? 0 : plan.ends[entry - 1];
}

/** @param {number} entry */
function piecesOf(entry) {
  const first = firstPiece(entry);
  return Array.from({ length: plan.ends[entry] - first }, (_, at) => first + at);
}

/**
 * @param {number} entry
 * @param {(order: number) => boolean} test
 */
function holdsOrder(entry, test) {
  for (let piece = firstPiece(entry); piece < plan.ends[entry]; piece++) {
    if (test(plan.pieceOrders[piece])) {
      return true;
    }
  }
  return false;
}

/** @param {number} order */
function placesOf(order) {
  const places = [];
  for (let entry = 0, piece = 0; entry < plan.ends.length; entry++) {
    for (; piece < plan.ends[entry]; piece++) {
      if (plan.pieceOrders[piece] === order) {
        places.push({ entry, piece });
      }
    }
  }
  return places;
}

function countPieces() {
  const counts = plan.ids.map(() => BigInt(0));
  const spans = plan.ends.flatMap((_, entry) =>
    piecesOf(entry).map((piece) => {
      const order = plan.pieceOrders[piece];
      return [counts[order] + BigInt(1), (counts[order] += BigInt(plan.repeats[entry]))];
    }),
  );
  return spans.map(([first, last], piece) => {
    const count = counts[plan.pieceOrders[piece]];
    return count === BigInt(1) ? "" : `${first === last ? first : `${first}–${last}`} of ${count}`;
  });
}

/** @param {number} piece */
function pieceInWords(piece) {
  const units = plan.pieceUnits[piece];
  return withUnit(plan.pieceAmounts[piece]) + (units ? `, ${counted(units, "unit", "units")}` : "");
}

/** @param {number} entry */
function vesselOf(entry) {
  return plan.vessels[plan.vesselOf[entry]] || { name: "", size: 1, date: "", capacity: plan.capacity };
}

/**
 * What the batch holds of each capacity.
 * @param {number} entry
 */
function loadsOf(entry) {
  return [
    ["Load", withUnit(plan.loads[entry])],
    ...plan.limits.map(({ name, loads }) => [name, loads[entry]]),
  ];
}

/** @param {number} entry */
function lastNumber(entry) {
  return BigInt(plan.numbers[entry]) + BigInt(plan.repeats[entry]) - BigInt(1);
}

/** @param {number} entry */
function batchLabel(entry) {
  const first = plan.numbers[entry];
  return plan.repeats[entry] === "1" ? first : `${first}–${lastNumber(entry)}`;
}

/** @param {number} entry */
function hasSurplus(entry) {
  return (plan.surpluses[entry] || "0") !== "0";
}

/** @param {string} amount */
function withUnit(amount) {
  return plan.unit ? `${amount} ${plan.unit}` : amount;
}

/** @param {number[]} entries */
function countBatches(entries) {
  return entries.reduce((sum, entry) => sum + BigInt(plan.repeats[entry]), BigInt(0));
}
