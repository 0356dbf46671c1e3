// Dragging the edges between the tiles of a word.

/**
 * The gap between tiles that is nearest to the pointer, counted from the left end.
 * @param {HTMLElement} board
 * @param {PointerEvent} event
 */
function gapAt(board, { clientX, clientY }) {
  const gaps = [...board.querySelectorAll(".cell")].flatMap((cell, index) => {
    const { left, right, top, bottom } = cell.getBoundingClientRect();
    return [left, right].map((x, side) => ({ gap: index + side, distance: Math.hypot(x - clientX, (top + bottom) / 2 - clientY) }));
  });
  return gaps.reduce((best, other) => (other.distance < best.distance ? other : best)).gap;
}

/**
 * A press takes hold of the nearest edge. Of several in one place, it takes the one on the side that it moves to.
 * @param {HTMLElement} board
 * @param {(edges: string) => void} then
 */
export function dragEdges(board, then) {
  board.onpointerdown = (press) => {
    const edges = (board.dataset.edges ?? "").split(":").slice(0, -1).map(Number);
    if (!edges.length || press.button) return;
    const start = gapAt(board, press);
    const nearest = edges.reduce((best, edge) => (Math.abs(edge - start) < Math.abs(best - start) ? edge : best));
    let [held, last] = [-1, nearest];
    /** @param {PointerEvent} event */
    const follow = (event) => {
      const gap = gapAt(board, event);
      if (gap === last) return;
      if (held < 0) held = gap < nearest ? edges.indexOf(nearest) : edges.lastIndexOf(nearest);
      edges[held] = last = gap;
      then([...edges, held].join(":"));
    };
    board.setPointerCapture(press.pointerId);
    board.onpointermove = board.onpointerup = follow;
    board.onlostpointercapture = () => (board.onpointermove = board.onpointerup = null);
  };
}
