// The parts of the view around the list: the chosen order, the empty room and the long lists.
"use strict";

/** @typedef {(order: number, entry: number) => void} GoTo */

/**
 * Shows the first `step` items, and a button for more.
 * @template Item
 * @param {HTMLElement} list
 * @param {Item[]} items
 * @param {number} step
 * @param {(item: Item) => (Node | string)[]} draw
 */
function fillList(list, items, step, draw) {
  const drawn = items.slice(0, step).map((item) => make("li", "", ...draw(item)));
  list.append(...drawn);
  if (items.length > step) {
    const more = make("li", "", `and ${formatCount(items.length - step)} more `);
    more.append(
      makeButton("link", "Show more", () => {
        more.remove();
        const next = fillList(list, items.slice(step), Math.min(4 * step, 5000), draw)[0];
        next.tabIndex = -1;
        next.focus();
      }),
    );
    list.append(more);
  }
  return drawn;
}

/** @param {number} order */
function drawOrderColumns(order) {
  const facts = [["Quantity", withUnit(plan.quantities[order])]];
  if ((plan.excesses[order] || "0") !== "0") {
    facts.push(["Of which rounding", withUnit(plan.excesses[order])]);
  }
  const open = plan.open.find((left) => left.order === order);
  if (open) {
    facts.push(["Not planned", withUnit(open.amount)]);
  }
  for (const { name, labels, codes } of plan.columns) {
    facts.push([name, codes[order] < 0 ? "(empty)" : labels[codes[order]]]);
  }
  return drawFacts(facts);
}

/** @param {string[][]} facts */
function drawFacts(facts) {
  return make(
    "dl",
    "facts",
    ...facts.flatMap(([name, value]) => [make("dt", "", userText(name)), make("dd", "", userText(value))]),
  );
}

/**
 * @param {number} order
 * @param {number} entry The batch in which it was chosen, or -1.
 * @param {GoTo} goTo
 */
function drawOrder(order, entry, goTo) {
  const places = placesOf(order);
  const pieces = make("ul", "");
  fillList(pieces, places, 20, (place) => {
    const repeat = plan.repeats[place.entry];
    const label = `${repeat === "1" ? "Batch" : "Batches"} ${batchLabel(place.entry)}`;
    const times = repeat === "1" ? "" : `${formatCount(repeat)} × `;
    return [makeButton("link", label, () => goTo(order, place.entry)), times + pieceInWords(place.piece)];
  });
  const parts = [
    make("h4", "", "The order"),
    drawOrderColumns(order),
    make("h4", "", `Lies in ${counted(countBatches(places.map((at) => at.entry)), "batch", "batches")}`),
    pieces,
  ];
  if (entry < 0) {
    return parts;
  }
  if (plan.vessels.length + plan.limits.length > 0) {
    const vessel = plan.vessels.length > 0 ? [["Vessel", vesselOf(entry).name]] : [];
    parts.push(make("h4", "", `Batch ${batchLabel(entry)}`), drawFacts([...vessel, ...loadsOf(entry)]));
  }
  const others = piecesOf(entry).filter((piece) => plan.pieceOrders[piece] !== order);
  if (others.length > 0) {
    const partners = make("ul", "");
    fillList(partners, others, 20, (piece) => [
      makeButton("link", userText(plan.ids[plan.pieceOrders[piece]]), () =>
        goTo(plan.pieceOrders[piece], entry),
      ),
      withUnit(plan.pieceAmounts[piece]),
    ]);
    parts.push(make("h4", "", `Shares batch ${batchLabel(entry)} with`), partners);
  }
  return parts;
}

/** @param {RoomShare[]} shares */
function drawRoom(shares) {
  if (shares.length === 0) {
    return make("p", "muted", "No batch has any room left.");
  }
  const largest = Math.max(...shares.map((share) => share.size));
  const rows = shares.flatMap((share) => [
    userText(share.label),
    make("div", "bar", drawSegment("", share.size / largest)),
    make(
      "span",
      "",
      withUnit(share.room),
      make("small", "", ` in ${counted(share.batches, "batch", "batches")}`),
    ),
  ]);
  return make("div", "shares", ...rows);
}

/**
 * @param {string} id
 * @param {string} title
 * @param {(Node | string)[]} children
 */
function makeCard(id, title, ...children) {
  const card = make("section", "card", make("div", "card-head", make("h2", "", title)), ...children);
  return withAttributes(card, { id, "aria-label": title });
}

/**
 * One line that opens. Its content is drawn only then.
 * @param {string} id
 * @param {string} title
 * @param {string} note
 * @param {() => Node} draw
 */
function makeFold(id, title, note, draw) {
  const fold = make(
    "details",
    "fold",
    make("summary", "", title, " ", make("span", "muted", userText(note))),
  );
  fold.addEventListener("toggle", () => fold.children.length === 1 && fold.append(make("div", "", draw())));
  fold.open = Boolean(document.querySelector(`#${id}[open]`));
  return withId(id, fold);
}

function drawRoomCard() {
  const select = withAttributes(make("select", ""), { id: "room-by", "aria-label": "Group the empty room" });
  setOptions(
    select,
    plan.roomBy.map(({ name }, at) => [String(at), `by ${name}`]),
  );
  const body = make("div", "");
  const draw = () => body.replaceChildren(drawRoom(plan.roomBy[select.selectedIndex].shares));
  select.hidden = plan.roomBy.length === 1;
  select.addEventListener("input", draw);
  draw();
  const card = makeCard("room", "Empty room", body);
  card.children[0].append(select);
  return card;
}

/**
 * @param {number} order
 * @param {string} amount
 * @param {GoTo} goTo
 */
function drawOpenPiece(order, amount, goTo) {
  const label = make("span", "", userText(plan.ids[order]), " ", withUnit(amount));
  return withAttributes(
    makeButton("piece", label, () => goTo(order, -1)),
    { "data-order": String(order) },
  );
}

/**
 * The first few, beside the list, from where they are a short drag away.
 * @param {GoTo} goTo
 */
function drawWaiting(goTo) {
  const list = make("ul", "chips");
  fillList(list, plan.open, 10, ({ order, amount }) => [drawOpenPiece(order, amount, goTo)]);
  return plan.open.length > 0 ? [make("h4", "", "Not planned"), list] : [];
}

/** @param {GoTo} goTo */
function drawOpenOrders(goTo) {
  const list = make("ul", "open-orders");
  const columns = tellingColumns().slice(0, 4);
  fillList(list, plan.open, 12, ({ order, amount, reason }) => [
    drawOpenPiece(order, amount, goTo),
    make(
      "span",
      "",
      userText(
        columns
          .filter((column) => cellOf(column, order))
          .map((column) => (column.isText ? "" : `${column.name} `) + cellOf(column, order))
          .join(" · "),
      ),
    ),
    make("span", "muted", reason),
  ]);
  const card = makeCard("open", "Not planned", list);
  card.children[0].append(make("p", "muted", counted(plan.open.length, "order", "orders")));
  return withAttributes(card, { "data-target": "none" });
}

function drawFleet() {
  const used = plan.vessels.filter((vessel) => vessel.used !== "0");
  const dated = plan.vessels.some(({ date }) => date);
  const note = `${formatCount(used.length)} of ${counted(plan.vessels.length, "vessel", "vessels")} in use`;
  return makeFold("fleet-used", "Fleet", note, () =>
    makeTable(
      ["Vessel", dated ? "Date" : "", "Capacity", "Batches", plan.costs.length > 0 ? "Cost" : ""],
      [...used, ...plan.vessels.filter((vessel) => vessel.used === "0")].map((vessel) => [
        userText(vessel.name),
        vessel.date,
        vessel.capacity,
        formatCount(vessel.used) + (vessel.count === null ? "" : ` of ${formatCount(vessel.count)}`),
        plan.costs.length > 0 ? vessel.cost : "",
      ]),
      (column) => (column > 1 ? "figure" : ""),
    ),
  );
}

function drawMade() {
  const count = new Set(plan.made.map(({ batch }) => batch)).size;
  return makeFold("made", "Made", `${counted(count, "batch", "batches")}, out of the order book`, () =>
    makeTable(
      ["Batch", plan.vessels.length > 0 ? "Vessel" : "", "Order", "Quantity"],
      plan.made.map((row) => [userText(row.batch), userText(row.vessel), userText(row.order), row.amount]),
      (column) => (column === 3 ? "figure" : ""),
    ),
  );
}

/**
 * @param {number[]} orders
 * @param {number} step
 * @param {GoTo} goTo
 */
function drawOrderChips(orders, step, goTo) {
  const list = make("ul", "chips");
  fillList(list, orders, step, (order) => [
    makeButton("", userText(plan.ids[order]), () => goTo(order, placesOf(order)[0]?.entry ?? -1)),
  ]);
  return list;
}

/** @param {GoTo} goTo */
function drawLoneOrders(goTo) {
  const note = counted(plan.lone.length, "order", "orders");
  return makeFold("lone", "Without a partner", note, () => drawOrderChips(plan.lone, 40, goTo));
}

/** @param {GoTo} goTo */
function drawReasons(goTo) {
  const items = plan.reasons.map(({ text, orders, dearest }) => {
    const dearestFirst = [...dearest, ...orders.filter((order) => !dearest.includes(order))];
    return make("li", "", make("p", "", userText(text)), drawOrderChips(dearestFirst, 8, goTo));
  });
  const card = makeCard("bound-reasons", plan.question, make("ul", "lines", ...items));
  if (items.length > 1) {
    card.children[0].append(make("p", "muted", "No batch serves two of these, so they add up."));
  }
  return withAttributes(card, { tabindex: "-1" });
}

function drawSkippedRows() {
  const list = make("ul", "lines");
  fillList(list, plan.skipped, 50, ({ row, id, reason }) => [
    make("b", "", `Row ${row}`),
    ...(id ? [", ", userText(id)] : []),
    ": ",
    userText(reason),
  ]);
  const note = `The plan leaves out ${counted(plan.skipped.length, "row", "rows")} that could not be read.`;
  return makeCard("skipped", "Skipped rows", make("p", "muted", note), list);
}

/**
 * All that stands below the list, but for what is not planned.
 * @param {GoTo} goTo
 */
function drawPanels(goTo) {
  const { rules, lines } = plan.head;
  const chips = make("ul", "rules", ...rules.map((rule) => make("li", "", userText(rule))));
  const folds = [
    plan.vessels.length > 0 && drawFleet(),
    plan.made.length > 0 && drawMade(),
    plan.lone.length > 0 && drawLoneOrders(goTo),
    plan.history.length > 0 &&
      makeFold("history", "Plan and bound", `over ${formatSeconds(plan.seconds)} of search`, () => {
        const chart = make("div", "");
        drawHistory(chart, plan.history, plan.seconds);
        return chart;
      }),
    lines.length > 0 && makeFold("summary", "The full summary", "", () => drawFacts(lines)),
  ].filter(/** @returns {fold is HTMLDetailsElement} */ (fold) => fold !== false);
  return [
    plan.skipped.length > 0 ? drawSkippedRows() : "",
    plan.reasons.length > 0 ? drawReasons(goTo) : "",
    make("div", "pair", makeCard("stated-rules", "Rules", chips), drawRoomCard()),
    folds.length > 0 ? make("div", "card folds", ...folds) : "",
  ];
}
