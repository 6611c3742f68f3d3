// The scrolling list of batches. Only the rows in sight exist, so its cost does not grow with the
// plan. Focus stays on the list itself, since a focused row could scroll out of existence.
"use strict";

const SPARE_ROWS = 6;
// Browsers cap an element's height. A longer list scrolls proportionally faster.
const MOST_HEIGHT = 8e6;

class BatchList {
  /**
   * @param {HTMLElement} view
   * @param {(order: number, entry: number) => void} onChoose
   * @param {Hands | null} hands
   */
  constructor(view, onChoose, hands) {
    this.view = view;
    this.onChoose = onChoose;
    this.hands = hands;
    /** @type {(number | Heading)[]} */
    this.items = [];
    // Where a range of locks starts.
    this.anchor = 0;
    this.chosen = -1;
    // The keyboard's place: a row, and a piece counted within that row.
    this.row = 0;
    this.column = 0;
    this.drawn = "";
    this.rowHeight = 1;
    this.window = make("div", "window");
    this.extent = make("div", "extent", this.window);
    view.append(this.extent);

    view.addEventListener("scroll", () => this.draw());
    view.addEventListener("keydown", (event) => this.press(event));
    view.addEventListener("click", (event) => this.click(event));
    window.addEventListener("resize", () => {
      this.measure();
      this.draw();
    });
  }

  measure() {
    this.rowHeight = parseFloat(getComputedStyle(this.view).getPropertyValue("--row-height"));
    this.extent.style.height = `${Math.min(MOST_HEIGHT, this.items.length * this.rowHeight)}px`;
  }

  /**
   * @param {(number | Heading)[]} items Entries, and the headings of their groups.
   * @param {boolean} stays Whether the list keeps its place.
   */
  show(items, stays) {
    this.items = items;
    this.row = stays ? Math.min(this.row, Math.max(0, items.length - 1)) : 0;
    this.drawn = "";
    this.measure();
    this.view.setAttribute("aria-rowcount", String(items.length));
    if (!stays) {
      this.view.scrollTop = 0;
    }
    this.draw();
  }

  /** @param {number} order */
  light(order) {
    this.chosen = order;
    this.drawn = "";
    this.draw();
  }

  /** How far the rows move for each pixel of scrolling. */
  speed() {
    const height = this.items.length * this.rowHeight;
    const seen = this.view.clientHeight;
    return height <= MOST_HEIGHT ? 1 : (height - seen) / (MOST_HEIGHT - seen);
  }

  /** That of the keyboard's row, or below a heading the first of its group. */
  activeEntry() {
    const item = this.items[this.row];
    return typeof item === "object" ? item.entries[0] : item;
  }

  activePiece() {
    const entry = this.activeEntry();
    return entry === undefined ? -1 : Math.min(firstPiece(entry) + this.column, plan.ends[entry] - 1);
  }

  draw() {
    const { scrollTop, clientHeight } = this.view;
    const offset = scrollTop * this.speed();
    const first = Math.max(0, Math.floor(offset / this.rowHeight) - SPARE_ROWS);
    const end = Math.ceil((offset + clientHeight) / this.rowHeight) + SPARE_ROWS;
    this.window.style.top = `${scrollTop + first * this.rowHeight - offset}px`;

    // The ruler's middle is as wide as a row's. A narrow screen has no ruler, and rows of two tiers.
    const width = byId("ruler").querySelector(".orders")?.clientWidth || this.view.clientWidth;
    const look = { chosen: this.chosen, active: this.activePiece(), letters: width / 8 };
    const state = JSON.stringify([first, end, look]);
    if (state === this.drawn) {
      return;
    }
    this.drawn = state;
    this.window.replaceChildren(
      ...this.items.slice(first, end).map((item, at) => {
        const row =
          typeof item === "number" ? drawRow(item, { ...look, hands: this.hands }) : drawHeading(item);
        row.setAttribute("aria-rowindex", String(first + at + 1));
        return row;
      }),
    );
    const inSight = look.active >= 0 && this.row >= first && this.row < end;
    this.view.setAttribute("aria-activedescendant", inSight ? `piece-${look.active}` : "");
  }

  /**
   * Moves the keyboard's place, and scrolls just enough to show it.
   * @param {number} row
   * @param {number} column
   */
  moveTo(row, column) {
    const step = row < this.row && row > 0 ? -1 : 1;
    this.row = Math.max(0, Math.min(row, this.items.length - 1));
    this.row += typeof this.items[this.row] === "object" ? step : 0;
    this.column = Math.max(0, column);
    const top = this.row * this.rowHeight;
    const least = Math.ceil((top + this.rowHeight - this.view.clientHeight) / this.speed());
    this.view.scrollTop = Math.min(Math.max(this.view.scrollTop, least), top / this.speed());
    this.draw();
  }

  /**
   * @param {number} entry One of those shown.
   * @param {number} piece
   */
  reveal(entry, piece) {
    this.moveTo(this.items.indexOf(entry), piece - firstPiece(entry));
  }

  chooseActive() {
    const order = plan.pieceOrders[this.activePiece()];
    this.onChoose(order, this.activeEntry());
  }

  /** @param {boolean} isRange Whether all rows from the last one that was ticked go with it. */
  toggleLock(isRange) {
    const [first, last] = [this.row, isRange ? this.anchor : this.row].sort((a, b) => a - b);
    this.anchor = this.row;
    const entries = this.items
      .slice(first, last + 1)
      .flatMap((item) => (typeof item === "number" ? [item] : []));
    this.hands?.lock(entries, !this.hands.tagsOf(this.activeEntry()).includes("locked"));
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (this.items.length === 0 || event.altKey) {
      return;
    }
    const page = Math.floor(this.view.clientHeight / this.rowHeight);
    const column = this.activePiece() - firstPiece(this.activeEntry());
    /** @type {Record<string, [number, number] | undefined>} */
    const moves = {
      ArrowUp: [-1, 0],
      ArrowDown: [1, 0],
      ArrowLeft: [0, -1],
      ArrowRight: [0, 1],
      PageUp: [-page, 0],
      PageDown: [page, 0],
      Home: [-Infinity, 0],
      End: [Infinity, 0],
    };
    const move = moves[event.key];
    if (move) {
      this.moveTo(this.row + move[0], column + move[1]);
    } else if (event.key === "Enter" || event.key === " ") {
      this.chooseActive();
    } else if (event.key.toLowerCase() === "l" && this.hands && !event.ctrlKey && !event.metaKey) {
      this.toggleLock(event.shiftKey);
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {MouseEvent} event */
  click(event) {
    const target = event.target instanceof Element && event.target.closest("[data-piece], .lock");
    const row = target && target.closest(".row");
    if (!target || !row) {
      return;
    }
    this.row = Number(row.getAttribute("aria-rowindex")) - 1;
    if (target.matches(".lock")) {
      this.view.focus({ preventScroll: true });
      this.toggleLock(event.shiftKey);
    } else {
      this.column = Number(target.getAttribute("data-piece")) - firstPiece(this.activeEntry());
      this.chooseActive();
    }
  }
}
