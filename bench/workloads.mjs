// What is timed, written out so that each tool gets the same machine.
import fs from "node:fs";

const range = (count) => [...Array(count).keys()];

/** The NFA for "the 16th symbol from the end is 1", as [from, to, symbol]. */
const NTH = [[0, 0, 0], [0, 0, 1], [0, 1, 1], ...range(15).flatMap((n) => [[n + 1, n + 2, 0], [n + 1, n + 2, 1]])];

export const nth = `start: q0\naccept: q16\n${NTH.map(([from, to, symbol]) => `q${from} -> q${to}: ${symbol}`).join("\n")}`;
export const nthForFoma = `${NTH.map(([from, to, symbol]) => `${from}\t${to}\t${"ab"[symbol]}\t${"ab"[symbol]}`).join("\n")}\n16\n`;
/** The NFA for the 100th symbol from the end, and a copy with one state too many. */
export const hundredth = `start: q0\naccept: q100\nq0 -> q0: 0, 1\nq0 -> q1: 1\n${range(99).map((n) => `q${n + 1} -> q${n + 2}: 0, 1\n`).join("")}`;
export const hundredthWithTwin = `${hundredth}q0 -> twin: 0, 1\ntwin -> twin: 0, 1\ntwin -> q1: 1`;
export const nthForOpenFst = `${NTH.map(([from, to, symbol]) => `${from} ${to} ${symbol + 1}`).join("\n")}\n16\n`;

export const BEAVER = "1RB1LC_1RC1RB_1RD0LE_1LA1LD_1RH0LA";
/** A binary counter whose states alternate, so that no rule sweeps along a run. It never halts. */
export const COUNTER = "2LB2LB2LB_1RD0LC2LB_1RD0LB2LC_0RE1RE2LB_0RD1RD2LB";

export function turing(code) {
  const rules = code.split("_").flatMap((row, state) =>
    row.match(/.../g).map(([write, move, next], seen) => `${"ABCDE"[state]} -> ${next}: ${seen} -> ${write}, ${move}`),
  );
  return `kind: tm\nblank: 0\nstart: A\naccept: H\n${rules.join("\n")}`;
}

const neighbour = (at, by, size) => (at + by < size ? at + by : at - by);

/** 200 states on a grid, each with arrows to three that are near it. */
export const crowd = range(200)
  .flatMap((n) => [[1, 0], [0, 1], [1, 1]].map(([x, y], k) => `q${n} -> q${neighbour(n % 20, x, 20) + 20 * neighbour(Math.floor(n / 20), y, 10)}: ${"abc"[k]}`))
  .concat(range(200).map((n) => `place q${n}: ${(n % 20) * 150}, ${Math.floor(n / 20) * 150}`))
  .join("\n");

/** A usual size and about ten times that, for each kind of input: a source, the arguments after it, and standard input. */
export const SIZES = {
  "NFA run, 10⁶ and 10⁷ symbols": (k) => ["re:(a|b)*a(a|b)^5", ["run"], "ab".repeat(500_000 * k)],
  "Minimise, 2¹⁶ and 2¹⁹ states": (k) => [`re:(0|1)*1(0|1)^${k > 1 ? 18 : 15}`, ["convert", "--to", "minimal"]],
  "Read a machine, 5×10⁴ and 5×10⁵ arrows": (k) => [range(50_000 * k).map((n) => `q${n} -> q${n + 1}: a`).join("\n"), ["run", "a"]],
  "Read a regex, 10⁴ and 10⁵ symbols": (k) => [`regex: ${"(a|b)".repeat(5_000 * k)}`, ["run", "a"]],
  "Parse, 200 and 2,000 symbols": (k) => ["S -> SS | (S) | ε", ["run"], "()".repeat(100 * k)],
  "Set-builder membership, 10⁵ and 10⁶ symbols": (k) => ["{ w w^R | w in {a,b}* }", ["run"], "ab".repeat(25_000 * k) + "ba".repeat(25_000 * k)],
};

/** Inputs past a limit. */
export const REFUSALS = {
  "DFA of 2³⁰ states": ["re:(0|1)*1(0|1)^29", ["convert", "--to", "dfa"]],
  "100,000 nested brackets": [`regex: ${"(".repeat(100_000)}a${")".repeat(100_000)}`, ["info"]],
  "a^(9^9^9)": ["{ a^(9^9^9) }", ["info"]],
  "Regex of a 512-state DFA": [`start: 0\naccept: 0\n${range(1024).map((n) => `${n >> 1} -> ${n % 512}: ${n % 2}`).join("\n")}\naccept: 300`, ["convert", "--to", "regex"]],
  "Normal form of a chain of 1,600 unit rules": [range(1600).map((n) => `<V${n}> -> <V${n + 1}> | a<V${n}>b`).join("\n"), ["convert", "--to", "cnf"]],
};

/** The exercises and answers of the tests, and a machine that never gives a verdict. */
export function answers() {
  const all = fs.readFileSync("tests/cases/answers.jsonl", "utf8").trim().split("\n").map((line) => JSON.parse(line));
  const document = (text) => {
    const lines = text.replaceAll(" ¦ ", "\n");
    if (lines.startsWith("@")) return `kind: pda\naccept: f\n${lines.slice(2)}`;
    return lines.startsWith("alphabet") ? lines : `${lines.includes(" -> ") ? "grammar:\n" : "language: "}${lines}`;
  };
  let exercise;
  for (const line of fs.readFileSync("tests/cases/answers.txt", "utf8").trim().split("\n")) {
    if (line.startsWith("=")) exercise = `ask task: any\n${document(line.slice(2))}`;
    else if (!line.startsWith("#")) all.push({ exercise, answer: document(line.slice(2)) });
  }
  const runaway = "kind: tm\nr -> r: !_ -> R\nr -> l: _ -> a, L\nl -> l: !_ -> L\nl -> r: _ -> a, R";
  return [...all, { exercise: "ask task: tm\nlanguage: { a^n b^n c^n }", answer: runaway }];
}

const QUESTIONS = [
  ["Draw a DFA for the binary strings that end in 01.", "accept: q2\nq0 -> q0: 1\nq0 -> q1: 0\nq1 -> q1: 0\nq1 -> q2: 1\nq2 -> q0: 1\nq2 -> q1: 0"],
  ["Give a regex for the binary strings with an even number of 1s.", "regex: 0*(10*10*)*"],
  ["Give a grammar for { 0^n 1^m | n >= m }.", "grammar:\nS -> 0S1 | T\nT -> 0T | eps"],
  ["Draw a PDA for { w w^R | w in {0,1}* }.", "kind: pda\naccept: q3\nq0 -> q1: ε, ε -> $\nq1 -> q1: 0, ε -> 0; 1, ε -> 1\nq1 -> q2: ε, ε -> ε\nq2 -> q2: 0, 0 -> ε; 1, 1 -> ε\nq2 -> q3: ε, $ -> ε"],
  ["Draw a Turing machine for { 0^n 1^n }.", "kind: tm\naccept: q4\nq0 -> q1: 0 -> X, R\nq1 -> q1: 0, Y -> R\nq1 -> q2: 1 -> Y, L\nq2 -> q2: 0, Y -> L\nq2 -> q0: X -> R\nq0 -> q3: Y -> R\nq3 -> q3: Y -> R\nq3 -> q4: _ -> R\nq0 -> q4: _ -> R"],
];

export const key = `deltahat 2\nassignment role: key\nassignment id: hw\nassignment order: 1 2 3 4 5\n${QUESTIONS.map(([prompt], at) => `assignment "${at + 1}/prompt": ${prompt}\n`).join("")}`;

/** Five files from each of 300 students. Each student has names of their own, and three answers in ten have a symbol changed. */
export function classFiles() {
  const answer = (right, student, question) => {
    const symbols = [...right.matchAll(/(?<!q)[01]/g)].map((found) => found.index);
    const at = (student + 3 * question) % 10 < 3 ? symbols[Math.floor(student / 10) % symbols.length] : -1;
    const text = at < 0 ? right : `${right.slice(0, at)}${1 - right[at]}${right.slice(at + 1)}`;
    return text.replaceAll(/q(?=\d)/g, `s${student}x`).replaceAll("T", `<T${student}>`);
  };
  const file = (student) => ([, right], question) => [`student${student}_${student}_9${question}_q${question + 1}.txt`, answer(right, student, question)];
  return range(300).flatMap((student) => QUESTIONS.map(file(student)));
}
