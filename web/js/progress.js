// What has been solved in this browser.

const SOLVED = "deltahat/solved";
/** Where there is no storage, progress lasts as long as the page. */
let ids = "";

/** @returns {string} */
export function solved() {
  try {
    ids = [...new Set(`${localStorage.getItem(SOLVED) ?? ""}\n${ids}`.split("\n"))].filter(Boolean).join("\n");
  } catch {
    // Storage is switched off.
  }
  return ids;
}

/** @param {string} id */
export function addSolved(id) {
  ids += `\n${id}`;
  try {
    localStorage.setItem(SOLVED, solved());
  } catch {
    // Storage is full or switched off.
  }
}
