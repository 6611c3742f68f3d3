// Joins the parts of the page, and runs a solve.
"use strict";

/** @type {Record<string, string>} */
const ENDINGS = {
  finished: "Finished.",
  gap: "The plan is proven as near the best as you asked.",
  interrupt: "Stopped. This is the best plan found so far.",
  time_limit: "The time limit was reached. A longer one may give a better plan.",
  work_limit: "The automatic limit was reached. A longer time limit may give a better plan.",
};

class Page {
  constructor() {
    this.rules = new Rules();
    this.book = new Book(this.rules);
    this.running = "";
    // The run whose plan is shown, and what it was asked.
    this.shown = "";
    this.shownQuestion = "";
    /** @type {Moment[]} */
    this.history = [];
  }

  flags() {
    const flags = flagsOf(controls());
    this.rules.addTo(flags);
    return flags;
  }

  question() {
    return JSON.stringify([this.book.key, this.flags()]);
  }

  markStale() {
    byId("stale").hidden = this.question() === this.shownQuestion;
  }

  /** Points at the first thing that is still to be filled in, if there is one. */
  isComplete() {
    const [capacity] = controls("[name=capacity]");
    const gap = this.rules.rows.map((row) => row.gap()).find(Boolean);
    if (!this.book.preview) {
      showError("First choose a file that can be read.", byId("solve-error"));
    } else if (capacity.value.trim() === "") {
      showErrorAt("Say how much one batch holds, such as 250.", capacity);
    } else if (gap) {
      showErrorAt("Complete this rule, or remove it.", gap);
    } else {
      return true;
    }
    return false;
  }

  async solve() {
    if (!this.isComplete()) {
      return;
    }
    clearErrors();
    const question = this.question();
    this.history = [];
    this.setBusy(true);
    byId("status").textContent = "Reading the orders…";
    try {
      await requestSolve(this.book.key, this.flags(), (event) => this.hear(event));
      this.shown = this.running;
      this.shownQuestion = question;
      this.setBusy(false);
      this.showReport();
    } catch (fault) {
      byId("status").textContent = "";
      this.setBusy(false);
      showFault(fault, this.rules, "solve-error");
    }
  }

  /** @param {boolean} busy */
  setBusy(busy) {
    inputById("solve").disabled = busy;
    inputById("stop").disabled = false;
    byId("stop").hidden = true;
    byId("progress").hidden = true;
  }

  /** @param {RunEvent} event */
  hear({ run, progress, stopped_by: ending }) {
    if (run) {
      this.running = run;
      byId("stop").hidden = false;
      byId("stop").focus();
    } else if (ending) {
      byId("status").textContent = ENDINGS[ending];
    } else if (progress) {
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
    await request(`runs/${this.running}/stop`, {})
      .catch((fault) => showFault(fault, this.rules, "solve-error"));
  }

  showReport() {
    const frame = /** @type {HTMLIFrameElement} */ (byId("report").cloneNode());
    frame.src = `api/runs/${this.shown}/plan.html`;
    frame.addEventListener("load", () => fitFrame(frame));
    // A new frame, since a new address in the old one would be a step for the Back button.
    byId("report").replaceWith(frame);
    byId("result").hidden = false;
    this.markStale();
    byId("result-title").focus({ preventScroll: true });
    byId("solve").scrollIntoView();
  }

  /** @param {HTMLButtonElement} button */
  async download(button) {
    const name = button.dataset.file || "";
    clearErrors();
    try {
      const response = await request(`runs/${this.shown}/${name}?compact=${inputById("compact").checked}`);
      const link = make("a", "");
      link.href = URL.createObjectURL(await response.blob());
      link.download = name;
      link.click();
      setTimeout(() => URL.revokeObjectURL(link.href), 60000);
    } catch (fault) {
      showFault(fault, this.rules, "download-error");
    }
  }
}

/**
 * Keeps the frame as tall as the report, so that only the page scrolls.
 * @param {HTMLIFrameElement} frame
 */
function fitFrame(frame) {
  const report = frame.contentDocument;
  if (report) {
    new ResizeObserver(() => requestAnimationFrame(() => {
      frame.style.height = `${report.body.offsetHeight + 1}px`;
    })).observe(report.body);
  }
}

/** @param {(file: File) => void} onFile */
function listenForFiles(onFile) {
  const picker = inputById("file");
  const take = (/** @type {FileList | null} */ files) => {
    if (files && files.length > 1) {
      showError("Drop one file at a time.", byId("book-error"));
    } else if (files && files.length === 1) {
      onFile(files[0]);
    }
  };
  byId("choose").addEventListener("click", () => picker.click());
  picker.addEventListener("change", () => {
    take(picker.files);
    picker.value = "";
  });
  // Anywhere on the page: a near miss would have the browser leave it for the file.
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (event.dataTransfer && event.dataTransfer.types.includes("Files")) {
        event.preventDefault();
        byId("drop").classList.toggle("over", type === "dragover");
        take(type === "drop" ? event.dataTransfer.files : null);
      }
    });
  }
}

function startPage() {
  const page = new Page();
  listenForFiles((file) => page.book.takeFile(file).then(() => page.markStale()));
  byId("example").addEventListener("click", () => page.book.takeExample().then(() => page.markStale()));
  for (const control of controls("[data-reads]")) {
    control.addEventListener("change", () => page.book.read());
  }
  for (const control of controls("[name=id], [name=quantity]")) {
    control.addEventListener("change", () => page.book.drawTable());
  }
  byId("form").addEventListener("input", () => page.markStale());
  byId("form").addEventListener("submit", (event) => {
    event.preventDefault();
    page.solve();
  });
  byId("stop").addEventListener("click", () => page.stop());
  for (const button of byId("result").querySelectorAll("button")) {
    button.addEventListener("click", () => page.download(button));
  }
}

startPage();
