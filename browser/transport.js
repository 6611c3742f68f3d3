// In lotpack.html this takes the place of page/desk/transport.js: the library's one call runs in a worker.
"use strict";

const MOST_FILE_MEGABYTES = 100;
const WAYS_OUT = "Plan the orders in parts, or use the lotpack command.";
const OUT_OF_MEMORY = `There is not enough memory in this browser for so large a book. ${WAYS_OUT}`;
const CANNOT_STOP =
  "This browser is too old to keep the plan of a stopped search. Give a time limit, or use a newer browser.";

class LibraryWorker {
  constructor() {
    /** @type {Worker | null} */
    this.worker = null;
    /** @type {Promise<unknown>} */
    this.turn = Promise.resolve();
  }

  start() {
    const script = new Blob([byId("worker-script").textContent || ""], { type: "text/javascript" });
    const worker = new Worker(URL.createObjectURL(script));
    worker.postMessage(byId("packed-library").textContent);
    return worker;
  }

  /**
   * @param {string} question
   * @param {string} request
   * @param {Watcher} [watcher]
   * @returns {Promise<any>} The answer. Rejects if the worker is of no more use.
   */
  run(question, request, watcher) {
    return new Promise((resolve, reject) => {
      const worker = (this.worker = this.worker || this.start());
      const fail = (/** @type {string} */ fault) =>
        reject(new Error(/out of memory|allocat/i.test(fault) ? OUT_OF_MEMORY : failure(fault)));
      let isOver = false;
      worker.onmessage = ({ data: { progress, answer, fault } }) => {
        if (progress) {
          watcher?.onProgress(progress);
          return;
        }
        isOver = true;
        const parsed = answer && JSON.parse(answer);
        if (fault || parsed.error?.message.startsWith("out of memory")) {
          fail(fault || parsed.error.message);
        } else {
          resolve(parsed);
        }
      };
      worker.onerror = ({ message }) => fail(message || "its worker did not start");
      worker.postMessage({ question, request });
      watcher?.stopped.then(() => {
        if (!("Suspending" in WebAssembly)) {
          reject(new Error(CANNOT_STOP));
        } else if (!isOver) {
          worker.postMessage("stop");
        }
      });
    });
  }

  /** @param {Error} fault */
  abandon(fault) {
    // The library keeps no state, so a new worker loses nothing, and the old one's memory is given back.
    this.worker?.terminate();
    this.worker = null;
    return { error: { message: `${fault.message} Your week is kept.` } };
  }
}

/** @param {string} fault */
function failure(fault) {
  return `The solver failed in this browser (${fault}). Try a current Chrome, Edge or Firefox.`;
}

const libraryWorker = new LibraryWorker();

/** @returns {Promise<{upload: number, refusal: string}>} The largest file, and the words for more. */
async function fileLimit() {
  return {
    upload: MOST_FILE_MEGABYTES * 1e6,
    refusal: `The file is larger than the ${MOST_FILE_MEGABYTES} MB that this page can hold. ${WAYS_OUT}`,
  };
}

/**
 * Gives the call's answer, which may be an error. A stopped search still answers, with its best plan.
 * @param {string} question
 * @param {string} request
 * @param {Watcher} [watcher]
 * @returns {Promise<any>}
 */
function transport(question, request, watcher) {
  return (libraryWorker.turn = libraryWorker.turn
    .then(() => libraryWorker.run(question, request, watcher))
    .catch((fault) => libraryWorker.abandon(fault)));
}
