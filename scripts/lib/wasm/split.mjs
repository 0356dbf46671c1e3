// Cuts a module into a core and parts that are loaded when they are first called. web/js/parts.js loads them.
//
// All share one memory and one table. A call into a part goes through a slot of the table, and before any call through
// the table a guard loads the slot's part if the slot is empty. So where a function is put changes only when it is
// fetched, and never what the program does.
import { KIND, OP, Reader, SECTION, assembled, custom, joined, list, signed, sized, unsigned } from "./binary.mjs";
import { divideData } from "./data.mjs";
import { readModule } from "./module.mjs";

/** The compiler merges functions with the same code, so the name of a small one may be that of any of them. */
const TRUSTED_SIZE = { own: 60, generic: 400 };
const SMALL = 250;
const I32 = 0x7f;
const TAKES_SLOT = [0x60, 1, I32, 0];
const PASSES_SLOT = [0x60, 1, I32, 1, I32];

/** Exports the function that it imports. */
const WRAPPER = assembled([
  [SECTION.type, list([TAKES_SLOT])],
  [SECTION.import, list([[sized("page"), sized("load"), KIND.function, 0]])],
  [SECTION.export, list([[sized("load"), KIND.function, 0]])],
]);

/**
 * The part that a function belongs to by its name: by its own path, or else by a type that it was compiled for.
 * @param {import("./module.mjs").Func} func
 * @param {Record<string, RegExp>} patterns
 */
function namedPart({ name, body }, patterns) {
  const [ownPath] = name.replace(/^<+/, "").split("<");
  const find = (text) => Object.keys(patterns).find((part) => patterns[part].test(text));
  if (!body || body.length < TRUSTED_SIZE.own) return undefined;
  const isOurs = /^(deltahat|page)::/.test(ownPath);
  return (isOurs ? find(ownPath) : undefined) ?? (body.length >= TRUSTED_SIZE.generic ? find(name) : undefined);
}

/**
 * Adds the guard: if the slot is empty, call slot 0 with its number; then hand the number on.
 * @param {ReturnType<typeof readModule>} module
 */
function addGuard(module) {
  const reader = new Reader(module.raw(SECTION.type));
  const count = reader.number();
  const [getSlot, tableGet, isNull, when] = [[0x20, 0], [0x25, 0], 0xd1, [0x04, 0x40]];
  const load = [getSlot, OP.i32Const, 0, OP.callIndirect, unsigned(count), 0];
  const body = joined(0, getSlot, tableGet, isNull, when, load, OP.end, getSlot, OP.end);
  const guard = module.functions.push({ type: count + 1, name: "", body, calls: [], numbers: [] }) - 1;
  return { guard, types: joined(unsigned(count + 2), reader.bytes.subarray(reader.at), TAKES_SLOT, PASSES_SLOT) };
}

/**
 * @param {Buffer} bytes
 * @param {Record<string, RegExp>} patterns The names of each part's functions.
 * @param {RegExp} unused Exports to drop.
 * @param {(index: number) => boolean} [hasRun] If given, the core is the functions that ran in a rehearsal, whatever their
 * names. The last part then takes what else would have been in the core.
 * @returns {{ core: Buffer, parts: Record<string, Buffer> }}
 */
export function split(bytes, patterns, unused, hasRun) {
  const module = readModule(bytes);
  const { guard, types } = addGuard(module);
  const { functions, slots, importCount } = module;
  const exports = module.exports.filter(({ name }) => !unused?.test(name));
  const owners = functions.map((func) => namedPart(func, patterns));

  // A function with no part of its own goes to the core if that calls it, and otherwise to each part that does.
  const reach = (roots, isTaken) => {
    const found = new Set(roots);
    for (const index of found) for (const { target } of functions[index].calls) if (target !== undefined && isTaken(target)) found.add(target);
    return found;
  };
  const exported = exports.filter(({ kind }) => kind === KIND.function).map(({ index }) => index);
  for (const index of exported) owners[index] = undefined;
  const addressed = slots.filter((index) => index !== undefined);
  const live = reach([...exported, ...addressed], () => true);
  const needed = [...Array(importCount).keys(), guard, ...exported];
  let core = reach([...needed, ...addressed.filter((index) => !owners[index])], (index) => !owners[index]);
  if (hasRun) {
    // Small functions that these call cost little, and hold the rare paths, such as growing a list.
    const rehearsed = reach([...needed, ...[...live].filter(hasRun)], (index) => functions[index].body?.length < SMALL);
    // Whatever the core calls and does not hold needs one part to hold it, even if only a part called it before.
    const called = [...rehearsed].flatMap((index) => functions[index].calls.flatMap(({ target }) => target ?? []));
    for (const index of [...core, ...called.filter((index) => !owners[index])]) owners[index] = Object.keys(patterns).at(-1);
    for (const index of rehearsed) owners[index] = undefined;
    core = rehearsed;
  }
  const numbersIn = (set) => [...set].flatMap((index) => functions[index].numbers);
  const data = divideData(module.segments, numbersIn(core), numbersIn(live));

  const slotOf = new Map(slots.map((index, slot) => [index, slot]));
  const slotFor = (index) => slotOf.get(index) ?? slotOf.set(index, slots.push(index) - 1).get(index);

  /** The functions of one file, with their calls renumbered. */
  function link(order, imported) {
    const numbers = new Map(order.map((index, number) => [index, number]));
    const guarded = [OP.call, unsigned(numbers.get(guard))];
    const rewrite = ({ body, calls }) => {
      const pieces = calls.map(({ start, end, target }, at) => {
        const before = body.subarray(calls[at - 1]?.end ?? 0, start);
        if (target === undefined) return [before, guarded, body.subarray(start, end)];
        if (numbers.has(target)) return [before, OP.call, unsigned(numbers.get(target))];
        return [before, OP.i32Const, signed(slotFor(target)), guarded, OP.callIndirect, unsigned(functions[target].type), 0];
      });
      return sized([pieces, body.subarray(calls.at(-1)?.end ?? 0)]);
    };
    const own = order.slice(imported).map((index) => functions[index]);
    return { numbers, declarations: list(own.map(({ type }) => unsigned(type))), code: list(own.map(rewrite)) };
  }

  const inOrder = (set) => [...set].sort((a, b) => a - b);
  const linkedCore = link(inOrder(core), importCount);
  const linkedParts = Object.keys(patterns).map((name) => {
    const own = reach([...live].filter((index) => owners[index] === name), (index) => !owners[index] && !core.has(index));
    const called = [...own].flatMap((index) => functions[index].calls.map(({ target }) => target));
    const imported = inOrder(new Set([guard, ...called.filter((index) => core.has(index))]));
    imported.forEach(slotFor);
    return { name, imported, data: data.part(numbersIn(own)), ...link([...imported, ...inOrder(own)], imported.length) };
  });

  /** A segment for each run of the slots that a file fills. */
  function elements(owner, numbers) {
    const runs = [];
    slots.forEach((index, slot) => {
      if (index === undefined || owners[index] !== owner) return;
      if (!numbers.has(index)) throw new Error(`No file holds ${functions[index].name}.`);
      if (runs.at(-1)?.end !== slot) runs.push({ start: slot, items: [] });
      Object.assign(runs.at(-1), { end: slot + 1 }).items.push(unsigned(numbers.get(index)));
    });
    return list(runs.map(({ start, items }) => [0, OP.i32Const, signed(start), OP.end, list(items)]));
  }

  const shared = [
    ...module.tables.map(({ type }, index) => ({ name: index ? `table${index}` : "functions", kind: KIND.table, index, type: [type, 0, 0] })),
    ...module.globals.map((type, index) => ({ name: `global${index}`, kind: KIND.global, index, type })),
  ];
  const part = ({ name, imported, data, numbers, declarations, code }) => {
    const things = [{ name: "memory", kind: KIND.memory, type: [0, 0] }, ...shared].map(({ name, kind, type }) => [sized("core"), sized(name), kind, type]);
    const calls = imported.map((index) => [sized("slot"), sized(String(slotFor(index))), KIND.function, unsigned(functions[index].type)]);
    const sections = [[SECTION.type, types], [SECTION.import, list([...things, ...calls])], [SECTION.function, declarations]];
    return [name, assembled([...sections, [SECTION.element, elements(name, numbers)], [SECTION.code, code], [SECTION.data, data]])];
  };

  const names = Object.keys(patterns);
  const letters = slots.map((index) => String.fromCharCode(65 + names.indexOf(owners[index]))).join("");
  const number = ({ kind, index }) => (kind === KIND.function ? linkedCore.numbers.get(index) : index);
  const kept = (id) => [id, module.raw(id)];
  const coreFile = assembled([
    [SECTION.type, types],
    kept(SECTION.import),
    [SECTION.function, linkedCore.declarations],
    [SECTION.table, list(module.tables.map(({ type, least }, index) => [type, 0, unsigned(index ? least : slots.length)]))],
    kept(SECTION.memory),
    kept(SECTION.global),
    [SECTION.export, list([...exports, ...shared].map((each) => [sized(each.name), each.kind, unsigned(number(each))]))],
    [SECTION.element, elements(undefined, linkedCore.numbers)],
    [SECTION.code, linkedCore.code],
    [SECTION.data, data.core],
    custom("parts", Buffer.from(JSON.stringify({ names, owners: letters }))),
    custom("wrapper", WRAPPER),
  ]);
  return { core: coreFile, parts: Object.fromEntries(linkedParts.map(part)) };
}
