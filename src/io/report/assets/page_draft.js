// A plan as rows that can be changed. Quantities are exact text, and the server judges every change.
"use strict";

/** @typedef {[batch: string, order: string, quantity: string, vessel: string]} PlanRow */

/**
 * @param {string} text Such as "12.5" or "1/3".
 * @returns {[bigint, bigint] | null}
 */
function toFraction(text) {
  const [, whole, decimals = "", below = "1"] = /^(\d+)(?:\.(\d+)|\/(0*[1-9]\d*))?$/.exec(text.trim()) || [];
  return whole ? [BigInt(whole + decimals), BigInt(below) * BigInt(`1${"0".repeat(decimals.length)}`)] : null;
}

/**
 * Empty unless the sum is above zero. The server's answer brings it back as a decimal.
 * @param {string} first
 * @param {string} second
 * @param {number} sign
 */
function addAmounts(first, second, sign) {
  const [[a, b], [c, d]] = [first, second].map((text) => toFraction(text) || [BigInt(0), BigInt(1)]);
  const above = a * d + BigInt(sign) * c * b;
  return above > 0 ? `${above}/${b * d}` : "";
}

/** @param {PlanRow[]} rows */
function batchesOf(rows) {
  /** @type {Map<string, PlanRow[]>} */
  const batches = new Map();
  for (const row of rows) {
    batches.get(row[0])?.push(row) || batches.set(row[0], [row]);
  }
  return new Map([...batches].sort(([a], [b]) => Number(a) - Number(b)));
}

/**
 * The batches that `before` does not have as they are, and those of its own that are gone.
 * @param {PlanRow[]} before
 * @param {PlanRow[]} after
 */
function changesBetween(before, after) {
  const contents = (/** @type {PlanRow[]} */ rows) =>
    new Map(
      [...batchesOf(rows)].map(([batch, own]) => [
        batch,
        own
          .map((row) => JSON.stringify(row))
          .sort()
          .join(),
      ]),
    );
  const [old, now] = [contents(before), contents(after)];
  return {
    changed: new Set([...now.keys()].filter((batch) => old.get(batch) !== now.get(batch))),
    gone: [...old.keys()].filter((batch) => !now.has(batch)),
  };
}

/**
 * @param {PlanRow[]} rows
 * @param {PlanRow} piece One of them.
 * @param {string} amount At most its quantity.
 * @param {string} target A batch, which may be new. Empty for the next free number.
 * @returns {PlanRow[]}
 */
function withPieceMoved(rows, piece, amount, target) {
  const batch = target || String(rows.reduce((most, row) => Math.max(most, Number(row[0]) || 0), 0) + 1);
  const there = rows.find((row) => row[0] === batch && row[1] === piece[1]);
  const vessel = (rows.find((row) => row[0] === batch) || piece)[3];
  /** @type {PlanRow[]} */
  const changed = [
    [piece[0], piece[1], addAmounts(piece[2], amount, -1), piece[3]],
    [batch, piece[1], addAmounts(there ? there[2] : "0", amount, 1), vessel],
  ];
  return [...rows.filter((row) => row !== piece && row !== there), ...changed.filter((row) => row[2])];
}

/**
 * @param {PlanRow[]} rows
 * @param {string} name For messages.
 */
function planFile(rows, name) {
  const plan = rows.map(([batch, order, quantity, vessel]) => ({ batch, order, quantity, vessel }));
  return new File([JSON.stringify({ plan })], name);
}
