// Holds the week, and joins the parts of the page.
"use strict";

const MOST_UNDO_STEPS = 50;

class Desk {
  /** @param {FlagSpec[]} specs */
  constructor(specs) {
    this.week = weekOf({});
    this.store = new WeekStore();
    /**
     * What Undo goes back to. It leaves the form alone, unless the step replaced that too.
     * @type {{week: Week, withForm: boolean}[]}
     */
    this.steps = [];
    this.form = new SettingsForm(specs);
    this.book = new Book(this.form);
    this.editor = new OrderEditor(this);
    this.board = new Board(this);
    this.turn = Promise.resolve();
    this.waiting = 0;
    /** @type {Promise<unknown>} */
    this.keeping = Promise.resolve();
  }

  /**
   * Runs `action` after those before it, so that each starts from the week that the last one left.
   * @param {string} place Where a fault goes that has no cause in the form.
   * @param {() => Promise<unknown>} action
   * @param {boolean} clears Whether the last error goes. That moves the page under a pending click.
   */
  act(place, action, clears = true) {
    this.waiting++;
    document.body.setAttribute("aria-busy", "true");
    const run = async () => {
      try {
        if (clears) {
          clearErrors();
        }
        await action();
      } catch (fault) {
        if (fault instanceof Fault && place !== "solve-error" && place !== "book-error") {
          showError(fault.message, byId(place));
        } else {
          showFault(fault, this.form.rules, place);
        }
      } finally {
        // Until the browser has the week, a reload would lose the action.
        await this.keeping;
        document.body.setAttribute("aria-busy", String(--this.waiting > 0));
      }
    };
    return (this.turn = this.turn.then(run, run));
  }

  /** @param {Partial<Week>} changes */
  set(changes) {
    this.week = { ...this.week, ...changes };
    const { orders, settings } = this.week;
    byId("save-week").hidden = byId("start-anew").hidden = !orders;
    byId("settings").hidden = !orders && !settings.capacity && !settings.vessels;
    byId("undo").hidden = this.steps.length === 0;
    this.keeping = this.store.keep(this.week).catch(() => {
      byId("promise").textContent =
        "This browser does not keep your week. Save it before you close the page.";
      byId("promise").className = "caution";
    });
  }

  /**
   * A change that can be undone.
   * @param {Partial<Week>} changes
   */
  step(changes, withForm = false) {
    if (this.week.orders) {
      this.steps = [...this.steps.slice(1 - MOST_UNDO_STEPS), { week: this.week, withForm }];
    }
    this.set(changes);
  }

  gather() {
    this.set(this.form.gather(this.week));
  }

  /** Shows a week whose book or form was replaced. */
  async redraw() {
    this.editor.draw();
    byId("savings").replaceChildren();
    try {
      await this.book.read(this.week);
    } finally {
      this.gather();
      await this.board.refresh();
    }
  }

  /** @param {Week} week */
  async open(week) {
    this.step(week, true);
    this.form.fill(week);
    await this.redraw();
  }

  async undo() {
    const last = this.steps.pop();
    if (last) {
      const isSameBook = last.week.orders === this.week.orders;
      this.set(last.week);
      if (last.withForm) {
        this.form.fill(last.week);
      }
      this.gather();
      this.editor.draw();
      await (last.withForm || !isSameBook ? this.redraw() : this.board.refresh());
    }
  }

  /** @param {File} picked */
  async takeFile(picked) {
    byId("file-note").replaceChildren();
    const file = await readFile(picked);
    const seen = await ask("open", { file, settings: this.form.readingFlags(this.week.settings) });
    const note = (/** @type {(Node | string)[]} */ ...parts) => byId("file-note").append(...parts);
    const asOrders = makeButton("link", "Take it as orders", () =>
      this.act("book-error", () => this.takeBook(file)),
    );
    if (seen.kind === "week") {
      await this.open(weekOf(seen.week));
    } else if (seen.kind === "settings") {
      await this.open({
        ...this.week,
        settings: seen.settings,
        page: { ...this.week.page, vessels: [], isExample: false },
      });
      note(
        "The settings are those of ",
        userText(file.name),
        ". Any file that they name must be chosen below.",
      );
    } else if (seen.kind === "plan") {
      note(
        userText(file.name),
        this.week.orders ? " is now the plan. " : " is a plan. Drop its orders first. ",
        asOrders,
      );
      if (this.week.orders) {
        await this.takePlan(seen.plan);
      }
    } else {
      // A file that cannot be read does not take the place of a planned book unasked.
      await (this.week.plan &&
        ask("preview", { orders: file, settings: this.form.readingFlags(this.week.settings) }).catch(
          (fault) => {
            note("Your week is as it was. ", asOrders);
            throw new Fault({ message: fault.message });
          },
        ));
      await this.takeBook(file);
    }
  }

  /**
   * A batch keeps its mark if the new plan has it just so, and a made one stays in any case.
   * @param {PlanRow[]} rows
   */
  async takePlan(rows) {
    const { marks, plan: old, page } = this.week;
    const gone = (old || []).filter(({ batch }) => marks.gone.includes(batch));
    const rest = rows.filter(({ batch }) => !marks.gone.includes(batch));
    const changed = old ? changedBatches(old, rest) : [];
    const kept = (/** @type {string[]} */ numbers) => numbers.filter((number) => !changed.includes(number));
    const own = { locked: kept(marks.locked), made: kept(marks.made), gone: marks.gone };
    this.step({ plan: [...gone, ...rest], marks: own, page: { ...page, changed } });
    await this.board.refresh();
    scrollTo(0, 0);
  }

  /**
   * Settings, plan and edits stay for a newer export. Those of the example go with it, unless the new book
   * has the same columns.
   * @param {BookFile} orders
   */
  async takeBook(orders) {
    const [columns, { page }] = [this.book.columnNames(), this.week];
    byId("file-note").replaceChildren();
    this.form.field("sheet").fill([], {});
    this.step({ orders, page: { ...page, isExample: false, asksOfMade: true } }, page.isExample);
    this.gather();
    await this.redraw();
    if (page.isExample && this.book.columnNames() !== columns) {
      this.set({ ...this.blank(), orders });
      this.form.fill(this.week);
      await this.redraw();
    }
  }

  blank() {
    const kind = this.form.kind();
    return weekOf({
      settings: KINDS[kind].limit ? { "orders-per-batch": [KINDS[kind].limit] } : {},
      page: { kind },
    });
  }

  async takeExample() {
    const kind = this.form.kind();
    const { orders, lists, settings } = await ask("example", { kind });
    await this.open(weekOf({ orders, lists, settings, page: { kind, isExample: true } }));
  }

  /** @param {EventTarget | null} control */
  async follow(control) {
    const name = control instanceof Element ? control.getAttribute("name") || "" : "";
    const renames = control instanceof Node && this.form.ids.element.contains(control);
    const old = renames && this.board.shownBook === this.week.orders && plan.ids;
    if (this.form.field(name)?.spec.reads) {
      await this.redraw();
      clearErrors();
    } else {
      this.book.drawTable();
      await this.board.refresh();
    }
    if (old) {
      await this.board.rename(old);
    }
  }

  /** @param {"replan" | "what-if"} question */
  async search(question) {
    if (!this.book.preview) {
      throw new Fault({ message: "First choose a file that can be read." });
    }
    if (!this.form.isComplete()) {
      return;
    }
    const before = this.week.plan;
    const [answer, wasStopped] = await watchedSearch(question, this.week);
    if (question === "what-if") {
      drawSavings(answer, wasStopped);
      return;
    }
    const changed = before ? changedBatches(before, answer.plan) : [];
    this.step({ page: { ...this.week.page, asksOfMade: false } });
    this.board.show(answer, changed);
    const changes =
      changed.length === 0
        ? "No batch is new or changed."
        : `${counted(changed.length, "batch is", "batches are")} new or changed: ${namedBatches(changed)}.`;
    byId("news").textContent = `${before ? changes : ""} ${ENDINGS[answer.stopped_by] || ""}`.trim();
    byId("result").focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  /**
   * @param {string} name
   * @param {string} place
   */
  download(name, place) {
    return this.act(place, async () => saveFile((await ask("export", { ...this.week, as: name })).file));
  }

  listen() {
    const on = (
      /** @type {string} */ id,
      /** @type {string} */ place,
      /** @type {() => Promise<unknown>} */ action,
    ) => byId(id).addEventListener("click", () => this.act(place, action));
    listenForFiles((file) => this.act("book-error", () => this.takeFile(file)));
    on("example", "book-error", () => this.takeExample());
    on("again", "solve-error", () => this.search("replan"));
    on("what-if", "solve-error", () => this.search("what-if"));
    on("undo", "book-error", () => this.undo());
    on("save-week", "week-error", async () => saveWeek(this.week));
    on("start-anew", "week-error", () => this.open(this.blank()));
    on("discard", "week-error", () => {
      this.step({ plan: null, known: null, marks: NO_MARKS, page: { ...this.week.page, changed: [] } });
      return this.board.refresh();
    });
    byId("download-settings").addEventListener("click", () => this.download("settings.toml", "solve-error"));
    byId("form").addEventListener("input", () => this.gather());
    byId("form").addEventListener("change", ({ target }) => {
      if (target !== byId("file") && target !== byId("edit-id")) {
        this.act("book-error", () => this.follow(target), false);
      }
    });
    byId("form").addEventListener("submit", (event) => {
      event.preventDefault();
      if (document.activeElement === byId("edit-id")) {
        this.editor.open(inputById("edit-id").value.trim(), "edit-error");
      } else {
        this.act("solve-error", () => this.search("replan"));
      }
    });
  }
}

async function startDesk() {
  document.body.setAttribute("aria-busy", "true");
  byId("form").toggleAttribute("inert", true);
  const desk = new Desk((await ask("about", {})).flags);
  const kept = await desk.store.load().catch(() => ({}));
  desk.listen();
  desk.act("book-error", () => desk.open(weekOf(kept)));
  byId("form").toggleAttribute("inert", false);
}

startDesk().catch((fault) => showError(fault.message, byId("week-error")));
