// Prints the table of docs/performance.md. scripts/bench sets it up.
import { browser } from "./browser.mjs";
import { native, peers } from "./native.mjs";

const shown = (ms) => `${ms.toFixed(ms < 1 ? 2 : 0)} ms`;
const times = peers();
console.log("| Where | Work | Time | Peer, and its time over ours |\n|---|---|---|---|");
for (const [where, measure] of Object.entries({ native, browser })) {
  if (process.argv[2] && process.argv[2] !== where) continue;
  await measure(times, (name, ms, others = {}) => {
    const ratios = Object.entries(others).map(([peer, theirs]) => `${peer} ${shown(theirs)}: ${(theirs / ms).toFixed(theirs < 10 * ms ? 2 : 0)}×`);
    console.log(`| ${where} | ${name} | ${shown(ms)} | ${ratios.join("; ")} |`);
  });
}
