// Joins the parts of the report.
"use strict";

// About 150 pages. A browser takes minutes to lay out many more.
const MOST_PRINTED_ROWS = 4000;

class Report {
  constructor() {
    this.filters = new Filters(() => this.refresh());
    this.list = new BatchList(byId("list"), (order, entry) => this.choose(order, entry));
    this.total = countBatches(this.filters.all);

    byId("reset").addEventListener("click", () => {
      this.filters.reset();
      byId("search").focus();
    });
    document.addEventListener("keydown", (event) => {
      if (event.key === "Escape" && this.list.chosen >= 0) {
        this.clear();
      }
    });
    window.addEventListener("beforeprint", () => this.print());
    window.addEventListener("afterprint", () => byId("printed").replaceChildren());
  }

  refresh() {
    const entries = this.filters.entries();
    const all = counted(this.total, "batch", "batches");
    byId("count").textContent =
      entries.length === plan.ends.length ? all : `${formatCount(countBatches(entries))} of ${all}`;
    byId("nothing").hidden = entries.length > 0 || plan.ends.length === 0;
    this.list.show(entries);
  }

  /**
   * @param {number} order -1 for none.
   * @param {number} entry
   */
  choose(order, entry) {
    this.list.light(order);
    byId("order").classList.toggle("open", order >= 0);
    byId("order-hint").hidden = order >= 0;
    byId("order-facts").replaceChildren(
      ...(order < 0
        ? []
        : drawOrder(
            order,
            entry,
            (other, place) => this.goTo(other, place),
            () => this.clear(),
          )),
    );
    if (order >= 0 && matchMedia("(max-width: 860px)").matches) {
      byId("order").scrollIntoView({ block: "nearest" });
    }
  }

  clear() {
    this.choose(-1, -1);
    byId("list").focus({ preventScroll: true });
  }

  /** @type {GoTo} */
  goTo(order, entry) {
    if (!this.list.entries.includes(entry)) {
      this.filters.reset();
    }
    this.choose(order, entry);
    this.list.reveal(entry, plan.pieceOrders.indexOf(order, firstPiece(entry)));
    byId("list").focus();
  }

  /** Paper cannot scroll, so it gets the rows that the list has not drawn. */
  print() {
    const { entries, chosen } = this.list;
    const look = { chosen, active: -1, letters: Infinity };
    const printed = byId("printed");
    printed.replaceChildren(...entries.slice(0, MOST_PRINTED_ROWS).map((entry) => drawRow(entry, look)));
    if (entries.length > MOST_PRINTED_ROWS) {
      const rest = counted(countBatches(entries.slice(MOST_PRINTED_ROWS)), "batch", "batches");
      const note = `This printout leaves out the last ${rest}. Filter the list to print them.`;
      printed.prepend(make("ul", "warnings", make("li", "", note)));
    }
  }
}

function startReport() {
  byId("no-script").hidden = true;
  byId("drawn").hidden = false;
  byId("capacity").textContent =
    `${plan.vessels.length > 1 ? "Largest capacity" : "Capacity"} ${withUnit(plan.capacity)}`;
  const widest = plan.numbers.reduce(
    (most, number, entry) =>
      Math.max(most, plan.repeats[entry] === "1" ? number.length : 2 * number.length + 1),
    Math.max(5, ...plan.vessels.map(({ name }) => Math.min(14, name.length))),
  );
  byId("drawn").classList.toggle("limits", plan.limits.length > 0);
  byId("drawn").style.setProperty("--number-width", `min(${8 * widest + 4}px, 25%)`);

  const report = new Report();
  report.refresh();
  showRoom();
  showLoneOrders((order, entry) => report.goTo(order, entry));
  showSkippedRows();
  showHistory();
  window.addEventListener("resize", showHistory);
}

startReport();
