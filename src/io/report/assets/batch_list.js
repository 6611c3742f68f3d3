// The scrolling list of batches. Only the rows in sight exist, so its cost does not grow with the
// plan. Focus stays on the list itself, since a focused row could scroll out of existence.
"use strict";

const ROW_HEIGHT = 52;
const SPARE_ROWS = 6;
// Browsers cap an element's height. A longer list scrolls proportionally faster.
const MOST_HEIGHT = 8e6;

class BatchList {
  /**
   * @param {HTMLElement} view
   * @param {(order: number, entry: number) => void} onChoose An order of -1 clears the choice.
   */
  constructor(view, onChoose) {
    this.view = view;
    this.onChoose = onChoose;
    /** @type {number[]} */
    this.entries = [];
    this.chosen = -1;
    // The keyboard's place: a row, and a piece counted within that row.
    this.row = 0;
    this.column = 0;
    this.drawn = "";
    this.window = make("div", "window");
    this.extent = make("div", "extent", this.window);
    view.append(this.extent);

    view.addEventListener("scroll", () => this.draw());
    view.addEventListener("keydown", (event) => this.press(event));
    view.addEventListener("click", (event) => this.click(event));
    window.addEventListener("resize", () => this.draw());
  }

  /** @param {number[]} entries */
  show(entries) {
    this.entries = entries;
    this.row = 0;
    this.drawn = "";
    this.extent.style.height = `${Math.min(MOST_HEIGHT, entries.length * ROW_HEIGHT)}px`;
    this.view.setAttribute("aria-rowcount", String(entries.length));
    this.view.scrollTop = 0;
    this.draw();
  }

  /** @param {number} order */
  light(order) {
    this.chosen = order;
    this.draw();
  }

  /** How far the rows move for each pixel of scrolling. */
  speed() {
    const height = this.entries.length * ROW_HEIGHT;
    const seen = this.view.clientHeight;
    return height <= MOST_HEIGHT ? 1 : (height - seen) / (MOST_HEIGHT - seen);
  }

  activePiece() {
    const entry = this.entries[this.row];
    return entry === undefined ? -1 : Math.min(firstPiece(entry) + this.column, plan.ends[entry] - 1);
  }

  draw() {
    const { scrollTop, clientHeight, clientWidth } = this.view;
    const offset = scrollTop * this.speed();
    const first = Math.max(0, Math.floor(offset / ROW_HEIGHT) - SPARE_ROWS);
    const end = Math.ceil((offset + clientHeight) / ROW_HEIGHT) + SPARE_ROWS;
    this.window.style.top = `${scrollTop + first * ROW_HEIGHT - offset}px`;

    const beside = plan.limits.length > 0 && clientWidth > 500 ? 230 : 140;
    const look = { chosen: this.chosen, active: this.activePiece(), letters: (clientWidth - beside) / 7.5 };
    const state = JSON.stringify([first, end, look]);
    if (state === this.drawn) {
      return;
    }
    this.drawn = state;
    this.window.replaceChildren(
      ...this.entries.slice(first, end).map((entry, at) => {
        const row = drawRow(entry, look);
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
    this.row = Math.max(0, Math.min(row, this.entries.length - 1));
    this.column = Math.max(0, column);
    const top = this.row * ROW_HEIGHT;
    const least = Math.ceil((top + ROW_HEIGHT - this.view.clientHeight) / this.speed());
    this.view.scrollTop = Math.min(Math.max(this.view.scrollTop, least), top / this.speed());
    this.draw();
  }

  /**
   * @param {number} entry One of those shown.
   * @param {number} piece
   */
  reveal(entry, piece) {
    this.moveTo(this.entries.indexOf(entry), piece - firstPiece(entry));
  }

  chooseActive() {
    const order = plan.pieceOrders[this.activePiece()];
    this.onChoose(order === this.chosen ? -1 : order, this.entries[this.row]);
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    if (this.entries.length === 0 || event.altKey) {
      return;
    }
    const page = Math.floor(this.view.clientHeight / ROW_HEIGHT);
    const column = this.activePiece() - firstPiece(this.entries[this.row]);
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
    } else {
      return;
    }
    event.preventDefault();
  }

  /** @param {MouseEvent} event */
  click(event) {
    const target = event.target instanceof Element && event.target.closest("[data-piece]");
    const row = target && target.closest(".row");
    if (target && row) {
      this.row = Number(row.getAttribute("aria-rowindex")) - 1;
      this.column = Number(target.getAttribute("data-piece")) - firstPiece(this.entries[this.row]);
      this.chooseActive();
    }
  }
}
