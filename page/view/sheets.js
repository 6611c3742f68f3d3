// Load sheets: a printed page for each batch, to hand to a driver or a furnace crew. None has a cost.
"use strict";

// A browser takes minutes to lay out many more.
const MOST_SHEETS = 2000;

/** @typedef {{name: string, of: (piece: number) => string, adds?: boolean}} SheetColumn */

/**
 * A value that all the batch's orders have stands in the head instead.
 * @param {number} entry
 * @returns {SheetColumn[]}
 */
function sheetColumns(entry) {
  const pieces = piecesOf(entry);
  const differing = tellingColumns().filter(
    (column) => column !== plan.columns[plan.stop] && !isUniform(column, entry),
  );
  const orderOf = (/** @type {number} */ piece) => plan.pieceOrders[piece];
  /** @type {SheetColumn[]} */
  const columns = [{ name: "Order", of: (piece) => plan.ids[orderOf(piece)] }];
  differing.forEach((column) =>
    columns.push({ name: column.name, of: (piece) => cellOf(column, orderOf(piece)) }),
  );
  if (pieces.some((piece) => pieceOrdinals[piece])) {
    columns.push({ name: "Part", of: (piece) => pieceOrdinals[piece] });
  }
  if (plan.pieceUnits.length > 0) {
    const each = (/** @type {number} */ piece) =>
      numberOf(plan.pieceAmounts[piece]) / Number(plan.pieceUnits[piece]);
    columns.push({ name: "Each", of: (piece) => formatCount(Number(each(piece).toPrecision(12))) });
    columns.push({ name: "Units", of: (piece) => formatCount(plan.pieceUnits[piece]), adds: true });
  }
  const name = plan.unit ? `Quantity, ${plan.unit}` : plan.quantityColumn || "Quantity";
  columns.push({ name, of: (piece) => plan.pieceAmounts[piece], adds: true });
  plan.limits.forEach((limit, at) =>
    columns.push({ name: limit.name, of: (piece) => plan.pieceLimits[at][piece], adds: true }),
  );
  return columns;
}

/**
 * @param {RuleColumn} column
 * @param {number} entry
 */
function isUniform(column, entry) {
  const isEmpty = (/** @type {number} */ order) => column.codes[order] < 0;
  const { count } = sharedValue(column, entry);
  return count === 0 || (count === 1 && !holdsOrder(entry, isEmpty));
}

/**
 * The batch's pieces by stop, the nearest first where distances are known.
 * @param {number} entry
 */
function piecesByStop(entry) {
  const rank = (/** @type {number} */ place, /** @type {number} */ piece) =>
    plan.columns[place]?.groups[plan.columns[place].codes[plan.pieceOrders[piece]]] ?? -1;
  const pieces = piecesOf(entry).sort(
    (a, b) => rank(plan.distance, a) - rank(plan.distance, b) || rank(plan.stop, a) - rank(plan.stop, b),
  );
  /** @type {Map<number, number[]>} */
  const stops = new Map(pieces.map((piece) => [rank(plan.stop, piece), []]));
  pieces.forEach((piece) => stops.get(rank(plan.stop, piece))?.push(piece));
  return [...stops.values()];
}

/** @param {number} entry */
function drawSheetLines(entry) {
  const columns = sheetColumns(entry);
  const firstSum = columns.findIndex(({ adds }) => adds);
  const cell = (
    /** @type {"th" | "td"} */ tag,
    /** @type {SheetColumn} */ column,
    /** @type {string} */ text,
  ) => make(tag, column.adds || column.name === "Each" ? "figure" : "", userText(text));
  const sums = (
    /** @type {string} */ kind,
    /** @type {(Node | string)[]} */ title,
    /** @type {number[]} */ pieces,
  ) =>
    make(
      "tr",
      kind,
      withAttributes(make("th", "", ...title), { colspan: String(firstSum + 1) }),
      ...columns.slice(firstSum).map((column) => cell("th", column, sumOf(pieces.map(column.of)))),
    );
  const stop = plan.columns[plan.stop];
  const body = make("tbody", "");
  for (const pieces of piecesByStop(entry)) {
    if (stop) {
      const name = cellOf(stop, plan.pieceOrders[pieces[0]]) || "(empty)";
      body.append(sums("stop", [make("span", "", userText(stop.name), " "), userText(name)], pieces));
    }
    for (const piece of pieces) {
      const cells = columns.map((column) => cell("td", column, column.of(piece)));
      body.append(make("tr", "", make("td", "box", make("i", "")), ...cells));
    }
  }
  body.append(sums("total", ["Total"], piecesOf(entry)));
  const head = make("tr", "", make("td", "box"), ...columns.map((column) => cell("th", column, column.name)));
  return make("table", "", make("thead", "", head), body);
}

/**
 * @param {number} entry
 * @param {bigint} number
 */
function drawSheet(entry, number) {
  const { name, date, capacity } = vesselOf(entry);
  const uniform = tellingColumns()
    .filter((column) => column !== plan.columns[plan.stop] && isUniform(column, entry))
    .map((column) => [column.name, sharedValue(column, entry).text]);
  const facts = [
    ["Date", date],
    ...uniform,
    ["Load", `${plan.loads[entry]} of ${withUnit(capacity)}`],
    ...plan.limits.map((limit) => [limit.name, limit.loads[entry]]),
    ["Surplus", hasSurplus(entry) ? withUnit(plan.surpluses[entry]) : ""],
    ["Fill", fillOf(entry)],
  ].filter(([, text]) => text);
  const grade = tellingColumns().find((column) => column.isText && isUniform(column, entry));
  const what = name || (grade ? sharedValue(grade, entry).text : "");
  return make(
    "section",
    "sheet",
    make("p", "source", make("span", "", "Load sheet"), userText(plan.head.source)),
    make("h1", "", make("span", "", `Batch ${number}`), userText(what)),
    make(
      "dl",
      "",
      ...facts.map(([title, text]) =>
        make("div", "", make("dt", "", userText(title)), make("dd", "", userText(text))),
      ),
    ),
    drawSheetLines(entry),
    make(
      "p",
      "signed",
      ...["Done by", "Checked by", "Date and time"].map((title) => make("span", "", title)),
    ),
  );
}

/**
 * Shows the sheets in place of the document, until the user goes back.
 * @param {number[]} entries
 */
function showSheets(entries) {
  const sheets = [];
  for (const entry of entries) {
    for (let number = BigInt(plan.numbers[entry]); number <= lastNumber(entry); number++) {
      if (sheets.length === MOST_SHEETS) {
        break;
      }
      sheets.push(drawSheet(entry, number));
    }
  }
  const all = countBatches(entries);
  const title =
    all > sheets.length
      ? `The first ${formatCount(sheets.length)} of ${formatCount(all)}. Filter the plan for the others.`
      : counted(all, "load sheet", "load sheets");
  const top = scrollY;
  const print = makeButton("primary", "Print", () => window.print());
  const back = makeButton("", "Back to the plan", () => {
    byId("sheets").remove();
    document.body.classList.remove("shows-sheets");
    scrollTo(0, top);
    byId("show-sheets").focus({ preventScroll: true });
  });
  document.body.append(
    withId("sheets", make("div", "", make("nav", "", make("b", "", title), print, back), ...sheets)),
  );
  document.body.classList.add("shows-sheets");
  scrollTo(0, 0);
  print.focus();
}
