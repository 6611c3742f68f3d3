// A search on the page: its progress, its Stop, and what the rules cost.
"use strict";

/**
 * @typedef {{batches: number, lower_bound: number, cost?: number, cost_bound?: number,
 *   left?: number}} Outcome
 * @typedef {Outcome & {without: (Outcome & {rule: string})[]}} Savings
 */

/** @type {Record<string, string>} */
const ENDINGS = {
  finished: "",
  gap: "The plan is proven as near the best as you asked.",
  interrupt: "Stopped. This is the best plan found so far.",
  time_limit: "The time limit was reached. A longer one may give a better plan.",
  work_limit: "The automatic limit was reached. A longer time limit may give a better plan.",
};

/**
 * @param {"replan" | "what-if"} question
 * @param {Week} week
 * @returns {Promise<[answer: any, wasStopped: boolean]>}
 */
async function watchedSearch(question, week) {
  /** @type {Moment[]} */
  const history = [];
  const stop = inputById("stop");
  const stopped = new Promise((resolve) => {
    stop.onclick = () => {
      stop.disabled = true;
      byId("status").textContent = "Stopping…";
      resolve(null);
    };
  });
  const onProgress = (/** @type {Moment} */ now) => {
    const last = history[history.length - 1];
    if (!last || last.batches !== now.batches || last.bound !== now.bound) {
      history.push(now);
    }
    if (question === "replan" && !stop.disabled) {
      byId("status").textContent = "Looking for a better plan…";
      drawHistory(byId("progress"), history, now.seconds);
    }
  };
  const setBusy = (/** @type {boolean} */ busy) => {
    ["solve", "again", "what-if"].forEach((id) => (inputById(id).disabled = busy));
    byId("view").toggleAttribute("inert", busy);
    byId("running").hidden = !busy;
  };
  byId("status").textContent =
    question === "replan" ? "Reading the orders…" : "Solving without each rule in turn…";
  byId("progress").replaceChildren();
  byId("savings").replaceChildren();
  stop.disabled = false;
  setBusy(true);
  stop.focus({ preventScroll: true });
  try {
    return [await ask(question, week, { onProgress, stopped }), stop.disabled];
  } finally {
    setBusy(false);
  }
}

/**
 * @param {Savings} savings
 * @param {boolean} wasStopped
 */
function drawSavings(savings, wasStopped) {
  const size = (/** @type {Outcome} */ outcome) => String(outcome.cost ?? outcome.batches);
  const bound = (/** @type {Outcome} */ outcome) => String(outcome.cost_bound ?? outcome.lower_bound);
  const isProven = size(savings) === bound(savings);
  const [isCost, leaves] = [savings.cost !== undefined, savings.left !== undefined];
  const all = isCost
    ? `costs ${formatCount(size(savings))}`
    : `has ${counted(size(savings), "batch", "batches")}`;
  const left = savings.left ? ` It leaves ${formatCount(savings.left)}.` : "";
  const proof = isProven ? "which is the best" : `and the bound is ${formatCount(bound(savings))}`;
  const rows = savings.without.map((each) => [
    userText(each.rule),
    sumOf([size(savings), `-${size(each)}`]),
    ...[size(each), bound(each), ...(leaves ? [each.left ?? 0] : [])].map(formatCount),
  ]);
  const head = [
    "Without the rule",
    "Saves",
    isCost ? "Cost" : "Batches",
    "Bound",
    ...(leaves ? ["Left"] : []),
  ];
  byId("savings").replaceChildren(
    make("p", "", `Under all rules the plan ${all}, ${proof}.${left}`),
    wasStopped ? make("p", "muted", "Stopped, so savings may be missing.") : "",
    isProven
      ? ""
      : make("p", "muted", "That plan is not proven, so a small saving may be had with its rule too."),
    rows.length === 0
      ? make("p", "muted", "There is no rule to drop.")
      : makeTable(head, rows, (column) => (column === 0 ? "reason" : "figure")),
  );
  byId("savings").scrollIntoView({ block: "nearest" });
}
