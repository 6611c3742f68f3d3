// The parts of the report around the list: the chosen order, the empty room and the long lists.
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
  if ((plan.opens[order] || "0") !== "0") {
    facts.push(["Still open", withUnit(plan.opens[order])]);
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
 * @param {number} entry The batch in which it was chosen.
 * @param {GoTo} goTo
 * @param {() => void} onClear
 */
function drawOrder(order, entry, goTo, onClear) {
  const places = placesOf(order);
  const pieces = make("ul", "");
  fillList(pieces, places, 20, (place) => {
    const repeat = plan.repeats[place.entry];
    const label = `${repeat === "1" ? "Batch" : "Batches"} ${batchLabel(place.entry)}`;
    const times = repeat === "1" ? "" : `${formatCount(repeat)} × `;
    return [makeButton("link", label, () => goTo(order, place.entry)), times + pieceInWords(place.piece)];
  });
  const parts = [
    make("div", "card-head", make("h3", "", userText(plan.ids[order])), makeButton("link", "Clear", onClear)),
    drawOrderColumns(order),
    make("h4", "", `Made in ${counted(countBatches(places.map((at) => at.entry)), "batch", "batches")}`),
    pieces,
  ];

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

function drawRoom() {
  const column = plan.columns[selectById("room-by").selectedIndex];
  const shares = column ? column.room : plan.roomByFill;
  if (shares.length === 0) {
    byId("room").replaceChildren(make("p", "muted", "No batch has any room left."));
    return;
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
  const note = column ? " A batch counts under the value of its largest piece." : "";
  byId("room").replaceChildren(
    make("div", "shares", ...rows),
    make("p", "muted", `Capacity that is left unused.${note}`),
  );
}

function showRoom() {
  const select = selectById("room-by");
  const names = [...plan.columns.map((column) => column.name), "fill"];
  setOptions(
    select,
    names.map((name, at) => [String(at), `by ${name}`]),
  );
  select.hidden = plan.columns.length === 0;
  select.addEventListener("input", drawRoom);
  drawRoom();
}

/** @param {GoTo} goTo */
function showLoneOrders(goTo) {
  byId("lone-note").textContent =
    plan.lone.length === 0
      ? "There are none: the rules leave every order at least one partner."
      : `The rules leave ${counted(plan.lone.length, "order", "orders")} without any partner.`;
  fillList(byId("lone"), plan.lone, 40, (order) => [
    makeButton("", userText(plan.ids[order]), () =>
      placesOf(order)
        .slice(0, 1)
        .forEach(({ entry }) => goTo(order, entry)),
    ),
  ]);
}

function showSkippedRows() {
  byId("skipped-card").hidden = plan.skipped.length === 0;
  byId("skipped-note").textContent =
    `The plan leaves out ${counted(plan.skipped.length, "row", "rows")} that could not be read.`;
  fillList(byId("skipped"), plan.skipped, 50, ({ row, id, reason }) => [
    make("b", "", `Row ${row}`),
    ...(id ? [", ", userText(id)] : []),
    ": ",
    userText(reason),
  ]);
}

function showHistory() {
  if (plan.history.length > 0) {
    drawHistory(byId("history"), plan.history, plan.seconds);
  } else {
    byId("history").replaceChildren(make("p", "muted", "This plan was made without a search."));
  }
}
