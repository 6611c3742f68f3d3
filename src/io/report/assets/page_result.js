// The plan on the page: its report and downloads, changes by hand, and what to start from next.
"use strict";

/**
 * Only a valid plan has a run.
 * @typedef {{rows: PlanRow[] | null, vessels: string[], faults?: string[], count?: number,
 *   run?: string, batches?: string}} Judged
 */

class ResultCard {
  /** @param {Page} page */
  constructor(page) {
    this.page = page;
    this.editor = new Editor(
      (rows) => this.edit(rows),
      () => this.showLocks(),
    );
    // The run of the last valid plan, and what it was asked.
    this.run = "";
    this.asked = { book: "", flags: /** @type {Flags} */ ({}), settings: "" };
    /**
     * What changes are marked against.
     * @type {PlanRow[] | null}
     */
    this.before = null;
    /** @type {PlanRow[][]} */
    this.undoable = [];
    this.checks = 0;

    for (const button of byId("result").querySelectorAll("button[data-file]")) {
      button.addEventListener("click", () => this.download(button.getAttribute("data-file") || ""));
    }
    byId("download-vessels").addEventListener("click", () =>
      saveFile(page.vessels.typed.file, "vessels.csv"),
    );
    byId("undo").addEventListener("click", () => this.undo());
    byId("editor").addEventListener("keydown", (event) => {
      if (
        event.key === "z" &&
        (event.ctrlKey || event.metaKey) &&
        !(event.target instanceof HTMLInputElement)
      ) {
        this.undo();
      }
    });
    byId("unlock").addEventListener("click", () => {
      this.editor.locks.clear();
      this.editor.draw();
      this.showLocks();
    });
    byId("ask").addEventListener("submit", (event) => {
      event.preventDefault();
      page.attempt("reasons", () => this.explain());
    });
  }

  showLocks() {
    const count = this.editor.locks.size;
    byId("lock-note").hidden = count === 0;
    byId("lock-note").children[0].textContent = `${counted(count, "batch is", "batches are")} locked.`;
  }

  /** The flags that the last plan adds to the next solve. */
  async flagsForNext() {
    /** @type {Flags} */
    const flags = {};
    if (this.editor.locks.size > 0) {
      flags.lock = [await tableKey(planFile([...this.editor.locks.values()].flat(), "the locked batches"))];
    }
    if (!byId("again-field").hidden && inputById("again").checked) {
      const file =
        this.editor.rows.length > 0
          ? planFile(this.editor.rows, "the last plan")
          : new File(
              [await (await request(`runs/${this.run}/plan.csv?compact=true`)).blob()],
              "the last plan",
            );
      flags["start-from"] = [await tableKey(file)];
    }
    return flags;
  }

  /**
   * @param {string} run
   * @param {typeof this.asked} asked
   */
  async showSolved(run, asked) {
    const judged = await requestJson(`runs/${run}/rows`);
    this.before = asked.flags["start-from"] && this.editor.rows.length > 0 ? this.editor.rows : null;
    this.begin(asked, { ...judged, run });
    byId("verdict").replaceChildren();
    byId("result-title").focus({ preventScroll: true });
    byId("solve").scrollIntoView();
  }

  /**
   * @param {string} table The plan's key on the server.
   * @param {typeof this.asked} asked
   */
  async showDropped(table, asked) {
    const judged = await this.check(table, asked);
    this.before = this.editor.rows.length > 0 ? this.editor.rows : null;
    this.begin(asked, judged);
    byId("result").scrollIntoView();
  }

  /**
   * @param {typeof this.asked} asked
   * @param {Judged} judged
   */
  begin(asked, judged) {
    ++this.checks;
    this.asked = asked;
    this.undoable = [];
    byId("result").hidden = false;
    byId("again-field").hidden = false;
    byId("download-vessels").hidden = this.page.vessels.filled().length === 0;
    this.show(judged);
    this.page.markStale();
  }

  /**
   * @param {string} table
   * @param {typeof this.asked} asked
   * @returns {Promise<Judged>}
   */
  check(table, { book, flags }) {
    const rules = Object.fromEntries(Object.entries(flags).filter(([name]) => name !== "start-from"));
    return requestJson(`books/${book}/check?plan=${table}&run=${this.run}`, rules);
  }

  /** @param {PlanRow[]} rows */
  edit(rows) {
    this.before = this.before || this.editor.rows;
    this.undoable.push(this.editor.rows);
    this.judge(rows);
  }

  undo() {
    const rows = this.undoable.pop();
    if (rows) {
      this.judge(rows);
    }
  }

  /** @param {PlanRow[]} rows */
  judge(rows) {
    const turn = ++this.checks;
    inputById("undo").disabled = false;
    this.page.attempt("verdict", async () => {
      const judged = await this.check(await tableKey(planFile(rows, "the plan")), this.asked);
      if (turn === this.checks) {
        this.show(judged);
      }
    });
  }

  /** @param {Judged} judged */
  show({ rows, vessels, faults = [], count = 0, run, batches = "" }) {
    const { changed, gone } = changesBetween(this.before || rows || [], rows || []);
    this.editor.show(rows, vessels, changed);
    inputById("undo").disabled = this.undoable.length === 0;
    const some = (/** @type {string[]} */ numbers) =>
      numbers.slice(0, 20).join(", ") + (numbers.length > 20 ? " and more" : "");
    byId("changes").textContent =
      !this.before || !rows
        ? ""
        : (changed.size > 0
            ? `${counted(changed.size, "batch is", "batches are")} new or changed: ${some([...changed])}.`
            : "No batch is new or changed.") +
          (gone.length > 0 ? ` ${counted(gone.length, "is", "are")} gone: ${some(gone)}.` : "");
    byId("verdict").replaceChildren(
      ...(run
        ? [make("p", "valid", `The plan is valid, with ${counted(batches, "batch", "batches")}.`)]
        : [
            make("p", "faulty", `The plan has ${counted(count, "fault", "faults")}:`),
            make("ul", "faults", ...faults.map((fault) => make("li", "", userText(fault)))),
          ]),
    );
    // What has faults is neither drawn nor handed out.
    byId("report").hidden = !run;
    for (const button of byId("result").querySelectorAll("button[data-file]")) {
      button.toggleAttribute("disabled", !run);
    }
    if (run) {
      this.run = run;
      this.showReport();
    }
  }

  showReport() {
    const frame = /** @type {HTMLIFrameElement} */ (byId("report").cloneNode());
    frame.src = `api/runs/${this.run}/plan.html`;
    frame.addEventListener("load", () => {
      fitFrame(frame);
      for (const line of frame.contentDocument?.querySelectorAll(".answer .warnings li, details .facts dd") ||
        []) {
        line.textContent = inFormWords(line.textContent || "");
      }
    });
    // A new frame, since a new address in the old one would be a step for the Back button.
    byId("report").replaceWith(frame);
  }

  /** @param {string} name */
  download(name) {
    this.page.attempt("download-error", async () => {
      const response = await request(`runs/${this.run}/${name}?compact=${inputById("compact").checked}`);
      saveFile(await response.blob(), name);
    });
  }

  async explain() {
    const [first, second] = ["ask-first", "ask-second"].map((id) => inputById(id).value.trim());
    byId("reasons").replaceChildren();
    const path = `books/${this.asked.book}/explain?${new URLSearchParams({ first, second })}`;
    const { reasons } = await requestJson(path, this.asked.flags);
    byId("reasons").replaceChildren(
      make(
        "p",
        "",
        userText(first),
        " and ",
        userText(second),
        reasons.length > 0
          ? " may not share a batch:"
          : " may share a batch: no rule keeps them apart. The plan has other partners for them.",
      ),
      make(
        "ul",
        "faults",
        ...reasons.map((/** @type {string} */ reason) => make("li", "", userText(reason))),
      ),
    );
  }
}

/**
 * Keeps the frame as tall as the report, so that only the page scrolls.
 * @param {HTMLIFrameElement} frame
 */
function fitFrame(frame) {
  const report = frame.contentDocument;
  if (report) {
    new ResizeObserver(() =>
      requestAnimationFrame(() => {
        frame.style.height = `${report.body.offsetHeight + 1}px`;
      }),
    ).observe(report.body);
  }
}
