// What entry.cpp calls, handed on to worker.js. Emscripten copies these functions into its own script.
"use strict";

addToLibrary({
  lotpack_on_progress: (seconds, batches, bound, cost, costBound) =>
    Module.onProgress(seconds, batches, bound, cost, costBound),
  lotpack_on_answer__sig: "vpp",
  lotpack_on_answer: (json, size) => Module.onAnswer(json, size),
});
