// Dragging a piece with a mouse or a pen. The browser's own dragging would end when the list draws its
// rows again, and would not let the wheel scroll. A finger scrolls, and uses the buttons instead.
"use strict";

const DRAG_PIXELS = 6;
const EDGE_PIXELS = 28;

/**
 * @param {HTMLElement} holder
 * @param {(handle: HTMLElement) => string} onStart Gives the piece's name, or nothing if it cannot move.
 * @param {(target: string) => void} onDrop Gets the `data-target` under the pointer.
 */
function listenForDrags(holder, onStart, onDrop) {
  holder.addEventListener("pointerdown", (down) => {
    const handle = down.target instanceof Element && down.target.closest("[data-piece], [data-order]");
    if (!(handle instanceof HTMLElement) || down.button !== 0 || down.pointerType === "touch") {
      return;
    }
    const ghost = make("div", "ghost");
    let [x, y] = [down.clientX, down.clientY];
    let timer = 0;
    const target = () => document.elementFromPoint(x, y)?.closest("[data-target]");
    const point = () => {
      holder.querySelector(".under")?.classList.remove("under");
      target()?.classList.add("under");
    };
    const scrollAtEdges = () => {
      const { top, bottom, left, right } = byId("list").getBoundingClientRect();
      const near = (/** @type {number} */ edge) =>
        Number(x > left && x < right && Math.abs(y - edge) < EDGE_PIXELS);
      byId("list").scrollTop += 14 * (near(bottom) - near(top));
      scrollBy(0, 14 * (Number(y > innerHeight - EDGE_PIXELS) - Number(y < EDGE_PIXELS)));
      point();
    };
    const move = (/** @type {PointerEvent} */ event) => {
      [x, y] = [event.clientX, event.clientY];
      if (!timer && Math.hypot(x - down.clientX, y - down.clientY) >= DRAG_PIXELS) {
        const name = onStart(handle);
        if (!name) {
          end(null);
          return;
        }
        ghost.append(userText(name));
        document.body.append(ghost);
        timer = setInterval(scrollAtEdges, 30);
      }
      ghost.style.transform = `translate(${x + 12}px, ${y + 12}px)`;
      point();
    };
    const end = (/** @type {Event | null} */ event) => {
      removeEventListener("pointermove", move);
      ENDS.forEach((type) => removeEventListener(type, end));
      clearInterval(timer);
      ghost.remove();
      holder.querySelector(".under")?.classList.remove("under");
      if (timer && event?.type === "pointerup") {
        onDrop(target()?.getAttribute("data-target") || "");
      }
    };
    const ENDS = ["pointerup", "pointercancel", "keydown"];
    addEventListener("pointermove", move);
    ENDS.forEach((type) => addEventListener(type, end));
  });
}
