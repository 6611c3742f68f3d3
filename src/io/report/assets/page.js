// Joins the parts of the page, keeps its settings, and runs a search.
"use strict";

/** @type {Record<string, string>} */
const ENDINGS = {
  finished: "Finished.",
  gap: "The plan is proven as near the best as you asked.",
  interrupt: "Stopped. This is the best plan found so far.",
  time_limit: "The time limit was reached. A longer one may give a better plan.",
  work_limit: "The automatic limit was reached. A longer time limit may give a better plan.",
};

const STORED = "lotpack settings";

class Page {
  constructor() {
    this.rules = new Rules();
    this.vessels = new Vessels(this.rules);
    this.book = new Book(this.rules);
    this.result = new ResultCard(this);
    this.made = new FileChoice("Batches that are made, from a file");
    const forget = makeButton("link", "Forget them", () => {
      this.made.set("");
      forget.hidden = true;
      this.changed();
    });
    forget.hidden = true;
    this.made.element.addEventListener("input", () => (forget.hidden = false));
    byId("made-file").append(this.made.element, forget);
    this.running = "";
    this.isSolving = false;
    this.isExample = false;
    // Counts the files, so that a slow upload cannot replace a newer one.
    this.files = 0;
    /** @type {Moment[]} */
    this.history = [];
  }

  /**
   * Shows any fault of `action` beside its cause, or else in the element `place`.
   * @param {string} place
   * @param {() => Promise<unknown>} action
   */
  async attempt(place, action) {
    clearErrors();
    await action().catch((fault) => showFault(fault, this.rules, place));
  }

  /** The form as it stands, with files by their names. */
  settings() {
    const flags = flagsOf(controls());
    this.rules.addTo(flags);
    const made = this.made.name;
    return { flags, vesselFile: this.vessels.choice.name, vessels: this.vessels.filled(), made };
  }

  /** @param {{flags: Flags, vesselFile?: string, vessels?: Record<string, string>[]}} settings */
  fill({ flags, vesselFile = flags.vessels?.[0] || "", vessels = [] }) {
    fillControls(flags);
    this.rules.fill(flags);
    this.vessels.fill(vesselFile, vessels);
  }

  /** A browser may refuse storage, and what it holds may be of any shape. */
  restore() {
    try {
      this.fill(JSON.parse(localStorage.getItem(STORED) || '{"flags": {}}'));
    } catch {
      this.fill({ flags: {} });
    }
  }

  remember() {
    try {
      localStorage.setItem(STORED, JSON.stringify(this.settings()));
    } catch {
      byId("file-note").textContent = "This browser does not keep the settings. Download them to keep them.";
    }
  }

  markStale() {
    const { book, settings } = this.result.asked;
    byId("stale").hidden = book === this.book.key && settings === JSON.stringify(this.settings());
  }

  /** The book and the flags for the server, with each file uploaded. */
  async question() {
    const asked = {
      book: this.book.key,
      flags: flagsOf(controls()),
      settings: JSON.stringify(this.settings()),
    };
    this.rules.addTo(asked.flags, await this.rules.sendFiles());
    const vessels = this.vessels.file();
    if (vessels) {
      asked.flags.vessels = [await tableKey(vessels)];
    }
    if (this.made.file) {
      asked.flags.made = [await tableKey(this.made.file)];
    }
    // It needs a plan to start from, which only a search adds.
    delete asked.flags["change-cost"];
    return asked;
  }

  /** Points at the first thing that is still to be filled in, if there is one. */
  isComplete() {
    const [capacity] = controls("[name=capacity]");
    const gap = this.rules.rows.map((row) => row.gap()).find(Boolean);
    if (!this.book.preview) {
      showError("First choose a file that can be read.", byId("solve-error"));
    } else if (capacity.value.trim() === "" && !this.vessels.isUsed()) {
      showErrorAt("Say how much one batch holds, such as 250.", capacity);
    } else if (this.vessels.isUsed() && !this.vessels.file()) {
      showErrorAt("The settings name a file of vessels. Choose it here.", byId("vessel-table"));
    } else if (gap) {
      showErrorAt("Complete this rule, or remove it.", gap);
    } else {
      return true;
    }
    return false;
  }

  /** @param {File} file */
  async takeFile(file) {
    const turn = ++this.files;
    byId("file-note").replaceChildren();
    const key = await upload("books", file);
    const { kind, flags, table } = await requestJson(`books/${key}/kind`, {});
    if (turn !== this.files) {
      return;
    }
    if (kind === "settings") {
      this.isExample = false;
      this.fill({ flags });
      this.changed();
      byId("settings").hidden = false;
      byId("file-note").append(
        "The settings are those of ",
        userText(file.name),
        ". Any file that they name must be chosen below.",
      );
      await (this.book.key && this.book.read());
    } else if (kind === "plan") {
      byId("file-note").append(
        userText(file.name),
        this.book.preview
          ? " is a plan, so it is checked. "
          : " is a plan. To check it, drop its orders first. ",
        makeButton("link", "Take it as orders", () => this.takeBook(file.name, key)),
      );
      if (this.book.preview && this.isComplete()) {
        await this.result.showDropped(table, await this.question());
      }
    } else {
      await this.takeBook(file.name, key);
    }
    this.changed();
  }

  /**
   * The example's settings go with it, unless the new book has all of its columns, as a newer one does.
   * @param {string} name
   * @param {string} key
   */
  async takeBook(name, key) {
    byId("file-note").replaceChildren();
    const names = () => JSON.stringify(this.book.preview?.columns.map(([column]) => column));
    const before = names();
    await this.book.take(name, key);
    if (this.isExample && names() !== before) {
      this.fill({ flags: {} });
      await this.book.read();
    }
    this.isExample = false;
  }

  async takeExample() {
    const turn = ++this.files;
    const { book, flags } = await requestJson("example", {});
    if (turn === this.files) {
      this.isExample = true;
      this.fill({ flags });
      await this.book.take("The example: a made-up steel mill", book);
      this.markStale();
    }
  }

  changed() {
    this.markStale();
    this.remember();
  }

  /** @param {"solve" | "what-if"} task */
  async search(task) {
    if (!this.isComplete()) {
      return;
    }
    this.history = [];
    this.isSolving = task === "solve";
    this.setBusy(true);
    byId("savings").replaceChildren();
    byId("status").textContent = this.isSolving
      ? "Reading the orders…"
      : "Solving without each rule in turn…";
    await this.attempt("solve-error", async () => {
      try {
        const asked = await this.question();
        Object.assign(asked.flags, await this.result.flagsForNext());
        if (this.isSolving && asked.flags["start-from"]) {
          Object.assign(asked.flags, flagsOf(controls("[name=change-cost]")));
        }
        await requestRun(`books/${asked.book}/${task}`, asked.flags, (event) => this.hear(event));
        await (this.isSolving && this.result.showSolved(this.running, asked));
      } catch (fault) {
        byId("status").textContent = "";
        throw fault;
      } finally {
        this.setBusy(false);
      }
    });
  }

  /** @param {boolean} busy */
  setBusy(busy) {
    inputById("solve").disabled = busy;
    inputById("what-if").disabled = busy;
    inputById("stop").disabled = false;
    byId("stop").hidden = true;
    byId("progress").hidden = true;
  }

  /** @param {RunEvent} event */
  hear({ run, progress, savings, stopped_by: ending }) {
    if (savings) {
      byId("status").textContent = ending === "interrupt" ? "Stopped, so savings may be missing." : "";
      drawSavings(savings);
    } else if (run) {
      this.running = run;
      byId("stop").hidden = false;
      byId("stop").focus();
    } else if (ending) {
      byId("status").textContent = ENDINGS[ending];
    } else if (progress && this.isSolving) {
      const last = this.history[this.history.length - 1];
      if (!last || last.batches !== progress.batches || last.bound !== progress.bound) {
        this.history.push(progress);
      }
      byId("progress").hidden = false;
      drawHistory(byId("progress"), this.history, progress.seconds);
      if (!last && !inputById("stop").disabled) {
        byId("status").textContent = "Looking for a better plan…";
        byId("progress").scrollIntoView({ block: "nearest" });
      }
    }
  }

  async stop() {
    inputById("stop").disabled = true;
    byId("status").textContent = "Stopping…";
    await this.attempt("solve-error", () => request(`runs/${this.running}/stop`, {}));
  }
}

/** @param {Savings} savings */
function drawSavings({ size, bound, isCost, without }) {
  const rowOf = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ [rule, ...figures]) =>
    make(
      "tr",
      "",
      make(tag, "reason", userText(rule)),
      ...figures.map((figure) => make(tag, "figure", formatCount(figure))),
    );
  const proof = size === bound ? "which is the best" : `and the bound is ${formatCount(bound)}`;
  const all = isCost
    ? `the plan costs ${formatCount(size)}`
    : `the plan has ${counted(size, "batch", "batches")}`;
  byId("savings").replaceChildren(
    make("p", "", `Under all rules ${all}, ${proof}.`),
    size === bound
      ? ""
      : make("p", "muted", "That plan is not proven, so a small saving may be had with its rule too."),
    without.length === 0
      ? make("p", "muted", "There is no rule to drop.")
      : make(
          "table",
          "",
          rowOf("th", ["Without the rule", "Saves", isCost ? "Cost" : "Batches", "Bound"]),
          ...without.map((row) => rowOf("td", row)),
        ),
  );
}

function startPage() {
  const page = new Page();
  page.restore();
  listenForFiles((file) => page.attempt("book-error", () => page.takeFile(file)));
  byId("example").addEventListener("click", () => page.attempt("book-error", () => page.takeExample()));
  for (const control of controls("[data-reads]")) {
    control.addEventListener("change", () => page.book.read());
  }
  for (const control of controls("[name=id], [name=quantity]")) {
    control.addEventListener("change", () => page.book.drawTable());
  }
  byId("form").addEventListener("input", () => page.changed());
  byId("form").addEventListener("submit", (event) => {
    event.preventDefault();
    page.search("solve");
  });
  byId("what-if").addEventListener("click", () => page.search("what-if"));
  byId("stop").addEventListener("click", () => page.stop());
}

startPage();
