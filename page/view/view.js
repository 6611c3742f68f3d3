// The one view of a plan. The report only shows it, and the page gives it hands.
"use strict";

// About 200 pages. A browser takes minutes to lay out many more.
const MOST_PRINTED_ROWS = 4000;

/**
 * What the page adds to the view.
 * @typedef {object} Hands
 * @property {(entry: number) => string[]} tagsOf Any of "locked", "made", "changed" and "fault".
 * @property {(entry: number) => string | undefined} reasonAgainst Empty if it can take the chosen piece.
 * @property {(entries: number[], locks: boolean) => void} lock
 * @property {(order: number, entry: number) => Node[]} pick Gives the tools for a piece. -1 is for none.
 * @property {(message: string) => string} reword
 */

class PlanView {
  /**
   * @param {HTMLElement} holder
   * @param {Hands | null} hands
   */
  constructor(holder, hands) {
    this.holder = holder;
    this.hands = hands;
    /** @type {number[]} */
    this.entries = [];
    this.chosenEntry = -1;
    this.filters = new Filters(() => this.refresh(false), hands);
    this.head = make("header", "answer");
    /** For the page's own notices, between the answer and the list. */
    this.notices = make("div", "notices");
    this.below = make("div", "below");
    const list = withAttributes(make("div", ""), {
      id: "list",
      role: "grid",
      tabindex: "0",
      "aria-label": "Batches",
    });
    this.list = new BatchList(list, (order, entry) => this.toggle(order, entry), hands);
    holder.classList.toggle("with-hands", hands !== null);
    holder.replaceChildren(this.head, this.notices, this.drawBrowser(list), this.below);

    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && this.list.chosen >= 0 && !document.querySelector("dialog[open]")) {
        this.clear();
      }
    });
    window.addEventListener("beforeprint", () => this.print());
    window.addEventListener("afterprint", () => byId("printed").replaceChildren());
  }

  /** @param {HTMLElement} list */
  drawBrowser(list) {
    const reset = makeButton("link", "Show all batches", () => {
      this.filters.reset();
      byId("search").focus();
    });
    const hints = this.hands
      ? [
          "Choose a piece to see which batches can take it, and drag it there.",
          "Tick a batch to lock it. Shift-click locks a range.",
        ]
      : ["Choose an order to light up all its pieces and see its columns."];
    hints.push(
      `In the list, the arrow keys move, Enter chooses${this.hands ? ", L locks" : ""} and Esc clears.`,
    );
    const aside = make(
      "aside",
      "",
      withId(
        "order-hint",
        make("div", "", ...hints.map((hint) => make("p", "muted", hint)), withId("waiting", make("div", ""))),
      ),
      withAttributes(make("div", ""), { id: "order-facts", "aria-live": "polite" }),
    );
    const listing = make(
      "div",
      "listing",
      withAttributes(make("div", "row ruler"), { id: "ruler", "aria-hidden": "true" }),
      list,
      withId("nothing", make("p", "muted", "No batch matches. ", reset)),
      withId("printed", make("div", "")),
    );
    const browser = make(
      "div",
      "browser",
      listing,
      withAttributes(aside, { id: "order", "aria-label": "The chosen order" }),
    );
    const card = makeCard("batches", "Batches", this.filters.element, browser);
    card.children[0].append(
      withAttributes(make("p", "muted"), { id: "count", role: "status" }),
      withId(
        "show-sheets",
        makeButton("", "Load sheets", () => showSheets(this.entries)),
      ),
    );
    return card;
  }

  /** @param {ViewData} data */
  show(data) {
    usePlan(data);
    const goTo = (/** @type {number} */ order, /** @type {number} */ entry) => this.goTo(order, entry);
    this.head.replaceChildren(...drawHead(this.hands ? this.hands.reword : String));
    this.below.replaceChildren(plan.open.length > 0 ? drawOpenOrders(goTo) : "", ...drawPanels(goTo));
    byId("waiting").replaceChildren(...drawWaiting(goTo));
    inputById("show-sheets").disabled = !plan.isValid;

    const titles = ["Batch", "Orders", "Load", ...(plan.costs.length > 0 ? ["Cost"] : [])];
    byId("ruler").replaceChildren(
      ...(this.hands ? [make("span", "", "Lock")] : []),
      ...titles.map((title) => make("span", title.toLowerCase(), title)),
    );
    const widest = plan.numbers.reduce(
      (most, number, entry) =>
        Math.max(most, plan.repeats[entry] === "1" ? number.length : 2 * number.length + 1),
      plan.vessels.reduce(
        (most, { name, date }) => Math.max(most, Math.min(14, name.length), date.length),
        5,
      ),
    );
    this.holder.style.setProperty("--number-width", `min(${7.5 * widest + 4}px, 22%)`);
    this.holder.classList.toggle("with-limits", plan.limits.length > 0);
    this.filters.offer();
    this.list.items = [];
    this.choose(-1, -1);
    this.refresh(true);
  }

  /** @param {boolean} stays Whether the list keeps its place. */
  refresh(stays) {
    this.entries = this.filters.entries();
    const all = counted(countBatches(this.filters.all), "batch", "batches");
    byId("count").textContent =
      this.entries.length === plan.ends.length ? all : `${formatCount(countBatches(this.entries))} of ${all}`;
    byId("nothing").hidden = this.entries.length > 0 || plan.ends.length === 0;
    this.list.show(this.filters.grouped(this.entries), stays);
  }

  /** @type {GoTo} */
  toggle(order, entry) {
    this.choose(order === this.list.chosen && entry === this.chosenEntry ? -1 : order, entry);
    // The panel lies over the foot of a narrow screen.
    if (this.list.chosen >= 0 && matchMedia("(max-width: 900px)").matches) {
      byId("list").scrollIntoView({ block: "start" });
    }
  }

  /**
   * @param {number} order -1 for none.
   * @param {number} entry -1 for what is not planned.
   */
  choose(order, entry) {
    this.chosenEntry = entry;
    const tools = this.hands ? this.hands.pick(order, entry) : [];
    this.list.light(order);
    byId("order").classList.toggle("open", order >= 0);
    byId("order-hint").hidden = order >= 0;
    byId("order-facts").replaceChildren();
    if (order >= 0) {
      const clear = makeButton("link", "Clear", () => this.clear());
      byId("order-facts").append(
        make("div", "card-head", make("h3", "", userText(plan.ids[order])), clear),
        ...tools,
        ...drawOrder(order, entry, (other, place) => this.goTo(other, place)),
      );
      byId("order").scrollTop = 0;
    }
  }

  clear() {
    this.choose(-1, -1);
    byId("list").focus({ preventScroll: true });
  }

  /** @type {GoTo} */
  goTo(order, entry) {
    this.choose(order, entry);
    this.reveal(entry, order);
    byId("list").focus({ preventScroll: true });
    byId("order").scrollIntoView({ block: "nearest" });
  }

  /**
   * @param {number} entry
   * @param {number} order Where the keyboard goes, if the batch has it.
   */
  reveal(entry, order) {
    if (entry >= 0) {
      if (!this.entries.includes(entry)) {
        this.filters.reset();
      }
      const piece = piecesOf(entry).find((own) => plan.pieceOrders[own] === order);
      this.list.reveal(entry, piece ?? firstPiece(entry));
    }
  }

  /** Paper cannot scroll, so it gets the rows that the list has not drawn. */
  print() {
    if (document.getElementById("sheets")) {
      return;
    }
    const more = () => document.querySelector("#open button.link");
    while (more() && byId("open").querySelectorAll("li").length < MOST_PRINTED_ROWS) {
      more()?.dispatchEvent(new Event("click"));
    }
    const { items, chosen } = this.list;
    const look = { chosen, active: -1, letters: Infinity, hands: this.hands };
    const printed = byId("printed");
    printed.replaceChildren(
      ...items
        .slice(0, MOST_PRINTED_ROWS)
        .map((item) => (typeof item === "number" ? drawRow(item, look) : drawHeading(item))),
    );
    if (items.length > MOST_PRINTED_ROWS) {
      const note = `Only ${formatCount(MOST_PRINTED_ROWS)} rows are printed. Filter the list for the others.`;
      printed.prepend(make("ul", "warnings", make("li", "", note)));
    }
  }
}
