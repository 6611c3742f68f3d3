// The list in which batches are locked and pieces moved, by mouse or keyboard.
"use strict";

const LISTED_BATCHES = 100;

class Editor {
  /**
   * @param {(rows: PlanRow[]) => void} onEdit
   * @param {() => void} onLock
   */
  constructor(onEdit, onLock) {
    this.onEdit = onEdit;
    this.onLock = onLock;
    /** @type {PlanRow[]} */
    this.rows = [];
    /** @type {string[]} */
    this.vessels = [];
    /** @type {Set<string>} */
    this.changed = new Set();
    /**
     * As they were when they were ticked.
     * @type {Map<string, PlanRow[]>}
     */
    this.locks = new Map();
    /** @type {PlanRow | null} */
    this.chosen = null;
    this.listed = LISTED_BATCHES;
    for (const id of ["edit-find", "only-changed"]) {
      byId(id).addEventListener("input", () => this.draw());
    }
    byId("editor").addEventListener("toggle", () => this.draw());
    byId("move").addEventListener("submit", (event) => {
      event.preventDefault();
      this.move(inputById("move-amount").value, inputById("move-to").value.trim().replace(/^#/, ""));
    });
  }

  /**
   * @param {PlanRow[] | null} rows None if there are too many.
   * @param {string[]} vessels
   * @param {Set<string>} changed
   */
  show(rows, vessels, changed) {
    Object.assign(this, { rows: rows || [], vessels, changed });
    byId("editing").hidden = !rows;
    byId("too-long").hidden = Boolean(rows);
    this.choose(null);
    this.draw();
  }

  /** @param {PlanRow | null} piece */
  choose(piece) {
    this.chosen = piece;
    if (!piece && byId("move").contains(document.activeElement)) {
      byId("undo").focus();
    }
    byId("move").hidden = !piece;
    byId("move-hint").hidden = Boolean(piece);
    if (piece) {
      byId("move-order").textContent = `${piece[1]} in batch ${piece[0]}`;
      inputById("move-amount").value = piece[2];
      inputById("move-to").value = "";
    }
  }

  /**
   * @param {string} amount
   * @param {string} target
   */
  move(amount, target) {
    const piece = this.chosen;
    if (!piece || target === piece[0]) {
      return;
    }
    const locked = [piece[0], target].find((batch) => this.locks.has(batch));
    if (!addAmounts(amount, "0", 1) || addAmounts(amount, piece[2], -1)) {
      showError(`Give an amount above 0 and up to ${piece[2]}, with a point for decimals.`, byId("verdict"));
    } else if (!/^([1-9]\d{0,14})?$/.test(target)) {
      showError("Give a batch's number, or leave it empty for a new batch.", byId("verdict"));
    } else if (locked) {
      showError(`Batch ${locked} is locked. Untick it first.`, byId("verdict"));
    } else {
      this.onEdit(withPieceMoved(this.rows, piece, amount, target));
    }
  }

  draw() {
    const sought = inputById("edit-find").value.trim().toLowerCase();
    const isOpen = /** @type {HTMLDetailsElement} */ (byId("editor")).open;
    const found = [...batchesOf(isOpen ? this.rows : [])].filter(
      ([batch, pieces]) =>
        (!inputById("only-changed").checked || this.changed.has(batch)) &&
        (sought === `#${batch}` || pieces.some((piece) => piece[1].toLowerCase().includes(sought))),
    );
    const items = found.slice(0, this.listed).map(([batch, pieces]) => this.drawBatch(batch, pieces));
    if (found.length > this.listed) {
      items.push(
        make(
          "li",
          "",
          makeButton("link", `Show more of the other ${formatCount(found.length - this.listed)}`, () => {
            this.listed *= 4;
            this.draw();
          }),
        ),
      );
    }
    byId("edit-list").replaceChildren(...items);
  }

  /**
   * @param {string} batch
   * @param {PlanRow[]} pieces
   */
  drawBatch(batch, pieces) {
    const tick = make("input", "");
    tick.type = "checkbox";
    tick.checked = this.locks.has(batch);
    tick.setAttribute("aria-label", `Lock batch ${batch}`);
    tick.addEventListener("change", () => {
      if (tick.checked) {
        this.locks.set(batch, pieces);
      } else {
        this.locks.delete(batch);
      }
      this.onLock();
    });
    const item = make(
      "li",
      "",
      make("label", "tick", tick, userText(batch)),
      make(
        "div",
        "pieces",
        ...this.drawVessel(batch, pieces),
        ...pieces.map((piece) => this.drawPiece(piece)),
        this.changed.has(batch) ? make("b", "changed", "changed") : "",
      ),
    );
    item.dataset.batch = batch;
    item.addEventListener("dragover", (event) => event.preventDefault());
    item.addEventListener("drop", (event) => {
      if (this.chosen && !event.dataTransfer?.types.includes("Files")) {
        event.preventDefault();
        this.move(this.chosen[2], batch);
      }
    });
    return item;
  }

  /**
   * @param {string} batch
   * @param {PlanRow[]} pieces
   */
  drawVessel(batch, pieces) {
    const select = make("select", "");
    setOptions(
      select,
      this.vessels.map((name) => [name, name]),
    );
    select.value = pieces[0][3];
    select.setAttribute("aria-label", `Vessel of batch ${batch}`);
    select.addEventListener("change", () =>
      this.onEdit(this.rows.map((row) => (row[0] === batch ? [row[0], row[1], row[2], select.value] : row))),
    );
    return this.vessels.length > 0 ? [select] : [];
  }

  /** @param {PlanRow} piece */
  drawPiece(piece) {
    const button = makeButton("piece", userText(piece[1]), () => {
      this.choose(piece);
      byId("move-to").focus();
    });
    button.append(" ", make("span", "muted", formatCount(piece[2])));
    button.draggable = true;
    button.addEventListener("dragstart", (event) => {
      this.chosen = piece;
      event.dataTransfer?.setData("text/plain", piece[1]);
    });
    return button;
  }
}
