// A module from wasm-bindgen, read as far as splitting needs.
import assert from "node:assert/strict";
import { KIND, OP, Reader, SECTION, scan, sectionsOf } from "./binary.mjs";

const FUNCTION_REFERENCE = 0x70;
const NAMES = { functions: 1, segments: 9 };

/**
 * @typedef {object} Func
 * @property {number} type
 * @property {string} name
 * @property {Buffer} [body] An import has none.
 * @property {ReturnType<typeof scan>["calls"]} calls
 * @property {number[]} numbers
 */

/**
 * @param {ReturnType<typeof sectionsOf>} sections
 * @param {number} wanted
 */
function namesOf(sections, wanted) {
  const names = [];
  for (const [id, contents] of sections) {
    const reader = new Reader(contents);
    if (id !== SECTION.custom || String(reader.sized()) !== "name") continue;
    while (!reader.isDone) {
      const [kind, inside] = [reader.byte(), new Reader(reader.sized())];
      // A crate's name is followed by a hash in brackets.
      if (kind === wanted) inside.list(() => (names[inside.number()] = String(inside.sized()).replace(/\[[0-9a-f]{8,}\]/g, "")));
    }
  }
  return names;
}

/** @param {Buffer} bytes */
export function readModule(bytes) {
  const sections = sectionsOf(bytes);
  const raw = (id) => sections.find((section) => section[0] === id)?.[1];
  const items = (id, item) => {
    const reader = new Reader(raw(id) ?? Buffer.of(0));
    return reader.list(() => item(reader));
  };
  assert.ok(!raw(SECTION.start), "the module must not start by itself");
  const [names, segmentNames] = [NAMES.functions, NAMES.segments].map((kind) => namesOf(sections, kind));
  const imports = items(SECTION.import, (reader) => {
    [reader.sized(), reader.sized()];
    assert.equal(reader.byte(), KIND.function);
    return reader.number();
  });
  const types = [...imports, ...items(SECTION.function, (reader) => reader.number())];
  const bodies = items(SECTION.code, (reader) => reader.sized());
  /** @type {Func[]} */
  const functions = types.map((type, index) => {
    const body = bodies[index - imports.length];
    return { type, name: names[index] ?? "", body, ...(body ? scan(body) : { calls: [], numbers: [] }) };
  });

  const tables = items(SECTION.table, (reader) => ({ type: reader.byte(), ...reader.limits() }));
  assert.equal(tables[0].type, FUNCTION_REFERENCE);
  /** @type {(number | undefined)[]} The function in each slot of the first table. */
  const slots = Array.from({ length: tables[0].least });
  const offsetOf = (reader) => {
    assert.deepEqual([reader.byte(), reader.byte()], [0, OP.i32Const]);
    const offset = reader.number();
    assert.equal(reader.byte(), OP.end);
    return offset;
  };
  const segments = items(SECTION.data, (reader) => ({ start: offsetOf(reader), bytes: reader.sized() }))
    .map((segment, index) => ({ ...segment, isConstant: segmentNames[index]?.startsWith(".rodata") }))
    .sort((a, b) => a.start - b.start);
  items(SECTION.element, (reader) => {
    const offset = offsetOf(reader);
    reader.list(() => reader.number()).forEach((index, at) => (slots[offset + at] = index));
  });
  const globals = items(SECTION.global, (reader) => {
    const type = [reader.byte(), reader.byte()];
    assert.deepEqual([reader.byte(), (reader.number(), reader.byte())], [OP.i32Const, OP.end]);
    return type;
  });
  const exports = items(SECTION.export, (reader) => ({ name: String(reader.sized()), kind: reader.byte(), index: reader.number() }));
  return { raw, functions, importCount: imports.length, tables, slots, globals, exports, segments };
}
