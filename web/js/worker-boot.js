// Loads the engine. Requests that arrive meanwhile are held, and handed over once it listens.
(() => {
  const scope = /** @type {DedicatedWorkerGlobalScope & { folder?: string }} */ (/** @type {unknown} */ (self));
  const folder = scope.folder ?? new URL(".", scope.location.href).href;
  /** @type {MessageEvent[]} */
  const held = [];
  scope.onmessage = (event) => held.push(event);
  importScripts(`${folder}worker.js`);
  wasm_bindgen({ module_or_path: `${folder}worker_bg.wasm` })
    .then(() => held.forEach((event) => scope.onmessage?.(event)))
    .catch(reportError);
})();
