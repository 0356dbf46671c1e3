// Gives the sentences and the large tables in a module's data to the files whose code uses them.
//
// Nothing says which numbers in code are addresses, so any that is near a sentence counts as a use of it. A table is so
// large that stray numbers often fall in it. It moves only if code uses it by its very start, and no code of the core and no
// data does so. The compiler may fold an index's offset into an address, so a part gets any table that it comes near.
import { OP, list, signed, sized } from "./binary.mjs";

const PROSE = /[a-z]{2} [a-z]{2}/;
const LARGE = 2400;
const NEAR = { prose: 4, table: 512 };

/** @typedef {{ start: number, bytes: Buffer, isConstant?: boolean }} Segment */

/** @param {Segment[]} segments */
const section = (segments) => list(segments.map(({ start, bytes }) => [0, OP.i32Const, signed(start), OP.end, sized(bytes)]));

/** @param {Buffer} bytes */
const wordsOf = (bytes) => Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(4 * at));

/**
 * @param {Segment[]} segments In order.
 * @param {number[]} coreNumbers The constants in the core's code.
 * @param {number[]} allNumbers Those in all the code.
 */
export function divideData(segments, coreNumbers, allNumbers) {
  const [first, last] = [segments[0].start, segments.at(-1)];
  const image = Buffer.alloc(last.start + last.bytes.length - first);
  for (const { start, bytes } of segments) bytes.copy(image, start - first);

  /**
   * @param {number[]} numbers
   * @returns {(from: number, to: number) => boolean} Whether one of them is in that range.
   */
  function among(numbers) {
    const isHit = new Uint8Array(image.length + 2 * NEAR.table);
    for (const number of numbers) isHit[number - first + NEAR.table] = 1;
    return (from, to) => isHit.subarray(from - first + NEAR.table, to - first + NEAR.table).includes(1);
  }

  // A place of a panic is a file's name, a line and a column. Only the name is ever shown.
  for (const { start, bytes } of segments.filter(({ bytes }) => bytes.length === 16)) {
    const [name, length] = wordsOf(bytes);
    const isPlace = name >= first && length > 3 && image.toString("latin1", name - first + length - 3, name - first + length + 1) === ".rs\0";
    if (isPlace) image.fill(0, start - first + 8, start - first + 16);
  }

  const [inCore, inCode] = [among(coreNumbers), among(allNumbers)];
  const inData = among(segments.filter(({ start }) => start % 4 === 0).flatMap(({ bytes }) => wordsOf(bytes)));
  /** @param {Segment} segment */
  function canMove({ start, bytes }) {
    const [end, head] = [start + bytes.length, start + 16];
    if (bytes.length >= LARGE) return inCode(start, head) && !inCore(start, head) && !inData(start, head);
    return PROSE.test(bytes.toString("latin1")) && !inData(start, end) && !inCore(start - NEAR.prose, end + NEAR.prose);
  }
  // Two parts may load the same segment, which does no harm only if it is never written to.
  const moved = segments.filter((segment) => segment.isConstant && canMove(segment));
  for (const { start, bytes } of moved) image.fill(0, start - first, start - first + bytes.length);

  /** @param {number[]} numbers The constants in a part's code. */
  function part(numbers) {
    const inPart = among(numbers);
    const isUsed = ({ start, bytes }) => {
      const near = NEAR[bytes.length < LARGE ? "prose" : "table"];
      return inPart(start - near, start + bytes.length + near);
    };
    return section(moved.filter(isUsed));
  }
  return { core: section([{ start: first, bytes: image }]), part };
}
