// Tells a table that is too wide how many of its columns fit.

/** @type {WeakMap<Element, (columns: number) => void>} */
const tables = new WeakMap();
const frames = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => measureTable(target))));

/** @param {Element} frame */
function measureTable(frame) {
  if (frame.scrollWidth <= frame.clientWidth + 1) return;
  const rows = [...frame.querySelectorAll("tr")].filter((row) => !row.matches(".narrow")).map((row) => [...row.cells].map((cell) => cell.offsetWidth));
  const widest = (/** @type {number[]} */ widths) => widths.reduce((most, width) => Math.max(most, width), 1);
  const room = frame.clientWidth - widest(rows.map((row) => row[0] ?? 0));
  const shown = widest(rows.map((row) => row.length - 1));
  const fitting = Math.floor(room / widest(rows.flatMap((row) => row.slice(1))));
  tables.get(frame)?.(Math.max(1, Math.min(fitting, shown - 1)));
  // Cells that were squeezed may now spread, and the frame can keep its size meanwhile.
  if (shown > 1) requestAnimationFrame(() => measureTable(frame));
}

/**
 * @param {Element} frame
 * @param {(columns: number) => void} then
 */
export function watchTable(frame, then) {
  tables.set(frame, then);
  frames.observe(frame);
  measureTable(frame);
}
