"""Mutation test of the code between model and check: which small faults do the tests miss?

    pip install mutmut==3.10.0
    python -m benchmarks.mutants ifccheck/cases/wall.py --tests tests/cases

mutmut makes the mutants. Each runs in a fork, changed in memory only, against the tests that reach its line,
and on the models that the first run has read and analysed. Needs fork, so no Windows.
"""

from __future__ import annotations

import argparse
import gc
import importlib
import inspect
import os
import random
import re
import resource
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from difflib import unified_diff
from pathlib import Path
from typing import Any, NamedTuple

import libcst
import pytest
from _pytest.runner import runtestprotocol
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators

from ifccheck import pipeline

SECONDS = 5  # of CPU for one test; a mutant that needs more loops, and is killed
_PRINTER = libcst.Module([])


class Mutant(NamedTuple):
    path: str
    lines: range
    function: tuple[str, ...]  # with its class
    node: libcst.FunctionDef
    old: libcst.CSTNode
    new: libcst.CSTNode
    rounds: bool  # `old` is the number of digits to round to

    def source(self) -> str:
        return _PRINTER.code_for_node(self.node.deep_replace(self.old, self.new))  # type: ignore[arg-type]

    def label(self) -> str:
        lines = _PRINTER.code_for_node(self.node).splitlines(), self.source().splitlines()
        changed = [line for line in unified_diff(*lines, n=0) if line[:2] not in ("--", "++", "@@")]
        kept = [line for line in changed if line[0] == "+"] or changed
        return f"{self.path} {self.function[-1]}: " + " ".join(" ".join(kept).split())

    def apply(self) -> None:
        module: Any = importlib.import_module(self.path.removesuffix(".py").replace("/", "."))
        live, made = module, dict[str, Any]()
        for name in self.function:
            live = inspect.getattr_static(live, name)
        exec("from __future__ import annotations\n" + self.source(), vars(module), made)
        live.__code__, live.__defaults__ = made[name].__code__, made[name].__defaults__


def mutants(path: str) -> Iterator[Mutant]:
    wrapper = MetadataWrapper(libcst.parse_module(Path(path).read_text(encoding="utf-8")))
    places, digits = wrapper.resolve(PositionProvider), set()

    def walk(node: libcst.CSTNode, names: tuple[str, ...], function: Any) -> Iterator[Mutant]:
        if function is None and isinstance(node, libcst.ClassDef | libcst.FunctionDef):
            names += (node.name.value,)
            function = node if isinstance(node, libcst.FunctionDef) else None
        if isinstance(node, libcst.Annotation) or (function and function.decorators):
            return
        if (
            isinstance(node, libcst.Call)
            and node.args
            and _PRINTER.code_for_node(node.func).endswith("round")
        ):
            digits.add(node.args[-1].value)
        lines = range(places[node].start.line, places[node].end.line + 1)
        for kind, _, operator in mutation_operators if function else ():
            for new in operator(node) if isinstance(node, kind) else ():
                yield Mutant(path, lines, names, function, node, new, node in digits)
        for child in node.children:
            yield from walk(child, names, function)

    return walk(wrapper.module, (), None)


def is_idle(mutant: Mutant) -> bool:
    """These say little: a None for a value, a string in capitals, a tie with a tolerance, a digit more."""
    old, new = (_PRINTER.code_for_node(node) for node in (mutant.old, mutant.new))
    tie = "tol." in old and re.sub("([<>])=", r"\1", old) == re.sub("([<>])=", r"\1", new)
    finer = isinstance(mutant.old, libcst.Integer) and mutant.rounds
    return new.count("None") > old.count("None") or old.lower() == new.lower() or tie or finer


class Runner:
    """A pytest plug-in that takes over the loop."""

    def __init__(self, paths: list[str], chosen: list[Mutant], most_tests: int) -> None:
        self.files = {str(Path(path).resolve()): path for path in paths}
        self.chosen, self.most_tests = chosen, most_tests
        self.reach: dict[tuple[str, int], set[int]] = defaultdict(set)  # the tests that run a line
        self.early: set[tuple[str, int]] = set()  # the lines that the analysis runs
        self.known: dict[tuple[int, int], Any] = {}
        self.test, self.calls, self.inside, self.fresh = 0, 0, False, False

    def remembered(self, step: Callable[..., Any], may_be_mutated: bool) -> Callable[..., Any]:
        def call(*args: Any, **more: Any) -> Any:
            self.calls += 1
            key = self.test, self.calls
            if key not in self.known or (self.fresh and may_be_mutated):
                self.inside = True
                try:
                    self.known[key] = step(*args, **more)
                finally:
                    self.inside = False
            return self.known[key]

        return call

    def trace(self, frame: Any, event: str, _: object) -> Any:
        if (path := self.files.get(frame.f_code.co_filename)) is None:
            return None
        self.reach[path, frame.f_lineno].add(self.test)
        if self.inside:
            self.early.add((path, frame.f_lineno))
        return self.trace

    def passes(self, items: list[Any], number: int) -> bool:
        self.test, self.calls = number, 0
        return not any(report.failed for report in runtestprotocol(items[number], log=False))

    def killer(self, mutant: Mutant, items: list[Any], tests: list[int]) -> int | None:
        """The first of these tests that fails. The exit code of the fork tells its place."""
        if not (child := os.fork()):
            place = 0
            try:
                signal.signal(signal.SIGPROF, lambda *_: os._exit(place))
                mutant.apply()
                for place, number in enumerate(tests):  # noqa: B007
                    signal.setitimer(signal.ITIMER_PROF, SECONDS)
                    if not self.passes(items, number):
                        break
                else:
                    place = 255
            finally:
                os._exit(place)
        place = max(0, os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
        return None if place == 255 else tests[place]

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        items, counts = session.items, Counter[str]()
        pipeline.read = self.remembered(pipeline.read, False)
        pipeline.analyse = self.remembered(pipeline.analyse, True)  # type: ignore[attr-defined]
        sys.settrace(self.trace)
        sound = {number for number in range(len(items)) if self.passes(items, number)}
        sys.settrace(None)
        print(f"\n{len(sound)} of {len(items)} tests pass and are used, after {_cpu():.0f} s of CPU")
        gc.freeze()
        kills: dict[object, Counter[int]] = defaultdict(Counter)
        for mutant in self.chosen:
            lines = [(mutant.path, line) for line in mutant.lines]
            self.fresh = not self.early.isdisjoint(lines)
            near = kills[mutant.path, mutant.lines[0]], kills[mutant.function], kills[mutant.path]
            tests = sorted(
                sound.intersection(number for line in lines for number in self.reach[line]),
                key=lambda n: (
                    -near[0][n],
                    -near[1][n],
                    -near[2][n],
                    items[n].path.stem[5:] not in mutant.path,
                ),
            )
            found = self.killer(mutant, items, tests[: self.most_tests]) if tests else None
            fate = "killed" if found is not None else "survived" if tests else "unreached"
            counts[fate] += 1
            for counter in near if found is not None else ():
                counter[found] += 1
            if found is None:
                print(fate, mutant.label(), flush=True)
        print(dict(counts), f"after {_cpu():.0f} s of CPU")
        return True


def _cpu() -> float:
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paths", nargs="+", help="source files, relative to the checkout")
    parser.add_argument("--tests", nargs="+", default=["tests/cases"])
    parser.add_argument("--share", type=float, default=1.0, help="of the mutants, as a seeded sample")
    parser.add_argument("--most-tests", type=int, default=254, help="for one mutant, the likeliest first")
    parser.add_argument("--again", type=Path, help="an earlier output; only its survivors are run")
    args = parser.parse_args()
    made = [mutant for path in args.paths for mutant in mutants(path)]
    chosen = [mutant for mutant in made if not is_idle(mutant)]
    if args.again:
        left = {line.partition(" ")[2] for line in args.again.read_text(encoding="utf-8").splitlines()}
        chosen = [mutant for mutant in chosen if mutant.label() in left]
    draw = random.Random(0)
    sample = [mutant for mutant in chosen if draw.random() < args.share]
    print(f"{len(made)} mutants, {len(chosen)} worth running, {len(sample)} run")
    runner = Runner(args.paths, sample, min(254, args.most_tests))
    pytest.main(
        [*args.tests, "-q", "-s", "--tb=native", "--assert=plain", "-p", "no:cacheprovider"], [runner]
    )


if __name__ == "__main__":
    main()
