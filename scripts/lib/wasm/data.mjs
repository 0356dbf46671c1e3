// Gives the sentences and the largest tables in a module's data to the files whose code uses them.
//
// Nothing says which numbers in code are addresses, so any that is near a segment counts as a use of it. The compiler may
// fold an index's offset into an address, so a table counts from further off, and small ones never move. Nor does a
// segment that other data may point to.
import { OP, list, signed, sized } from "./binary.mjs";

const PROSE = /[a-z]{2} [a-z]{2}/;
const LARGE = 8000;
const NEAR = { prose: 4, table: 512 };

/** @typedef {{ start: number, bytes: Buffer, isConstant?: boolean }} Segment */

/** @param {Segment[]} segments */
const section = (segments) => list(segments.map(({ start, bytes }) => [0, OP.i32Const, signed(start), OP.end, sized(bytes)]));

/** @param {Buffer} bytes */
const wordsOf = (bytes) => Array.from({ length: bytes.length >> 2 }, (_, at) => bytes.readUInt32LE(4 * at));

/**
 * @param {Segment[]} segments In order.
 * @param {number[]} coreNumbers The constants in the core's code.
 */
export function divideData(segments, coreNumbers) {
  const [first, last] = [segments[0].start, segments.at(-1)];
  const image = Buffer.alloc(last.start + last.bytes.length - first);
  for (const { start, bytes } of segments) bytes.copy(image, start - first);

  /**
   * @param {number[]} numbers
   * @param {boolean} areExact
   * @returns {(segment: Segment) => boolean}
   */
  function usedBy(numbers, areExact = false) {
    const isHit = new Uint8Array(image.length + 2 * NEAR.table);
    for (const number of numbers) isHit[number - first + NEAR.table] = 1;
    return ({ start, bytes }) => {
      const [at, near] = [start - first + NEAR.table, areExact ? 0 : NEAR[bytes.length < LARGE ? "prose" : "table"]];
      return isHit.subarray(at - near, at + bytes.length + near).includes(1);
    };
  }

  // A place of a panic is a file's name, a line and a column. Only the name is ever shown.
  for (const { start, bytes } of segments.filter(({ bytes }) => bytes.length === 16)) {
    const [name, length] = wordsOf(bytes);
    const isPlace = name >= first && length > 3 && image.toString("latin1", name - first + length - 3, name - first + length + 1) === ".rs\0";
    if (isPlace) image.fill(0, start - first + 8, start - first + 16);
  }

  const isPointedTo = usedBy(segments.filter(({ start }) => start % 4 === 0).flatMap(({ bytes }) => wordsOf(bytes)), true);
  const isInCore = usedBy(coreNumbers);
  const canMove = ({ bytes }) => bytes.length >= LARGE || PROSE.test(bytes.toString("latin1"));
  // Two parts may load the same segment, which does no harm only if it is never written to.
  const moved = segments.filter((segment) => segment.isConstant && canMove(segment) && !isPointedTo(segment) && !isInCore(segment));
  for (const { start, bytes } of moved) image.fill(0, start - first, start - first + bytes.length);
  return {
    core: section([{ start: first, bytes: image }]),
    /** @param {number[]} numbers The constants in a part's code. */
    part: (numbers) => section(moved.filter(usedBy(numbers))),
  };
}
