// Adding, changing and cancelling orders. Each is an edit in the week, and the book's file stays as it is.
"use strict";

/** @typedef {{column: string, text: string, is_id: boolean}} OrderCell */

class OrderEditor {
  /** @param {Desk} desk */
  constructor(desk) {
    this.desk = desk;
    this.dialog = /** @type {HTMLElement & {showModal(): void, close(): void}} */ (byId("editor"));
    // Empty for a new order.
    this.order = "";
    this.count = 0;
    /** @type {[OrderCell, HTMLInputElement][]} */
    this.cells = [];
    for (const button of document.querySelectorAll("[data-edits]")) {
      const place = button.closest("#by-hand") ? "edit-error" : "plan-error";
      const adds = button.getAttribute("data-edits") === "add";
      button.addEventListener("click", () => {
        const id = adds ? "" : inputById("edit-id").value.trim();
        return adds || id ? this.open(id, place) : showError("Type the id of the order.", byId(place));
      });
    }
    byId("close-editor").addEventListener("click", () => this.dialog.close());
    byId("cancel-order").addEventListener("click", () =>
      this.save({ order: this.order, cells: {}, cancel: true }),
    );
    byId("order-form").addEventListener("submit", (event) => {
      event.preventDefault();
      const typed = this.cells.filter(([cell, input]) => input.value !== (this.order ? cell.text : ""));
      const cells = Object.fromEntries(typed.map(([cell, input]) => [cell.column, input.value]));
      return typed.length > 0 ? this.save({ order: this.order, cells, cancel: false }) : this.dialog.close();
    });
  }

  /**
   * @param {string} order Empty for a new one.
   * @param {string} place Where an error goes.
   */
  open(order, place) {
    return this.desk.act(place, async () => {
      const { cells, orders } = await ask("order", { ...this.desk.week, plan: null, order });
      this.order = order;
      this.count = orders;
      this.cells = cells.map((/** @type {OrderCell} */ cell) => {
        const input = make("input", "");
        input.value = order ? cell.text : "";
        input.placeholder = order || !cell.text ? "" : `Such as ${cell.text}`;
        input.disabled = order !== "" && cell.is_id;
        return [cell, input];
      });
      byId("editor-title").replaceChildren(...(order ? ["Order ", userText(order)] : ["A new order"]));
      byId("cells").replaceChildren(
        ...this.cells.map(([{ column }, input]) => make("label", "", userText(column), input)),
      );
      byId("cancel-order").hidden = !order;
      this.dialog.showModal();
    });
  }

  /** @param {Edit} edit */
  save(edit) {
    return this.desk.act("order-error", async () => {
      const edits = [...this.desk.week.edits, edit];
      const { orders } = await ask("order", { ...this.desk.week, plan: null, edits });
      if (!edit.cancel && orders < this.count + (edit.order ? 0 : 1)) {
        throw new Fault({ message: "The book has this id already, or the row cannot be read." });
      }
      this.dialog.close();
      await this.take(edits);
    });
  }

  /** @param {Edit[]} edits */
  async take(edits) {
    this.desk.step({ edits });
    this.draw();
    await this.desk.board.refresh();
  }

  draw() {
    const { edits } = this.desk.week;
    byId("edits").replaceChildren(
      ...edits.map((edit) => {
        const cells = Object.entries(edit.cells).map(([column, text]) =>
          make("span", "value", make("span", "", userText(column), " "), userText(text)),
        );
        const what = edit.cancel ? "Cancelled" : edit.order ? "Changed" : "Added";
        const back = () =>
          this.desk.act("book-error", () => this.take(edits.filter((other) => other !== edit)));
        return make(
          "li",
          "",
          make("b", "", `${what} `, userText(edit.order)),
          ...cells,
          makeButton("link", "Take back", back),
        );
      }),
    );
  }
}
