// Whole processes, start to exit, with their output thrown away.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { asFile } from "../tests/e2e/support.mjs";
import * as work from "./workloads.mjs";

const DELTAHAT = path.join(process.env.CARGO_TARGET_DIR, "release", "deltahat");
const PLAIN = path.join(process.env.CARGO_TARGET_DIR, "tmp", "plain");

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(command, { input, runs = 7, status = 0 } = {}) {
  const report = asFile("", "time.txt");
  const once = () => {
    const start = performance.now();
    const result = spawnSync("/usr/bin/time", ["-q", "-f", "%M", "-o", report, ...command], { input, stdio: ["pipe", "ignore", "pipe"] });
    assert.equal(result.status, status, String(result.stderr));
    return performance.now() - start;
  };
  return { ms: median(Array.from({ length: runs }, once)), mb: Number(fs.readFileSync(report, "utf8")) / 1024 };
}

const deltahat = (source, [verb, ...rest], options) => measure([DELTAHAT, verb, asFile(source), ...rest], options);
const steps = (count) => ["run", "", "--max-steps", String(count)];

/** Inside one process, as Mata is timed. */
function comparing(first, second) {
  const files = [asFile(first), asFile(second, "second.deltahat")];
  return Number(execFileSync("cargo", ["bench", "--quiet", "--bench", "compare", "--", ...files], { encoding: "utf8" }));
}

export function peers() {
  const [nfa, dfa] = [asFile("", "nfa.fst"), asFile("", "dfa.fst")];
  execFileSync("fstcompile", ["--acceptor", asFile(work.nthForOpenFst), nfa]);
  const script = [`read att ${asFile(work.nthForFoma, "nfa.att")}`, "determinize net", "minimize net", `write att ${asFile("", "dfa.att")}`];
  assert.equal(execFileSync(PLAIN, [work.BEAVER, "100000000"], { encoding: "utf8" }), "47176870\n");
  return {
    openFst: measure(["fstdeterminize", nfa, dfa]).ms + measure(["fstminimize", dfa]).ms,
    foma: measure(["foma", ...script.flatMap((command) => ["-e", command]), "-s"]).ms,
    beaver: measure([PLAIN, work.BEAVER, "100000000"]).ms,
    counter: measure([PLAIN, work.COUNTER, "100000000"]).ms,
    ...JSON.parse(execFileSync(process.env.PYTHON, ["bench/peers.py"])),
  };
}

export function native(peers, row) {
  const minimal = deltahat(work.nth, ["convert", "--to", "minimal"]);
  row(`Determinise and minimise (${minimal.mb.toFixed(0)} MB)`, minimal.ms, { foma: peers.foma, OpenFst: peers.openFst, "automata-lib": peers.automata });
  row("Equivalence, 100th symbol from the end", comparing(work.hundredth, work.hundredthWithTwin), { Mata: peers.mata });
  row("A run that has nothing to do", deltahat("regex: a", ["run", "a"]).ms);
  row("Busy beaver 5", deltahat(work.turing(work.BEAVER), steps(1e8)).ms, { "plain loop": peers.beaver });
  row("10⁸ steps with no runs", deltahat(work.turing(work.COUNTER), steps(1e8)).ms, { "plain loop": peers.counter });
  for (const [name, make] of Object.entries(work.SIZES)) {
    const [small, large] = [1, 10].map(make).map(([source, command, input]) => deltahat(source, command, { input, runs: 3 }));
    row(`${name} (${small.ms.toFixed(0)} ms at the first; ${large.mb.toFixed(0)} MB)`, large.ms);
  }
  for (const [name, [source, command]] of Object.entries(work.REFUSALS)) {
    const { ms, mb } = deltahat(source, command, { runs: 1, status: 2 });
    row(`Refusal: ${name} (${mb.toFixed(0)} MB)`, ms);
  }
}
