// One entry as a bar against the capacity, cut into its orders, with their names above it.
"use strict";

const MOST_SEGMENTS = 120;

/**
 * @typedef {object} RowLook
 * @property {number} chosen The order to light up, or -1.
 * @property {number} active The piece that the keyboard is on, or -1.
 * @property {number} letters How many letters fit above the bar.
 */

/** @param {number} piece */
function nameLength(piece) {
  return (
    plan.ids[plan.pieceOrders[piece]].length +
    plan.pieceAmounts[piece].length +
    3 +
    (pieceOrdinals[piece] ? pieceOrdinals[piece].length + 3 : 0)
  );
}

/** @param {number[]} pieces */
function totalLength(pieces) {
  return pieces.reduce((sum, piece) => sum + nameLength(piece), 0);
}

/**
 * The pieces whose names fit, starting late enough to include the active or chosen one.
 * @param {number[]} pieces
 * @param {RowLook} look
 */
function namedPieces(pieces, look) {
  const longest = pieces.reduce((most, piece) => Math.max(most, nameLength(piece)), 0);
  const fitting = Math.floor((look.letters - 9) / longest);
  if (pieces.length <= 2 || totalLength(pieces) <= look.letters) {
    return pieces;
  }
  const count = Math.max(1, fitting);
  const wanted = pieces.includes(look.active)
    ? pieces.indexOf(look.active)
    : pieces.findIndex((piece) => plan.pieceOrders[piece] === look.chosen);
  const first = Math.max(0, wanted - count + 1);
  return pieces.slice(first, first + count);
}

/**
 * @param {HTMLElement} element
 * @param {number} piece
 * @param {RowLook} look
 */
function markPiece(element, piece, look) {
  element.dataset.piece = String(piece);
  element.title =
    `${plan.ids[plan.pieceOrders[piece]]}: ${pieceInWords(piece)}` +
    (pieceOrdinals[piece] && `, piece ${pieceOrdinals[piece]}`);
  element.classList.toggle("chosen", plan.pieceOrders[piece] === look.chosen);
  return element;
}

/**
 * Each name starts above its piece, unless the names before it need the room.
 * @param {number[]} pieces
 * @param {RowLook} look
 */
function drawNames(pieces, look) {
  const named = namedPieces(pieces, look);
  const names = make("div", "names");
  for (const piece of named) {
    const order = plan.pieceOrders[piece];
    const name = make(
      "div",
      "name",
      make("div", "id", userText(plan.ids[order])),
      " ",
      make("span", "", plan.pieceAmounts[piece]),
    );
    if (pieceOrdinals[piece]) {
      name.append(" ", make("em", "", `(${pieceOrdinals[piece]})`));
    }
    name.setAttribute("role", "gridcell");
    name.setAttribute("aria-selected", String(order === look.chosen));
    name.classList.toggle("active", piece === look.active);
    if (look.letters < Infinity) {
      name.id = `piece-${piece}`;
    }
    if (named.length === pieces.length) {
      name.style.flexBasis = `${100 * plan.pieceShares[piece]}%`;
      const share = look.letters < Infinity ? (100 * nameLength(piece)) / totalLength(named) : 100;
      name.style.minWidth = `min(${nameLength(piece) + 1}ch, ${share}%)`;
    }
    names.append(markPiece(name, piece, look));
  }
  if (named.length < pieces.length) {
    names.append(make("span", "more", `+${formatCount(pieces.length - named.length)} more`));
  }
  return names;
}

/**
 * @param {string} className
 * @param {number} share
 */
function drawSegment(className, share) {
  const segment = make("i", className);
  segment.style.width = `${100 * share}%`;
  return segment;
}

/**
 * @param {number} entry
 * @param {number[]} pieces
 * @param {RowLook} look
 */
function drawBar(entry, pieces, look) {
  const bar = make("div", "bar");
  bar.setAttribute("aria-hidden", "true");
  const { size } = vesselOf(entry);
  bar.style.width = `${100 * size}%`;
  let merged = 0;
  pieces.forEach((piece, at) => {
    if (at < MOST_SEGMENTS || plan.pieceOrders[piece] === look.chosen) {
      bar.append(markPiece(drawSegment("", plan.pieceShares[piece] / size), piece, look));
    } else {
      merged += plan.pieceShares[piece];
    }
  });
  if (merged > 0) {
    bar.append(drawSegment("", merged / size));
  }
  if (hasSurplus(entry)) {
    const surplus = drawSegment("surplus", plan.surplusShares[entry] / size);
    surplus.title = `Surplus: ${withUnit(plan.surpluses[entry])}`;
    bar.append(surplus);
  }
  return bar;
}

/** @param {number} entry */
function drawFill(entry) {
  const full =
    (plan.rooms[entry] === "0" || (plan.limits.length > 0 && plan.fills[entry] >= 1)) && !hasSurplus(entry);
  const percent = Math.min(99, Math.floor(100 * plan.fills[entry] + 1e-9));
  const fill = make("div", "fill", full ? "Full" : `${percent || "<1"}%`);
  if (plan.limits.length > 0) {
    fill.title = loadsOf(entry)
      .map((load) => load.join(" "))
      .join(", ");
    fill.append(make("small", "", `${plan.limits[0].name} ${plan.limits[0].loads[entry]}`));
  } else if (!full) {
    fill.title = hasSurplus(entry) ? `${plan.surpluses[entry]} surplus` : `${plan.rooms[entry]} free`;
    fill.append(make("small", "", fill.title));
  }
  fill.setAttribute("role", "gridcell");
  return fill;
}

/**
 * @param {number} entry
 * @param {RowLook} look
 */
function drawRow(entry, look) {
  const notes = plan.vessels.length > 0 ? [vesselOf(entry).name] : [];
  if (plan.repeats[entry] !== "1") {
    notes.push(`× ${formatCount(plan.repeats[entry])}`);
  }
  if (plan.locked[entry]) {
    notes.push("locked");
  }
  const number = make("div", "number", batchLabel(entry), make("small", "", notes.join(", ")));
  number.title = `Batch ${batchLabel(entry)}`;
  number.setAttribute("role", "rowheader");

  const pieces = piecesOf(entry);
  const middle = make("div", "", drawNames(pieces, look), drawBar(entry, pieces, look));
  const row = make("div", "row", number, middle, drawFill(entry));
  row.setAttribute("role", "row");
  return row;
}
