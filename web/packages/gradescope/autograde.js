// Marks one submission with the site's own engine: node autograde.js SUBMISSION_FOLDER RESULTS_FILE
import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";
import { decode } from "../../js/decode.js";
import { Parts } from "../../js/parts.js";

const [, script, submission, results] = process.argv;
const here = path.dirname(script);
const read = (/** @type {string} */ file) => new Uint8Array(fs.readFileSync(file));

/**
 * @param {string} folder
 * @returns {string[]}
 */
function filesBelow(folder) {
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter((entry) => !entry.name.startsWith("."));
  const below = (/** @type {fs.Dirent} */ entry) => (entry.isFile() ? [path.join(folder, entry.name)] : entry.isDirectory() ? filesBelow(path.join(folder, entry.name)) : []);
  return entries.flatMap(below).sort();
}

function mark() {
  Object.assign(globalThis, { deltahatHost: { decode, file: read } });
  const engine = vm.runInThisContext(`${fs.readFileSync(path.join(here, "worker.js"), "utf8")}; wasm_bindgen`);
  const module = new WebAssembly.Module(read(path.join(here, "worker_bg.wasm")));
  new Parts(module, engine.initSync({ module }), path.join(here, "worker"), read);
  const files = filesBelow(submission);
  return engine.autograde(fs.readFileSync(path.join(here, "key.deltahat"), "utf8"), files, files.map(read));
}

try {
  fs.writeFileSync(results, mark());
} catch (error) {
  fs.writeFileSync(results, JSON.stringify({ score: 0, output: `The autograder failed, so this is not your mark. Tell your instructor: ${error}` }));
}
