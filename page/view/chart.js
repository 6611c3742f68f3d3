// Plan and bound over time, as two stepped lines that differ in dash as well as in colour.
"use strict";

/**
 * With vessels, the two figures are costs.
 * @typedef {{seconds: number, batches: string, bound: string, isCost?: boolean}} Moment
 */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function makeSvg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    element.setAttribute(name, String(value));
  }
  element.append(...children);
  return element;
}

/**
 * Whole, round numbers: from one at or below `low` to one at or above `high`.
 * @param {number} low
 * @param {number} high
 */
function roundTicks(low, high) {
  const rough = Math.max(1, (high - low) / 4, high * 1e-12);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) || 10);
  const first = Math.max(0, Math.floor(low / step) - (low === high ? 1 : 0));
  const last = Math.ceil(high / step) + (low === high ? 1 : 0);
  return Array.from({ length: last - first + 1 }, (_, at) => (first + at) * step);
}

/** @param {number} seconds */
function formatSeconds(seconds) {
  return `${seconds >= 100 ? formatCount(Math.round(seconds)) : Number(seconds.toPrecision(2))} s`;
}

/**
 * @param {HTMLElement} holder
 * @param {Moment[]} history Not empty.
 * @param {number} seconds The length of the run.
 */
function drawHistory(holder, history, seconds) {
  const last = history[history.length - 1];
  const size = last.isCost
    ? `a cost of ${formatCount(last.batches)}`
    : counted(last.batches, "batch", "batches");
  const end = Math.max(seconds, last.seconds, 0.001);
  const ticks = roundTicks(Number(history[0].bound), Number(history[0].batches));
  const [low, high] = [ticks[0], ticks[ticks.length - 1]];
  const width = Math.min(560, holder.clientWidth || 440);
  const [left, top, bottom] = [12 + 7 * formatCount(high).length, 8, 160];
  const x = (/** @type {number} */ time) => left + ((width - left) * time) / end;
  const y = (/** @type {number} */ count) => bottom - ((bottom - top) * (count - low)) / (high - low);

  const chart = makeSvg("svg", {
    class: "chart",
    viewBox: `0 0 ${width} ${bottom + 22}`,
    role: "img",
    "aria-label":
      `The plan went from ${history[0].batches} to ${size}, and the ` +
      `lower bound from ${history[0].bound} to ${last.bound}, in ${formatSeconds(end)}.`,
  });
  for (const tick of ticks) {
    chart.append(
      makeSvg("path", { class: "grid", d: `M${left} ${y(tick)}H${width}` }),
      makeSvg("text", { x: left - 8, y: y(tick) + 4, "text-anchor": "end" }, formatCount(tick)),
    );
  }
  ["start", "middle", "end"].forEach((anchor, half) => {
    const place = { x: x((end * half) / 2), y: bottom + 18, "text-anchor": anchor };
    chart.append(makeSvg("text", place, formatSeconds((end * half) / 2)));
  });
  for (const [line, field] of /** @type {const} */ ([
    ["plan", "batches"],
    ["bound", "bound"],
  ])) {
    const steps = history.map((moment) => `H${x(moment.seconds)}V${y(Number(moment[field]))}`);
    const start = `M${Math.min(x(history[0].seconds), width - 12)} ${y(Number(history[0][field]))}`;
    chart.append(makeSvg("path", { class: line, d: `${start}${steps.join("")}H${width}` }));
  }
  const legend = make(
    "ul",
    "legend",
    make("li", "plan", `Best plan: ${size}`),
    make("li", "bound", `Lower bound: ${formatCount(last.bound)}`),
  );
  holder.replaceChildren(legend, chart);
}
