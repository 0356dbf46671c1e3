"""Times the Python peers, and prints milliseconds as JSON."""

import json
import statistics
import time
from collections.abc import Callable

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from pyformlang.cfg import CFG


def median(work: Callable[[], bool]) -> float:
    times: list[float] = []
    for _ in range(3):
        start = time.perf_counter()
        assert work()
        times.append((time.perf_counter() - start) * 1000)
    return statistics.median(times)


def minimise() -> bool:
    moves = {n: {"0": {n + 1}, "1": {n + 1}} for n in range(1, 16)} | {0: {"0": {0}, "1": {0, 1}}, 16: {}}
    nfa = NFA(states=set(moves), input_symbols={"0", "1"}, transitions=moves, initial_state=0, final_states={16})
    return len(DFA.from_nfa(nfa, minify=True).states) == 2**16


def parse() -> bool:
    return CFG.from_text("S -> A B | B A | S S | A C | B D\nA -> a\nB -> b\nC -> S B\nD -> S A").contains("ab" * 100)


print(json.dumps({"automata": median(minimise), "pyformlang": median(parse)}))
