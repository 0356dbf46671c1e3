// Each Do it yourself of the regular languages, answered by a student who works from the machine's own table.
import assert from "node:assert/strict";
import { asFile, cli, example, practise, suite } from "./support.mjs";

const journey = suite();

const NFA = { 1: { b: [2], ε: [3] }, 2: { a: [2, 3], b: [3] }, 3: { a: [1] } };
const closed = (states) => [...new Set(states.flatMap((state) => [state, ...(NFA[state].ε ?? [])]))];
const after = (states, symbol) => closed(closed(states).flatMap((state) => NFA[state][symbol] ?? []));
const written = (states) => `{${states.toReversed().join(" ")}}`;
const numbers = (text) => (text.match(/\d/g) ?? []).map(Number);
function next(question, accepting) {
  if (question.includes("anything")) return written(closed([1]));
  if (question.includes("used up")) return "accepted";
  if (question.includes("accept")) return accepting;
  return written(after(numbers(question), /([ab])\)?\?/.exec(question)[1]));
}

async function resultKeepsLanguage(app, name) {
  await app.press("Open the result");
  assert.equal(cli("compare", await app.link(), asFile(example(name))), "equivalent");
}

journey("running an NFA", async ({ visit }) => {
  await practise(await visit(), next, (question) => question.includes("{2}") && ["2", /You left out 3/]);
});

journey("the subset construction", async ({ visit }) => {
  const app = await visit();
  await app.construction("Subset construction");
  await practise(app, (question) => next(question, "{1,3} {1,2,3}"), () => ["1", "You left out 3: an ε-move from 1 reaches it."]);
  await resultKeepsLanguage(app, "three-state-nfa");
});

journey("removing ε-moves", async ({ visit }) => {
  const app = await visit();
  await app.construction("Remove ε-moves");
  await practise(app, (question) => next(question, "1"), () => ["1, 2, 3", /2 does not belong/]);
  await resultKeepsLanguage(app, "three-state-nfa");
});

journey("ripping", async ({ visit }) => {
  const app = await visit();
  await app.open(example("even-ones"));
  await app.construction("To regex by ripping");
  const labels = { "odd even even": "10*1 + 0", "even s f": "(0|10*1)*" };
  const solve = (question) => labels[/With (\w+) gone, what is the label from (\S+) to (\S+)\?/.exec(question).slice(1).join(" ")];
  await practise(app, solve, () => ["10*1", /misses 0, which does lead/]);
  await resultKeepsLanguage(app, "even-ones");
});

const DFA = [[1, 2], [3, 4], [4, 3], [5, 5], [5, 5], [5, 5]];
const accepts = (state, word) => [...word].reduce((now, symbol) => DFA[now][Number(symbol === "b")], state) === 5;
const apart = (p, q) => ["", "b", "ba", "bab"].find((word) => accepts(p, word) !== accepts(q, word));

journey("table filling", async ({ visit }) => {
  const app = await visit();
  await app.open(example("room-to-shrink"));
  await app.construction("Minimise");
  const solve = (question) => (apart(...numbers(question)) ?? "none") || "ε";
  await practise(app, solve, (question) => !numbers(question).includes(5) && ["ε", /neither accepts/]);
  await resultKeepsLanguage(app, "room-to-shrink");
  await app.sees("4 states", ".badge");
});

journey("splitting classes", async ({ visit }) => {
  const app = await visit();
  await app.open(example("room-to-shrink"));
  await app.construction("Minimise");
  await app.press("Splitting classes");
  const splits = ["{0,1,2} {3,4}", "{1,2} {0}", "none"];
  await practise(app, () => splits.shift(), () => ["none", /A class still splits/]);
  await resultKeepsLanguage(app, "room-to-shrink");
  await app.sees("4 states", ".badge");
});

journey("the product with another tab", async ({ visit }) => {
  const app = await visit();
  await app.open("title: Other\nstart: n\naccept: y\nn -> y: 0\nn -> n: 1\ny -> y: 0\ny -> n: 1");
  await app.open(example("even-ones"));
  await app.construction(/^Product/);
  await app.$(".operand select").selectOption({ label: "Tab: Other" });
  const solve = (question) => {
    if (question.includes("start")) return "even, n";
    if (question.includes("accept")) return "(even,y)";
    const [, parity, symbol] = /(even|odd).*([01])\)\?/.exec(question);
    return symbol === "0" ? `${parity}, y` : `(${parity === "even" ? "odd" : "even"},n)`;
  };
  await practise(app, solve, (question) => question.includes("δ") && ["odd, y", /In machine A, even does not go to odd on 0/]);
  await app.press("Open the result");
  assert.equal(cli("compare", await app.link(), "re:(0|10*1)*0"), "equivalent");
});

journey("a* and a⁺ differ on the empty word, which one click runs on both", async ({ visit }) => {
  const app = await visit();
  await app.open("re:a*");
  await app.press("Compare");
  await app.fill("Second language", "a^+");
  await app.sees(/Superset\..*In A onlyε/);
  await app.press("Run on both");
  await app.sees(/A: .*Accepted.*B: .*Rejected/);
});

journey("Myhill–Nerode succeeds where pumping cannot", async ({ visit }) => {
  const app = await visit();
  await app.open("{ a^i b^j c^k | i = 1 implies j = k }");
  await app.press("Myhill–Nerode");
  await app.fill(/family/, "b^n");
  await app.fill(/suffix/, "c^n");
  await app.sees("Refuted.");
  await app.fill(/family/, "a b^n");
  await app.sees("Proved.");
});
