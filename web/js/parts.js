// Loads the parts that scripts/lib/wasm/split.mjs cut from a module.

/**
 * @param {string} url
 * @returns {Promise<WebAssembly.Module>}
 */
export async function compile(url) {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} could not be fetched`);
  const isStreamable = response.headers.get("content-type") === "application/wasm";
  return isStreamable ? WebAssembly.compileStreaming(response) : WebAssembly.compile(await response.arrayBuffer());
}

/**
 * For code that cannot wait: a call that is under way, and has come to something that is not there yet.
 * @param {string} url
 * @returns {Uint8Array<ArrayBuffer>}
 */
export function fetchNow(url) {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  // Only a worker may ask for bytes in this way.
  const isWorker = "importScripts" in self;
  if (isWorker) request.responseType = "arraybuffer";
  else request.overrideMimeType("text/plain; charset=x-user-defined");
  request.send();
  if (request.status !== 200) throw new Error(`${url} could not be fetched`);
  return isWorker ? new Uint8Array(request.response) : Uint8Array.from(request.responseText, (c) => c.charCodeAt(0) & 255);
}

export class Parts {
  /**
   * @param {WebAssembly.Module} module
   * @param {WebAssembly.Exports} core The module's exports.
   * @param {string} stem A part's address, without its name.
   * @param {(address: string) => Uint8Array<ArrayBuffer>} [read]
   */
  constructor(module, core, stem, read = fetchNow) {
    const [list] = WebAssembly.Module.customSections(module, "parts");
    /** @type {{ names: string[], owners: string }} A letter for each slot of the table says whose it is. */
    const { names, owners } = JSON.parse(new TextDecoder().decode(list));
    this.core = core;
    this.table = /** @type {WebAssembly.Table} */ (core.functions);
    this.address = (/** @type {string} */ name) => `${stem}-${name}.wasm`;
    this.missing = new Set(names);
    /** @type {Map<string, Promise<void>>} */
    this.coming = new Map();

    const load = (/** @type {number} */ slot) => {
      const name = names[owners.charCodeAt(slot) - 65];
      if (name) this.add(name, new WebAssembly.Module(read(this.address(name))));
    };
    // A table holds only wasm functions, so this one goes through a module that hands it back.
    const [wrapper] = WebAssembly.Module.customSections(module, "wrapper");
    this.table.set(0, new WebAssembly.Instance(new WebAssembly.Module(wrapper), { page: { load } }).exports.load);
  }

  /**
   * @param {WebAssembly.Module} module
   * @returns {WebAssembly.Imports}
   */
  importsOf(module) {
    const slots = WebAssembly.Module.imports(module).filter((each) => each.module === "slot");
    return { core: this.core, slot: Object.fromEntries(slots.map(({ name }) => [name, this.table.get(Number(name))])) };
  }

  /**
   * A part puts its own functions in the table as it starts.
   * @param {string} name
   * @param {WebAssembly.Module} module
   */
  add(name, module) {
    new WebAssembly.Instance(module, this.importsOf(module));
    this.missing.delete(name);
  }

  /** @param {string} name */
  has(name) {
    return !this.missing.has(name);
  }

  /**
   * @param {string} name
   * @returns {Promise<void>}
   */
  load(name) {
    const fetched = async () => {
      const module = await compile(this.address(name));
      await WebAssembly.instantiate(module, this.importsOf(module));
      this.missing.delete(name);
    };
    const coming = this.coming.get(name) ?? fetched().finally(() => this.coming.delete(name));
    this.coming.set(name, coming);
    return coming;
  }
}
