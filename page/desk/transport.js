// The page's only way to the library's one call. No other script knows that there is a server.
// In lotpack.html, browser/transport.js takes this file's place.
"use strict";

const NO_ANSWER = "lotpack-web does not answer. Start it again, and open the address that it prints.";

/**
 * @param {string} path
 * @param {RequestInit} [sent]
 */
async function fetchApi(path, sent) {
  const response = await fetch(`api/${path}`, sent).catch(() => {
    throw new Fault({ message: NO_ANSWER });
  });
  if (!response.ok) {
    const { detail } = await response.json().catch(() => ({}));
    throw new Fault({ message: detail || "lotpack-web failed. Its window says why." });
  }
  return response;
}

/** @returns {Promise<{upload: number, refusal: string}>} The largest file, and the words for more. */
async function fileLimit() {
  return (await fetchApi("limits")).json();
}

/**
 * Gives the call's answer, which may be an error. A stopped search still answers, with its best plan.
 * @param {string} question
 * @param {string} request
 * @param {Watcher} [watcher]
 * @returns {Promise<any>}
 */
async function transport(question, request, watcher) {
  const { body } = await fetchApi(`ask/${question}`, { method: "POST", body: request });
  const reader = /** @type {ReadableStream} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  const read = async () => (await reader.read().catch(() => ({ value: undefined }))).value;
  let answer;
  for (let rest = "", text = await read(); text !== undefined; text = await read()) {
    const lines = text.split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop() || "";
    for (const event of lines.map((line) => JSON.parse(line))) {
      if (event.run) {
        watcher?.stopped.then(() => fetchApi(`runs/${event.run}/stop`, { method: "POST" })).catch(() => {});
      } else if (event.progress) {
        watcher?.onProgress(event.progress);
      } else {
        answer = event;
      }
    }
  }
  return answer || { error: { message: NO_ANSWER } };
}
