// One entry: what its orders share, their names, and a bar as long as its vessel, cut into them.
"use strict";

const MOST_SEGMENTS = 120;

/**
 * @typedef {object} RowLook
 * @property {number} chosen The order to light up, or -1.
 * @property {number} active The piece that the keyboard is on, or -1.
 * @property {number} letters How many letters fit above the bar.
 * @property {Hands | null} hands
 */

/**
 * @param {number} piece
 * @param {boolean} withOrdinal
 */
function nameLength(piece, withOrdinal) {
  const ordinal = withOrdinal && pieceOrdinals[piece] ? pieceOrdinals[piece].length + 3 : 0;
  return plan.ids[plan.pieceOrders[piece]].length + plan.pieceAmounts[piece].length + 2 + ordinal;
}

/**
 * @param {number[]} pieces
 * @param {boolean} withOrdinals
 */
function totalLength(pieces, withOrdinals) {
  return pieces.reduce((sum, piece) => sum + nameLength(piece, withOrdinals), 0);
}

/**
 * The pieces whose names fit, starting late enough to include the active or chosen one.
 * @param {number[]} pieces
 * @param {RowLook} look
 */
function namedPieces(pieces, look) {
  const total = totalLength(pieces, false);
  if (pieces.length <= 2 || total <= look.letters) {
    return pieces;
  }
  const count = Math.max(1, Math.floor(((look.letters - 3) * pieces.length) / total));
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
  const withOrdinals = totalLength(pieces, true) <= look.letters;
  const length = totalLength(named, withOrdinals);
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
    if (withOrdinals && pieceOrdinals[piece]) {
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
      const share = (100 * nameLength(piece, withOrdinals)) / length;
      name.style.minWidth = 1.2 * length <= look.letters ? "max-content" : `${share}%`;
    }
    names.append(markPiece(name, piece, look));
  }
  if (named.length < pieces.length) {
    names.append(make("span", "more", `+${formatCount(pieces.length - named.length)}`));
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

/**
 * @param {string} className
 * @param {string} text
 * @param {string[]} notes
 */
function drawCell(className, text, notes) {
  const small = notes.filter(Boolean).map((note) => make("small", "", userText(note)));
  const title = [text, ...notes].filter(Boolean).join(", ");
  return withAttributes(make("div", className, text, ...small), { title, role: "gridcell" });
}

/** @param {number} entry */
function drawLoad(entry) {
  const free = plan.rooms[entry] === "0" ? "full" : `${plan.rooms[entry]} free`;
  return drawCell("load", `${plan.loads[entry]} of ${vesselOf(entry).capacity}`, [
    `${fillOf(entry)}, ${hasSurplus(entry) ? `${plan.surpluses[entry]} surplus` : free}`,
    plan.limits.map(({ name, loads }) => `${name} ${loads[entry]}`).join(", "),
  ]);
}

/**
 * @param {number} entry
 * @param {Hands | null} hands
 */
function drawShared(entry, hands) {
  const tags = hands ? hands.tagsOf(entry) : plan.locked[entry] ? ["locked"] : [];
  const line = make("div", "shared", ...tags.map((tag) => make("span", `tag ${tag}`, tag)));
  const reason = hands?.reasonAgainst(entry);
  if (reason !== undefined && !tags.some((tag) => reason === `is ${tag}`)) {
    line.append(make("span", "reason", userText(reason || "can take it")));
  }
  for (const column of tellingColumns()) {
    const { text } = sharedValue(column, entry);
    // A word mostly speaks for itself, and a long line would be cut off.
    const name = column.isText && plan.telling.length > 2 ? "" : make("span", "", userText(column.name), " ");
    line.append(text && make("span", "value", name, userText(text)));
  }
  line.title = [...line.children].map((part) => part.textContent).join("; ");
  return line;
}

/**
 * @param {number} entry
 * @param {Hands} hands
 */
function drawLock(entry, hands) {
  const tick = withAttributes(make("input", "lock"), {
    type: "checkbox",
    tabindex: "-1",
    title: "Lock. Shift-click locks a range.",
    "aria-label": `Lock batch ${batchLabel(entry)}`,
  });
  const tags = hands.tagsOf(entry);
  tick.disabled = tags.includes("made");
  tick.checked = tick.disabled || tags.includes("locked");
  return tick;
}

/**
 * @param {number} entry
 * @param {RowLook} look
 */
function drawRow(entry, look) {
  const { name, date } = vesselOf(entry);
  const repeat = plan.repeats[entry] === "1" ? "" : `× ${formatCount(plan.repeats[entry])}`;
  const number = drawCell("number", batchLabel(entry), [name, [date, repeat].filter(Boolean).join(" ")]);
  number.setAttribute("role", "rowheader");

  const pieces = piecesOf(entry);
  const parts = [drawShared(entry, look.hands), drawNames(pieces, look), drawBar(entry, pieces, look)];
  const row = make("div", "row", number, make("div", "middle", ...parts), drawLoad(entry));
  if (plan.costs.length > 0) {
    row.append(drawCell("cost", plan.costs[entry], []));
  }
  if (look.hands) {
    const reason = look.hands.reasonAgainst(entry);
    row.prepend(drawLock(entry, look.hands));
    row.classList.toggle("takes", reason === "");
    row.classList.toggle("refuses", Boolean(reason));
    row.dataset.target = plan.numbers[entry];
  }
  return withAttributes(row, { role: "row", "data-entry": String(entry) });
}

/** @param {Heading} heading */
function drawHeading({ name, text, entries }) {
  const batches = counted(countBatches(entries), "batch", "batches");
  const title = make("h3", "", make("span", "", userText(name), " "), userText(text || "(empty)"));
  const row = make(
    "div",
    "row heading",
    withAttributes(make("div", "", title, batches), { role: "rowheader" }),
  );
  return withAttributes(row, { role: "row" });
}
