/** Defined by worker.js, which the build generates. */
declare const wasm_bindgen: {
  (options: { module_or_path: WebAssembly.Module }): Promise<WebAssembly.Exports>;
  start(): void;
};
