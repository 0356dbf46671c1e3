// Underlining a fault in a text box, and typing into the boxes of a label.
/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextBox */

/**
 * The faulty part of each text box, counted in characters.
 * @type {WeakMap<TextBox, [start: number, end: number]>}
 */
const faults = new WeakMap();
const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => paintFault(/** @type {TextBox} */ (target))));
document.addEventListener("scroll", ({ target }) => faults.has(/** @type {TextBox} */ (target)) && paintFault(/** @type {TextBox} */ (target)), true);

/**
 * Text in a box cannot be styled in part. So a hidden copy is measured, and the line is painted as a background.
 * @param {TextBox} box
 */
function paintFault(box) {
  const span = faults.get(box);
  if (!span) return;
  const isOneLine = box instanceof HTMLInputElement;
  const own = getComputedStyle(box);
  const { fontFamily, fontSize, fontWeight, lineHeight, padding, overflowWrap } = own;
  const copy = document.createElement("div");
  Object.assign(copy.style, { fontFamily, fontSize, fontWeight, lineHeight, padding, overflowWrap });
  Object.assign(copy.style, { position: "fixed", top: 0, left: 0, width: `${box.clientWidth}px`, whiteSpace: isOneLine ? "pre" : "pre-wrap" });
  const characters = [...box.value];
  const part = document.createElement("span");
  // Something that is missing is marked where it should be.
  part.textContent = characters.slice(...span).join("").trimEnd() || "\u2002";
  copy.append(characters.slice(0, span[0]).join(""), part, characters.slice(span[1]).join(""));
  document.body.append(copy);
  const lines = [...part.getClientRects()].slice(0, 20).map(({ x, y, width, height }) => {
    const top = isOneLine ? (box.clientHeight - height) / 2 : y - box.scrollTop;
    return `var(--underline) ${x - box.scrollLeft}px ${top}px / ${width}px ${height + 2}px no-repeat`;
  });
  copy.remove();
  box.style.background = [...lines, "var(--surface)"].join(", ");
}

/**
 * @param {TextBox} box
 * @param {number} [start] Left out if there is no fault.
 * @param {number} [end]
 */
export function underline(box, start, end) {
  if (start === undefined || end === undefined) {
    if (!faults.delete(box)) return;
    resizes.unobserve(box);
    box.style.background = "";
    box.removeAttribute("aria-invalid");
    return;
  }
  faults.set(box, [start, end]);
  resizes.observe(box);
  box.setAttribute("aria-invalid", "true");
  requestAnimationFrame(() => paintFault(box));
}

const promptBoxes = () => [.../** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".prompt input"))];

/** @returns {string} What each of the label's boxes holds, one to a line. */
export const typedInPrompt = () => promptBoxes().map((box) => box.value).join("\n");

/**
 * Types into the box that has the focus, and goes on to the next. A move goes in its own box.
 * @param {string} text
 */
export function typeInPrompt(text) {
  const boxes = promptBoxes();
  const focused = Math.max(boxes.indexOf(/** @type {HTMLInputElement} */ (document.activeElement)), 0);
  const isMove = boxes.length > 1 && "LR".includes(text);
  const at = isMove ? focused - (focused % 3) + 2 : focused;
  if (isMove) boxes[at].value = text;
  else boxes[at].setRangeText(text, boxes[at].selectionStart ?? 0, boxes[at].selectionEnd ?? 0, "end");
  (at % 3 < 2 ? (boxes[at + 1] ?? boxes[at]) : boxes[at]).focus();
}
