// Loads the engine. Requests that arrive meanwhile are held, and handed over once it listens.
import { decode } from "./decode.js";
import { Parts, compile, fetchNow } from "./parts.js";

const scope = /** @type {DedicatedWorkerGlobalScope & { folder?: string }} */ (/** @type {unknown} */ (self));
const folder = scope.folder ?? new URL(".", scope.location.href).href;
/** @type {MessageEvent[]} */
const held = [];
scope.onmessage = (/** @type {MessageEvent} */ event) => held.push(event);

const file = (/** @type {string} */ name) => fetchNow(folder + name);
Object.assign(scope, { deltahatHost: { decode, file } });

async function start() {
  const compiled = compile(`${folder}worker_bg.wasm`);
  importScripts(`${folder}worker.js`);
  const module = await compiled;
  new Parts(module, await wasm_bindgen({ module_or_path: module }), `${folder}worker`);
  wasm_bindgen.start();
  held.forEach((event) => scope.onmessage?.(event));
}

start().catch(reportError);
