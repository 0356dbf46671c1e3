// Finds the worker's functions that a first visit runs, by playing one on a copy in which each function leaves a mark.
import vm from "node:vm";
import { OP, Reader, SECTION, assembled, list, sectionsOf, signed, sized } from "./binary.mjs";
import { readModule } from "./module.mjs";

/** The far end of the stack, which so short a run never reaches. */
const MARKS = 1024;
const STORE_BYTE = [0x3a, 0, 0];

/** @param {Buffer} bytes */
function marking(bytes) {
  const withMark = ({ body }, index) => {
    if (!body) return [];
    const reader = new Reader(body);
    reader.list(() => [reader.number(), reader.byte()]);
    const mark = [OP.i32Const, signed(MARKS + index), OP.i32Const, 1, STORE_BYTE];
    return [sized([body.subarray(0, reader.at), mark, body.subarray(reader.at)])];
  };
  const code = list(readModule(bytes).functions.flatMap(withMark));
  return assembled(sectionsOf(bytes).map(([id, contents]) => [id, id === SECTION.code ? code : contents]));
}

/**
 * @param {Buffer} bytes
 * @param {string} glue The worker's JavaScript from wasm-bindgen.
 * @param {string[]} examples
 * @returns {(index: number) => boolean} Whether a function ran.
 */
export function rehearse(bytes, glue, examples) {
  const module = new WebAssembly.Module(marking(bytes));
  const worker = () => {
    const scope = vm.createContext({ TextDecoder, TextEncoder, WebAssembly, Uint8Array, Object, console, postMessage() {} });
    const bindings = vm.runInContext(`self = globalThis; ${glue}; wasm_bindgen`, scope);
    return { scope, bindings, memory: bindings.initSync({ module }).memory };
  };
  const [author, { scope, bindings, memory }] = [worker(), worker()];
  bindings.start();
  for (const data of examples.flatMap((example) => author.bindings.rehearsal(example))) scope.onmessage({ data });
  const marks = new Uint8Array(memory.buffer, MARKS);
  return (index) => marks[index] === 1;
}
