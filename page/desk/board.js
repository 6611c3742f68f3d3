// The week's plan on the page: the view, and what stands between its answer and its list.
"use strict";

/**
 * @typedef {object} Judged The library's answer for a plan.
 * @property {PlanRow[]} plan
 * @property {object | null} known
 * @property {string} batches
 * @property {string | null} cost
 * @property {number} fault_count
 * @property {{cause: string, batch: string, message: string}[]} faults
 * @property {ViewData} view
 */

const MOST_SHOWN_FAULTS = 3;
const MOST_NAMED_BATCHES = 12;

/**
 * The batches of `after` that `before` does not have just so.
 * @param {PlanRow[]} before
 * @param {PlanRow[]} after
 */
function changedBatches(before, after) {
  const [old, now] = [before, after].map((rows) => {
    /** @type {Map<string, string[]>} */
    const batches = new Map(rows.map(({ batch }) => [batch, []]));
    rows.forEach((row) => batches.get(row.batch)?.push(`${row.quantity} ${row.vessel} ${row.order}`));
    return new Map([...batches].map(([batch, pieces]) => [batch, pieces.sort().join("\n")]));
  });
  return [...now.keys()].filter((batch) => old.get(batch) !== now.get(batch));
}

/** @param {string[]} numbers */
function namedBatches(numbers) {
  return (
    numbers.slice(0, MOST_NAMED_BATCHES).join(", ") + (numbers.length > MOST_NAMED_BATCHES ? " and more" : "")
  );
}

/**
 * As in "The cost goes from 1,200 to 1,320 (+120)."
 * @param {Judged} before
 * @param {Judged} after
 */
function changeInWords(before, after) {
  const told = (/** @type {string} */ what, /** @type {string} */ old, /** @type {string} */ now) => {
    const change = sumOf([now, `-${old}`])
      .replace(/^\d/, "+$&")
      .replace("-", "−");
    return old === now
      ? `${what} stays at ${formatCount(now)}.`
      : `${what} goes from ${formatCount(old)} to ${formatCount(now)} (${change}).`;
  };
  const hasCosts = before.cost !== null && after.cost !== null && after.view.costs.length > 0;
  const cost = hasCosts ? `${told("The cost", before.cost || "", after.cost || "")} ` : "";
  return (
    cost +
    (hasCosts && before.batches === after.batches
      ? ""
      : told("The count of batches", before.batches, after.batches))
  );
}

class Board {
  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    this.hands = new PlanHands(this);
    this.view = new PlanView(byId("view"), this.hands);
    this.view.notices.append(byId("notices"));
    /** @type {Judged | null} */
    this.judged = null;
    /**
     * The book whose ids the view has, also while other settings cannot be read.
     * @type {BookFile | null}
     */
    this.shownBook = null;
    listenForDrags(
      byId("view"),
      (handle) => this.hands.grab(handle),
      (target) => this.hands.drop(target),
    );
    for (const button of document.querySelectorAll("[data-file]")) {
      button.addEventListener("click", () =>
        desk.download(button.getAttribute("data-file") || "", "plan-error"),
      );
    }
    byId("ask").addEventListener("submit", (event) => {
      event.preventDefault();
      desk.act("reasons", () => this.explain());
    });
  }

  /** Judges the week's plan under its orders and settings as they are now. */
  async refresh() {
    const { week } = this.desk;
    byId("result").hidden = byId("keeps-field").hidden = byId("discard").hidden = !week.plan;
    document.body.classList.toggle("has-plan", week.plan !== null);
    byId("news").textContent = "";
    if (!week.plan) {
      this.judged = null;
      return;
    }
    try {
      this.show(await ask("view", week));
    } catch (fault) {
      if (!(fault instanceof Fault)) {
        throw fault;
      }
      this.judged = null;
      byId("result").classList.add("unread");
      const reason = userText(inFormWords(fault.message));
      byId("faults").replaceChildren(
        make("b", "", "Your plan is kept, but cannot be shown as things stand: "),
        reason,
      );
    }
  }

  /**
   * @param {Judged} judged
   * @param {string[]} [changed]
   */
  show(judged, changed = this.desk.week.page.changed) {
    const { plan: rows, known, faults, view } = judged;
    const numbers = new Set(rows.map(({ batch }) => batch));
    const { locked, made, gone } = this.desk.week.marks;
    // A new batch must not come by the mark of one that is no more.
    const [stillLocked, stillMade] = [locked, made].map((marked) =>
      marked.filter((batch) => numbers.has(batch)),
    );
    const marks = { locked: stillLocked, made: stillMade, gone };
    this.desk.set({ plan: rows, known, marks, page: { ...this.desk.week.page, changed } });
    this.judged = judged;
    this.shownBook = this.desk.week.orders;
    this.hands.tags = {
      fault: new Set(faults.map(({ batch }) => batch)),
      made: new Set(marks.made),
      locked: new Set(marks.locked),
      changed: new Set(changed),
    };
    byId("result").hidden = byId("keeps-field").hidden = byId("discard").hidden = false;
    byId("result").classList.remove("unread");
    document.body.classList.add("has-plan");
    document
      .querySelectorAll("[data-file]")
      .forEach((button) => button.toggleAttribute("disabled", !view.isValid));
    this.view.show(view);
    this.drawFaults(judged);
    this.drawMarks();
    this.askOfMade();
  }

  /** @param {Judged} judged */
  drawFaults({ faults, fault_count: count }) {
    const list = make("ul", "");
    fillList(list, faults, MOST_SHOWN_FAULTS, ({ message }) => [
      userText(message[0].toUpperCase() + message.slice(1)),
    ]);
    const title = `${counted(count, "fault", "faults")}. Mend the plan, or plan again, to hand it out.`;
    byId("faults").replaceChildren(...(count > 0 ? [make("b", "", title), list] : []));
  }

  drawMarks() {
    const { locked, made, gone } = this.desk.week.marks;
    const line = (
      /** @type {string[]} */ numbers,
      /** @type {string} */ what,
      /** @type {Node[]} */ ...tools
    ) =>
      numbers.length > 0
        ? make("span", "", `${counted(numbers.length, "batch is", "batches are")} ${what}.`, ...tools)
        : "";
    const tool = (
      /** @type {string} */ label,
      /** @type {string[]} */ numbers,
      /** @type {keyof Marks | null} */ to,
    ) => makeButton("link", label, () => this.mark(numbers, to));
    byId("marks").replaceChildren(
      // The line is always there, so that the first tick does not move the list.
      locked.length + made.length + gone.length === 0 ? "No batch is locked." : "",
      line(locked, "locked", tool("Mark them as made", locked, "made"), tool("Unlock all", locked, null)),
      line(made, "made", tool("The book no longer holds them", made, "gone")),
      line(gone, "made and out of the book", tool("The book still holds them", gone, "made")),
    );
  }

  /**
   * @param {string} text
   * @param {[label: string, then: () => void][]} choices
   */
  question(text, choices) {
    const buttons = choices.map(([label, then]) =>
      makeButton("", label, () => {
        byId("question").replaceChildren();
        then();
      }),
    );
    byId("question").replaceChildren(make("p", "", text), make("div", "buttons", ...buttons));
    byId("question").scrollIntoView({ block: "nearest" });
  }

  askOfMade() {
    const { marks, page } = this.desk.week;
    const made = counted(marks.made.length, "made batch", "made batches");
    byId("question").replaceChildren();
    if (page.asksOfMade && marks.made.length > 0) {
      this.question(`Does the new order book still hold the amounts of the ${made}?`, [
        ["Yes, it holds them", () => this.mark(marks.made, "made")],
        ["No, they are out of it", () => this.mark(marks.made, "gone")],
      ]);
    }
  }

  /**
   * @param {string[]} numbers
   * @param {keyof Marks | null} mark
   */
  mark(numbers, mark) {
    const { desk } = this;
    if (mark && plan.idColumns.length === 0 && !desk.week.page.trustsRows) {
      this.view.list.light(this.view.list.chosen);
      const text =
        "These orders are named by their row numbers. If a newer export has one row more above them, " +
        "a lock will hold the wrong orders.";
      this.question(text, [
        ["Choose the id's columns", () => desk.form.ids.control.focus()],
        [
          "Lock anyway",
          () => {
            desk.set({ page: { ...desk.week.page, trustsRows: true } });
            this.mark(numbers, mark);
          },
        ],
      ]);
      return;
    }
    // The ticks answer at once, so that the next click sees them.
    for (const tag of ["locked", "made"]) {
      numbers.forEach((number) =>
        tag === mark ? this.hands.tags[tag].add(number) : this.hands.tags[tag].delete(number),
      );
    }
    this.view.list.light(this.view.list.chosen);
    desk.act("plan-error", async () => {
      const moved = new Set(numbers);
      const listed = (/** @type {keyof Marks} */ name) => [
        ...desk.week.marks[name].filter((number) => !moved.has(number)),
        ...(name === mark ? numbers : []),
      ];
      const marks = { locked: listed("locked"), made: listed("made"), gone: listed("gone") };
      desk.step({ marks, page: { ...desk.week.page, asksOfMade: false } });
      await this.refresh();
    });
  }

  /** @param {{from: string, order?: string, quantity?: string, to?: string, vessel?: string}} move */
  move(move) {
    return this.desk.act("plan-error", async () => {
      const [before, { week }] = [this.judged, this.desk];
      /** @type {Judged} */
      const after = await ask("view", { ...week, move });
      const changed = changedBatches(week.plan || [], after.plan);
      this.desk.step({});
      this.show(after, changed);
      const target = move.to === "new" ? changed[changed.length - 1] : move.to || move.from;
      const done = !move.order
        ? `Batch ${move.from} is now in ${move.vessel}.`
        : target === "none"
          ? `${move.order} is taken out of batch ${move.from}.`
          : `${move.order} is moved to batch ${target}.`;
      const faults =
        after.fault_count > 0 ? ` The plan has ${counted(after.fault_count, "fault", "faults")}.` : "";
      byId("news").replaceChildren(
        userText(done),
        " ",
        before ? changeInWords(before, after) : "",
        make("b", "", faults),
      );
      this.view.reveal(plan.numbers.indexOf(target), plan.ids.indexOf(move.order || ""));
      byId("list").focus({ preventScroll: true });
    });
  }

  /**
   * Gives the plan the ids that its orders have now that other columns name them.
   * @param {string[]} old The ids until now, row by row.
   */
  async rename(old) {
    const { week } = this.desk;
    if (this.judged && week.plan && old.length === plan.ids.length) {
      const ids = new Map(old.map((id, order) => [id, plan.ids[order]]));
      const renamed = (/** @type {string} */ id) => ids.get(id) ?? id;
      this.desk.set({
        plan: week.plan.map((row) => ({ ...row, order: renamed(row.order) })),
        edits: week.edits.map((edit) => ({ ...edit, order: renamed(edit.order) })),
      });
      this.desk.editor.draw();
      await this.refresh();
    }
  }

  async explain() {
    const [first, second] = ["ask-first", "ask-second"].map((id) => inputById(id).value.trim());
    byId("reasons").replaceChildren();
    /** @type {{reasons: string[]}} */
    const { reasons } = await ask("explain", { ...this.desk.week, plan: null, first, second });
    byId("reasons").replaceChildren(
      make("p", "", reasons.length > 0 ? "They may not share a batch:" : "No rule keeps them apart."),
      make("ul", "", ...reasons.map((reason) => make("li", "", userText(reason)))),
    );
  }
}
