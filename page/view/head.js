// The answer above the list.
"use strict";

const MOST_SHOWN_WARNINGS = 2;

/** @param {(message: string) => string} reword */
function drawHead(reword) {
  const { source, batches, orders, status, verdict, figures, warnings } = plan.head;
  const notes = make("ul", "warnings");
  fillList(notes, warnings, MOST_SHOWN_WARNINGS, (warning) => [reword(warning)]);
  return [
    make(
      "div",
      "headline",
      make("p", "eyebrow", "Batch plan ", userText(source)),
      make("h1", "", `${batches} `, make("span", "", `for ${orders}`)),
      withAttributes(make("p", plan.isValid ? "badge" : "badge broken", status), { title: verdict }),
      plan.reasons.length > 0 ? makeButton("link", plan.question, () => byId("bound-reasons").focus()) : "",
    ),
    make(
      "dl",
      "figures",
      ...figures.map(([title, value, note]) =>
        make("div", "", make("dt", "", title), make("dd", "", value), make("dd", "", userText(note))),
      ),
    ),
    notes,
  ];
}
