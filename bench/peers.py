"""Times the Python peers, and prints milliseconds as JSON."""

import json
import statistics
import time
from collections.abc import Callable

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA
from libmata.nfa import nfa as mata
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


def hundredth(has_twin: bool) -> mata.Nfa:
    machine = mata.Nfa(102 if has_twin else 101)
    machine.make_initial_state(0)
    machine.make_final_state(100)
    moves = [(0, 0, 0), (0, 1, 0), (0, 1, 1)] + [(n, bit, n + 1) for n in range(1, 100) for bit in (0, 1)]
    for move in moves + ([(0, 0, 101), (0, 1, 101), (101, 0, 101), (101, 1, 101), (101, 1, 1)] if has_twin else []):
        machine.add_transition(*move)
    return machine


pair = hundredth(False), hundredth(True)
works: dict[str, Callable[[], bool]] = {"automata": minimise, "pyformlang": parse, "mata": lambda: mata.equivalence_check(*pair)}
print(json.dumps({name: median(work) for name, work in works.items()}))
