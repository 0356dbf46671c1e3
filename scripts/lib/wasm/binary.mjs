// As much of the binary format of WebAssembly as the build needs.

export const SECTION = { custom: 0, type: 1, import: 2, function: 3, table: 4, memory: 5, global: 6, export: 7, start: 8, element: 9, code: 10, data: 11 };
export const KIND = { function: 0, table: 1, memory: 2, global: 3 };
export const OP = { call: 0x10, callIndirect: 0x11, i32Const: 0x41, end: 0x0b };
const HEADER = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];

export class Reader {
  /** @param {Buffer} bytes */
  constructor(bytes) {
    this.bytes = bytes;
    this.at = 0;
  }

  get isDone() {
    return this.at >= this.bytes.length;
  }

  byte() {
    return this.bytes[this.at++];
  }

  /** Unsigned LEB128. It also skips a signed one. */
  number() {
    let value = 0;
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte();
      value += (byte & 127) * scale;
      if (byte < 128) return value;
    }
  }

  sized() {
    const length = this.number();
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /**
   * @template T
   * @param {() => T} item
   */
  list(item) {
    return Array.from({ length: this.number() }, item);
  }

  /** The size of a table or a memory. */
  limits() {
    const hasMost = this.byte();
    return { least: this.number(), most: hasMost ? this.number() : undefined };
  }
}

/** @typedef {number | Buffer | Bytes[]} Bytes */

/** @param {Bytes[]} pieces */
export function joined(...pieces) {
  return Buffer.concat(pieces.flat(Infinity).map((piece) => (typeof piece === "number" ? Buffer.of(piece) : piece)));
}

/** @type {(value: number) => number[]} */
export const unsigned = (value) => (value < 128 ? [value] : [(value & 127) | 128, ...unsigned(value >>> 7)]);
/** @type {(value: number) => number[]} For a value that is not negative. */
export const signed = (value) => (value < 64 ? [value] : [(value & 127) | 128, ...signed(value >>> 7)]);
/** @param {Bytes | string} contents */
export function sized(contents) {
  const bytes = typeof contents === "string" ? Buffer.from(contents) : joined(contents);
  return joined(unsigned(bytes.length), bytes);
}
/** @param {Bytes[]} items */
export const list = (items) => joined(unsigned(items.length), items);
/** @type {(name: string, contents: Bytes) => [number, Bytes]} */
export const custom = (name, contents) => [SECTION.custom, [sized(name), contents]];
/** @param {[id: number, contents: Bytes][]} sections */
export const assembled = (sections) => joined(HEADER, sections.map(([id, contents]) => [id, sized(contents)]));

/**
 * @param {Buffer} bytes
 * @returns {[id: number, contents: Buffer][]}
 */
export function sectionsOf(bytes) {
  const [reader, sections] = [new Reader(bytes.subarray(HEADER.length)), []];
  while (!reader.isDone) sections.push([reader.byte(), reader.sized()]);
  return sections;
}

/**
 * How many numbers follow an opcode, for those with a fixed count.
 * @param {number} op
 */
function operands(op) {
  const hasOne = (op >= 0x02 && op <= 0x04) || op === 0x0c || op === 0x0d || (op >= 0x20 && op <= 0x26) || (op >= 0x3f && op <= 0x42) || op === 0xd0;
  if (hasOne) return 1;
  if ([0x00, 0x01, 0x05, 0x0b, 0x0f, 0x1a, 0x1b, 0xd1].includes(op) || (op >= 0x45 && op <= 0xc4)) return 0;
  throw new Error(`The opcode 0x${op.toString(16)} is not known to the build.`);
}

const OPERANDS_AFTER_FC = [0, 0, 0, 0, 0, 0, 0, 0, 2, 1, 2, 1, 2, 1, 2, 1, 1, 1];

/**
 * Reads the rest of a vector instruction, which only an unoptimised build has. Returns its offset in memory, if any.
 * @param {Reader} reader
 */
function vectorOffsets(reader) {
  const op = reader.number();
  const isMemory = op <= 11 || (op >= 84 && op <= 93);
  const hasLane = (op >= 21 && op <= 34) || (op >= 84 && op <= 91);
  const [, ...offsets] = isMemory ? [reader.number(), reader.number()] : [];
  reader.at += op === 12 || op === 13 ? 16 : Number(hasLane);
  return offsets;
}

/**
 * Where a function's body calls, and the numbers in it that may be addresses. A call through the table has no target.
 * @param {Buffer} body
 * @returns {{ calls: { start: number, end: number, target?: number }[], numbers: number[] }}
 */
export function scan(body) {
  const [reader, calls, numbers] = [new Reader(body), [], []];
  const skip = (count) => Array.from({ length: count }, () => reader.number());
  reader.list(() => skip(2));
  while (!reader.isDone) {
    const [start, op] = [reader.at, reader.byte()];
    if (op === OP.call) calls.push({ start, target: reader.number(), end: reader.at });
    else if (op === OP.callIndirect) calls.push({ start, end: (skip(2), reader.at) });
    else if (op === OP.i32Const) numbers.push(reader.number());
    else if (op >= 0x28 && op <= 0x3e) numbers.push(skip(2)[1]);
    else if (op === 0x0e) skip(reader.number() + 1);
    else if (op === 0x1c) skip(reader.number());
    else if (op === 0x43 || op === 0x44) reader.at += op === 0x43 ? 4 : 8;
    else if (op === 0xfd) numbers.push(...vectorOffsets(reader));
    else skip(op === 0xfc ? OPERANDS_AFTER_FC[reader.number()] : operands(op));
  }
  return { calls, numbers };
}
