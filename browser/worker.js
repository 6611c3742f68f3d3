// Runs the library, one question at a time. In the worker, Emscripten's script comes before this one.
//
// A page that was opened from a file has no shared memory, so Stop can only come as a message. For that
// to arrive, each report of progress suspends the library's stack for one turn of the event loop.
"use strict";

/**
 * @typedef {object} Library
 * @property {Uint8Array} HEAPU8 Its memory. The view is replaced as that grows.
 * @property {(size: number) => number} _malloc
 * @property {(address: number) => void} _free
 * @property {(ask: number, request: number, size: number) => Promise<void> | void} call
 * @property {(...figures: number[]) => boolean | Promise<boolean>} onProgress
 * @property {(json: number, size: number) => void} onAnswer
 */

// JavaScript Promise Integration, which older browsers lack.
const { Suspending, promising } = /** @type {any} */ (WebAssembly);
let isStopped = false;

/**
 * @param {string} packed The WebAssembly, gzipped, in base64.
 * @returns {Promise<Library>}
 */
async function loadLibrary(packed) {
  const { DecompressionStream, startLibrary } = /** @type {any} */ (self);
  const letters = atob(packed);
  const bytes = new Uint8Array(letters.length).map((_, at) => letters.charCodeAt(at));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const code = await WebAssembly.compile(await new Response(stream).arrayBuffer());
  let call;
  const library = await startLibrary({
    instantiateWasm(/** @type {any} */ imports, /** @type {Function} */ receive) {
      if (Suspending) {
        imports.env.lotpack_on_progress = new Suspending(imports.env.lotpack_on_progress);
      }
      const instance = new WebAssembly.Instance(code, imports);
      call = Suspending ? promising(instance.exports.lotpack_call) : instance.exports.lotpack_call;
      receive(instance);
    },
  });
  return Object.assign(library, { call });
}

/** Unlike a timer, this is never delayed. */
function nextTurn() {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(null);
  });
}

/** @type {Library["onProgress"]} */
function onProgress(seconds, batches, bound, cost, costBound) {
  const isCost = !Number.isNaN(cost);
  const [size, least] = isCost
    ? [cost, costBound].map((figure) => Number(figure.toPrecision(12)))
    : [batches, bound];
  postMessage({ progress: { seconds, batches: String(size), bound: String(least), isCost } });
  return Suspending ? nextTurn().then(() => isStopped) : false;
}

/**
 * @param {Library} library
 * @param {{question: string, request: string}} job
 */
async function answerJob(library, { question, request }) {
  let answer = "";
  library.onProgress = onProgress;
  library.onAnswer = (json, size) => {
    answer = new TextDecoder().decode(library.HEAPU8.subarray(json, json + size));
  };
  const bytes = new TextEncoder().encode(`${question}\0${request}`);
  const address = library._malloc(bytes.length) >>> 0;
  if (address === 0) {
    throw new Error("out of memory");
  }
  library.HEAPU8.set(bytes, address);
  const start = bytes.indexOf(0) + 1;
  await library.call(address, address + start, bytes.length - start);
  library._free(address);
  return answer;
}

// The first message is the library. Each further one is a job, or stops the job in hand.
onmessage = ({ data: packed }) => {
  const loading = loadLibrary(packed);
  onmessage = ({ data }) => {
    isStopped = data === "stop";
    if (!isStopped) {
      loading
        .then(async (library) => postMessage({ answer: await answerJob(library, data) }))
        .catch((fault) => postMessage({ fault: String(fault) }));
    }
  };
};
