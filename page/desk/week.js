// The week: all that the planner has. It is the request of every question, the file that is saved,
// and what the browser keeps over a reload. Its members are replaced, and never changed in place.
"use strict";

/**
 * @typedef {Record<string, string[]>} Flags The command's flags, without their dashes.
 * @typedef {{name: string, text?: string, base64?: string}} BookFile
 * @typedef {{batch: string, order: string, quantity: string, vessel?: string}} PlanRow
 * @typedef {{order: string, cells: Record<string, string>, cancel: boolean}} Edit
 * @typedef {{locked: string[], made: string[], gone: string[]}} Marks
 * @typedef {{onProgress: (now: Moment) => void, stopped: Promise<unknown>}} Watcher
 *
 * @typedef {object} PageState What only the page reads.
 * @property {string} kind
 * @property {Record<string, string>[]} vessels The rows of a typed fleet.
 * @property {string[]} changed The batches that the last solve or move changed.
 * @property {boolean} isExample
 * @property {boolean} trustsRows Whether the user chose to lock on row numbers.
 * @property {boolean} asksOfMade Whether a new book came, of which it is not known if it holds what was made.
 *
 * @typedef {object} Week
 * @property {BookFile | null} orders
 * @property {Record<string, BookFile>} lists
 * @property {Flags} settings
 * @property {Edit[]} edits
 * @property {PlanRow[] | null} plan
 * @property {Marks} marks
 * @property {object | null} known
 * @property {boolean} afresh
 * @property {PageState} page
 */

const WEEK_FORMAT = 1;
const NO_MARKS = { locked: [], made: [], gone: [] };

class Fault extends Error {
  /** @param {{message: string, flag?: string, file?: string, row?: number, column?: string}} cause */
  constructor(cause) {
    super(cause.message);
    this.flag = cause.flag;
    this.file = cause.file;
    this.row = cause.row;
    this.column = cause.column;
  }
}

/**
 * Throws a Fault for the form to show.
 * @param {string} question
 * @param {object} request
 * @param {Watcher} [watcher]
 */
async function ask(question, request, watcher) {
  const answer = await transport(question, JSON.stringify({ lotpack: "week", ...request }), watcher);
  if (answer.error) {
    throw new Fault(answer.error);
  }
  return answer;
}

/**
 * Fills in what is missing. The library has checked all but `page`, which may be of any shape.
 * @param {Partial<Omit<Week, "page">> & {page?: any}} given
 * @returns {Week}
 */
function weekOf(given) {
  const { kind, vessels, changed, isExample, trustsRows, asksOfMade } = given.page || {};
  const listOf = (/** @type {unknown} */ list) => (Array.isArray(list) ? list : []);
  const textsOf = (/** @type {unknown} */ row) =>
    Object.fromEntries(Object.entries(Object(row)).filter(([, cell]) => typeof cell === "string"));
  const page = {
    kind: Object.keys(KINDS).includes(kind) ? kind : "heats",
    vessels: listOf(vessels).map(textsOf),
    changed: listOf(changed),
    isExample: isExample === true,
    trustsRows: trustsRows === true,
    asksOfMade: asksOfMade === true,
  };
  const empty = { orders: null, lists: {}, settings: {}, edits: [], plan: null, known: null, afresh: false };
  return { ...empty, marks: NO_MARKS, ...given, page };
}

/** @param {Week} week */
function saveWeek(week) {
  const text = JSON.stringify({ lotpack: "week", format: WEEK_FORMAT, ...week }, null, 1);
  saveFile({ name: `${(week.orders?.name || "").replace(/\.[^.]*$/, "") || "my"}.week.json`, text });
}

/** Keeps the open week in the browser. Only the members that were replaced are written again. */
class WeekStore {
  constructor() {
    this.writer = String(Math.random());
    /** @type {Record<string, unknown>} */
    this.written = {};
    /** @type {IDBDatabase | null} */
    this.base = null;
  }

  /** @returns {Promise<Partial<Week>>} Rejects if the browser keeps nothing. */
  async load() {
    const done = (/** @type {IDBRequest} */ request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result);
        request.onerror = () => reject(request.error);
      });
    const opening = indexedDB.open("lotpack", WEEK_FORMAT);
    opening.onupgradeneeded = () => opening.result.createObjectStore("week");
    const base = (this.base = /** @type {IDBDatabase} */ (await done(opening)));
    const store = base.transaction("week").objectStore("week");
    const [keys, values] = await Promise.all([done(store.getAllKeys()), done(store.getAll())]);
    const members = keys.map((/** @type {string} */ key, /** @type {number} */ at) => [key, values[at]]);
    return Object.fromEntries(members.filter((/** @type {string[]} */ [key]) => key !== "writer"));
  }

  /** @param {Week} week */
  keep(week) {
    return new Promise((resolve, reject) => {
      if (!this.base) {
        throw new Error("No storage.");
      }
      const transaction = this.base.transaction("week", "readwrite");
      const store = transaction.objectStore("week");
      const writer = store.get("writer");
      writer.onsuccess = () => {
        // Another tab may have written its own week since.
        const written = writer.result === this.writer ? this.written : {};
        for (const [key, value] of Object.entries(week)) {
          if (written[key] !== value) {
            store.put(value, key);
          }
        }
        store.put(this.writer, "writer");
        this.written = week;
      };
      transaction.oncomplete = resolve;
      transaction.onabort = () => {
        this.written = {};
        reject(transaction.error);
      };
    });
  }
}
