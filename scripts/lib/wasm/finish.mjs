// Splits and optimises the three modules of a build.
import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { promisify } from "node:util";
import { namedInOrder } from "./order-functions.mjs";
import { PAGE, WORKER } from "./parts.mjs";
import { rehearse } from "./rehearse.mjs";
import { split } from "./split.mjs";

const WASM_OPT = createRequire(import.meta.url).resolve("binaryen/bin/wasm-opt");
const FEATURES = ["bulk-memory", "nontrapping-float-to-int", "sign-ext", "reference-types", "multivalue"].map((name) => `--enable-${name}`);
const FOR_SIZE = ["--one-caller-inline-max-function-size=40", "--low-memory-unused", "--skip-pass=memory-packing", "-Oz", "--strip-producers"];
/** The first belong to a streams library which Leptos links in and the page never calls. */
const UNUSED_EXPORTS = /intounderlying|^rehearsal$/;

/** @param {string} file */
async function shrink(file) {
  const optimise = (flags) => promisify(execFile)(process.execPath, [WASM_OPT, file, "-o", file, ...FEATURES, ...flags]);
  await optimise(FOR_SIZE);
  fs.writeFileSync(file, namedInOrder(fs.readFileSync(file)));
  await optimise(["--reorder-functions-by-name"]);
}

/**
 * @param {string} folder
 * @param {string[]} examples
 * @param {boolean} isRelease
 */
export async function finishModules(folder, examples, isRelease) {
  const file = (name) => path.join(folder, `${name}.wasm`);
  for (const [name, patterns] of Object.entries({ page: PAGE, worker: WORKER })) {
    const whole = fs.readFileSync(file(`${name}_bg`));
    const hasRun = name === "worker" ? rehearse(whole, fs.readFileSync(path.join(folder, "worker.js"), "utf8"), examples) : undefined;
    const { core, parts } = split(whole, patterns, UNUSED_EXPORTS, hasRun);
    fs.writeFileSync(file(`${name}_bg`), core);
    for (const [part, bytes] of Object.entries(parts)) fs.writeFileSync(file(`${name}-${part}`), bytes);
  }
  // Only what a first visit waits for is worth the time that this takes.
  if (isRelease) await Promise.all(["page_bg", "page-screens", "worker_bg", "figure_bg"].map(file).map(shrink));
}
