// Puts a wasm file's functions in an order in which each is like those just before it. gzip looks back only 32 kB,
// so this alone makes the download smaller. The code does not change.
import { Reader, SECTION, assembled, custom, list, sectionsOf, sized, unsigned } from "./binary.mjs";
/** Functions are alike if they share runs of this many bytes. */
const RUN = 5;
/** A run that is in more functions than this is always near, and tells nothing. */
const COMMON = 150;
/** After this many bytes, a function counts for 1/e as much. */
const MEMORY = 6000;

function similarityOrder(bodies) {
  const runs = bodies.map((body) => [...new Set(Array.from(body.slice(RUN - 1), (_, at) => body.slice(at, at + RUN)))]);
  const owners = new Map();
  runs.forEach((own, index) => own.forEach((run) => (owners.get(run) ?? owners.set(run, []).get(run)).push(index)));
  const likeness = new Float64Array(bodies.length);
  const lastSeen = new Map();
  const left = new Set(bodies.keys());
  const order = [];
  for (let offset = 0; left.size; ) {
    const worth = (index) => likeness[index] / (runs[index].length + 20);
    const next = [...left].reduce((best, index) => (worth(index) > worth(best) ? index : best));
    left.delete(next);
    order.push(next);
    offset += bodies[next].length;
    for (const index of left) likeness[index] *= Math.exp(-bodies[next].length / MEMORY);
    for (const run of runs[next].filter((each) => owners.get(each).length <= COMMON)) {
      const gain = 1 - Math.exp(((lastSeen.get(run) ?? -Infinity) - offset) / MEMORY);
      lastSeen.set(run, offset);
      for (const index of owners.get(run)) likeness[index] += gain;
    }
  }
  return order;
}

/**
 * wasm-opt can sort by name, so each function is named after its rank.
 * @param {Buffer} bytes
 */
export function namedInOrder(bytes) {
  const imported = WebAssembly.Module.imports(new WebAssembly.Module(bytes)).filter(({ kind }) => kind === "function").length;
  const sections = sectionsOf(bytes);
  const code = new Reader(sections.find(([id]) => id === SECTION.code)[1]);
  const ranks = [];
  similarityOrder(code.list(() => code.sized().toString("latin1"))).forEach((index, rank) => (ranks[index] = rank));
  const names = list(ranks.map((rank, index) => [unsigned(imported + index), sized(`f${1e6 + rank}`)]));
  return assembled([...sections, custom("name", [1, sized(names)])]);
}
