// Talks to lotpack-web. Whatever goes wrong is thrown as a Fault that the form can show.
"use strict";

/**
 * @typedef {Record<string, string[]>} Flags The command's flags, without their dashes.
 * @typedef {{message: string, flag?: string | null, row?: number | null, column?: string | null}} Cause
 * @typedef {{size: string, bound: string, isCost: boolean, without: string[][]}} Savings
 * @typedef {{run?: string, progress?: Moment, stopped_by?: string,
 *   savings?: Savings, error?: Cause}} RunEvent
 */

const NO_ANSWER = "lotpack-web does not answer. Start it again, and open the address that it prints.";

class Fault extends Error {
  /** @param {Cause} cause */
  constructor(cause) {
    super(cause.message);
    this.flag = cause.flag;
    this.row = cause.row;
    this.column = cause.column;
  }
}

/**
 * @param {string} path
 * @param {Blob | Flags} [body] With one, the request is a POST.
 */
async function request(path, body) {
  const sent = body && { method: "POST", body: body instanceof Blob ? body : JSON.stringify(body) };
  const response = await fetch(`api/${path}`, sent).catch(() => {
    throw new Fault({ message: NO_ANSWER });
  });
  const isJson = response.headers.get("Content-Type") === "application/json";
  const answer = isJson ? await response.clone().json() : {};
  if (answer.error) {
    throw new Fault(answer.error);
  }
  if (!response.ok) {
    throw new Fault({ message: answer.detail || "lotpack-web failed. Its window says why." });
  }
  return response;
}

/**
 * @param {string} path
 * @param {Blob | Flags} [body]
 */
async function requestJson(path, body) {
  return (await request(path, body)).json();
}

/**
 * Runs a search, and reports each event until the last, which has `stopped_by`.
 * @param {string} path
 * @param {Flags} flags
 * @param {(event: RunEvent) => void} onEvent
 */
async function requestRun(path, flags, onEvent) {
  const { body } = await request(path, flags);
  const reader = /** @type {ReadableStream} */ (body).pipeThrough(new TextDecoderStream()).getReader();
  const read = () =>
    reader.read().then(
      ({ value }) => value,
      () => undefined,
    );
  /** @type {RunEvent} */
  let last = {};
  for (let rest = "", text = await read(); text !== undefined; text = await read()) {
    const lines = (rest + text).split("\n");
    rest = lines.pop() || "";
    for (const line of lines) {
      last = JSON.parse(line);
      onEvent(last);
    }
  }
  if (!last.stopped_by) {
    throw new Fault(last.error || { message: NO_ANSWER });
  }
}
