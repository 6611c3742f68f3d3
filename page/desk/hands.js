// What the page adds to the plan view: marks on batches, and the tools that move a piece.
"use strict";

const MOST_LISTED_PLACES = 6;

/** @implements {Hands} */
class PlanHands {
  /** @param {Board} board */
  constructor(board) {
    this.board = board;
    /** @type {Record<string, Set<string>>} */
    this.tags = {};
    /**
     * The piece in hand.
     * @type {{order: string, from: string, quantity?: string} | null}
     */
    this.piece = null;
    /**
     * For each other batch, why it cannot take that piece.
     * @type {Record<string, string | undefined>}
     */
    this.places = {};
    this.targets = make("div", "");
    this.vessel = withAttributes(make("select", ""), { "aria-label": "Vessel of the new batch" });
  }

  /** @param {number} entry */
  tagsOf(entry) {
    return Object.keys(this.tags).filter((tag) => this.tags[tag].has(plan.numbers[entry]));
  }

  /** @param {number} entry */
  reasonAgainst(entry) {
    return this.places[plan.numbers[entry]];
  }

  /** @param {string} message */
  reword(message) {
    return inFormWords(message);
  }

  /**
   * @param {number[]} entries
   * @param {boolean} locks
   */
  lock(entries, locks) {
    const open = entries.filter((entry) => !this.tagsOf(entry).includes("made"));
    this.board.mark(
      open.map((entry) => plan.numbers[entry]),
      locks ? "locked" : null,
    );
  }

  /**
   * @param {number} order
   * @param {number} entry
   */
  pick(order, entry) {
    this.piece = null;
    this.places = {};
    if (order < 0) {
      return [];
    }
    const id = plan.ids[order];
    const held = entry < 0 ? undefined : this.tagsOf(entry).find((tag) => ["locked", "made"].includes(tag));
    const edit = makeButton("link", "Change or cancel the order", () =>
      this.board.desk.editor.open(id, "plan-error"),
    );
    const links = make("div", "links", edit);
    if (entry >= 0) {
      const number = plan.numbers[entry];
      const label =
        held === "made" ? `Batch ${number} is not made after all` : `Mark batch ${number} as made`;
      links.append(
        makeButton("link", label, () => this.board.mark([number], held === "made" ? null : "made")),
      );
    }
    if (held) {
      return [make("p", "muted", `Batch ${plan.numbers[entry]} is ${held}, so its pieces stay.`), links];
    }
    const own = entry < 0 ? undefined : piecesOf(entry).find((piece) => plan.pieceOrders[piece] === order);
    const all =
      own === undefined ? plan.open.find((left) => left.order === order)?.amount : plan.pieceAmounts[own];
    if (all === undefined) {
      return [links];
    }
    return [
      ...this.drawTools({ order: id, from: entry < 0 ? "" : plan.numbers[entry] }, all),
      this.drawVessel(entry),
      links,
    ];
  }

  /**
   * @param {{order: string, from: string}} piece
   * @param {string} all
   */
  drawTools(piece, all) {
    const amount = make("input", "");
    amount.value = amount.defaultValue = all.replace(/,/g, "");
    amount.addEventListener("input", () =>
      this.light({ ...piece, quantity: amount.value.trim() || undefined }),
    );
    const to = withAttributes(make("input", ""), { required: "", inputmode: "numeric" });
    const form = make(
      "form",
      "move",
      make("label", "", "Amount", amount),
      make("label", "", "To batch", to),
      make("button", "", "Move"),
    );
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.drop(to.value.trim().replace(/^#/, ""));
    });
    const zone = (/** @type {string} */ label, /** @type {string} */ target) =>
      withAttributes(
        makeButton("zone", label, () => this.drop(target)),
        { "data-target": target },
      );
    const zones = make("div", "zones", zone("New batch", "new"), piece.from && zone("Not planned", "none"));
    this.vessel.replaceChildren();
    this.vessel.hidden = true;
    this.targets.replaceChildren(make("p", "muted", "Looking for room…"));
    this.light(piece);
    return [form, zones, this.vessel, this.targets];
  }

  /** @param {number} entry */
  drawVessel(entry) {
    if (entry < 0 || plan.vessels.length < 2) {
      return make("span", "");
    }
    const select = make("select", "");
    for (const { name, capacity, used, count } of plan.vessels) {
      const isTaken = used === count && name !== vesselOf(entry).name;
      select.append(new Option(`${name}, ${capacity}${isTaken ? ", in use" : ""}`, name));
    }
    select.value = vesselOf(entry).name;
    select.addEventListener("change", () =>
      this.board.move({ from: plan.numbers[entry], vessel: select.value }),
    );
    return make("label", "own-vessel", `Vessel of batch ${plan.numbers[entry]}`, select);
  }

  /**
   * Asks which batches can take the piece, and lights them up.
   * @param {{order: string, from: string, quantity?: string}} piece
   */
  async light(piece) {
    this.piece = piece;
    const answer = await ask("places", { ...this.board.desk.week, piece }).catch((fault) => fault);
    if (this.piece !== piece) {
      return;
    }
    const { places = {}, vessels = [], note = answer.message } = answer;
    this.places = places;
    this.board.view.list.light(this.board.view.list.chosen);
    this.vessel.replaceChildren(
      ...vessels.map((/** @type {string} */ name) => new Option(`New batch in ${name}`, name)),
    );
    this.vessel.hidden = vessels.length === 0;

    const takers = this.board.view.filters.all.filter((entry) => this.reasonAgainst(entry) === "");
    const list = make("ul", "");
    fillList(list, takers, MOST_LISTED_PLACES, (entry) => [
      withAttributes(
        makeButton("link", `Move to batch ${plan.numbers[entry]}`, () => this.drop(plan.numbers[entry])),
        { "data-target": plan.numbers[entry] },
      ),
      `${plan.rooms[entry]} free`,
    ]);
    const title =
      takers.length > 0
        ? `${counted(takers.length, "batch", "batches")} can take it`
        : "No batch can take it";
    const lacksVessel = !answer.message && plan.vessels.length > 0 && vessels.length === 0;
    this.targets.replaceChildren(
      note ? make("p", "caution", userText(`${note[0].toUpperCase()}${note.slice(1)}.`)) : "",
      lacksVessel ? make("p", "muted", "No free vessel can take it alone.") : "",
      answer.message ? "" : make("h4", "", title),
      list,
    );
  }

  /** @param {string} to A batch, "new" or "none". */
  drop(to) {
    if (this.piece && to && to !== (this.piece.from || "none")) {
      this.board.move({ ...this.piece, to, vessel: this.vessel.value });
    }
  }

  /** @param {HTMLElement} handle */
  grab(handle) {
    const { view } = this.board;
    const { piece, order: open } = handle.dataset;
    const order = piece === undefined ? Number(open) : plan.pieceOrders[Number(piece)];
    const entry = piece === undefined ? -1 : plan.ends.findIndex((end) => end > Number(piece));
    // A piece that is chosen already keeps the amount that was typed for it.
    if (order !== view.list.chosen || entry !== view.chosenEntry) {
      view.choose(order, entry);
    }
    return this.piece ? this.piece.order : "";
  }
}
