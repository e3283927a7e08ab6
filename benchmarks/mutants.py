"""Mutation test of the code between model and check: which small faults do the tests miss?

    pip install mutmut==3.10.0
    python -m benchmarks.mutants ifccheck/cases/wall.py --tests tests/cases

mutmut makes the mutants. Each runs in a fork, changed in memory only, against the tests for which it
changes what its function returns, and on the models that the first run has read and analysed. Not on Windows.

To be quick it may call a mutant a survivor that a test would kill: if that test is not among the likeliest,
or patches what the function calls. So try the survivors again, with the tests that should catch them.
"""

from __future__ import annotations

import argparse
import gc
import importlib
import inspect
import mmap
import os
import random
import re
import resource
import signal
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from dataclasses import fields, is_dataclass
from difflib import unified_diff
from functools import cache, reduce
from pathlib import Path
from typing import Any, NamedTuple

import libcst
import numpy as np
import pytest
from _pytest.runner import runtestprotocol
from libcst.metadata import MetadataWrapper, PositionProvider
from mutmut.mutation.mutators import mutation_operators
from pydantic import BaseModel

from ifccheck import pipeline

SECONDS = 5  # of CPU for one test; a mutant that needs more loops, and is killed
QUICK = 0.2  # s for all calls of a function
_ROUNDING = ("round", "steady", "sparing")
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
        added = [line for line in changed if line[0] == "+"]
        kept = added if 2 * len(added) == len(changed) else changed
        return f"{self.path} {self.function[-1]}: " + " ".join(" ".join(kept).split())

    def live(self) -> Any:
        module = importlib.import_module(self.path.removesuffix(".py").replace("/", "."))
        return reduce(inspect.getattr_static, self.function, module)

    def apply(self) -> None:
        live, made = self.live(), dict[str, Any]()
        exec("from __future__ import annotations\n" + self.source(), live.__globals__, made)
        live.__code__, live.__defaults__ = made[live.__name__].__code__, made[live.__name__].__defaults__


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
            and _PRINTER.code_for_node(node.func).endswith(_ROUNDING)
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


def plain(value: Any) -> Any:
    """A result in a form that can be compared and hashed."""
    if isinstance(value, np.ndarray):
        return value.tobytes()
    if isinstance(value, list | tuple | Iterator):
        return tuple(map(plain, value))
    if isinstance(value, dict):
        return plain(list(value.items()))
    if is_dataclass(value) and type(value).__eq__ is not object.__eq__:
        return tuple(plain(getattr(value, field.name)) for field in fields(value) if field.compare)
    if isinstance(value, set):
        return frozenset(value)
    return repr(value) if isinstance(value, BaseModel) or not isinstance(value, Hashable) else value


class Call(NamedTuple):
    arguments: dict[str, Any]
    result: Any
    tests: set[int]


class Runner:
    """A pytest plug-in that takes over the loop."""

    def __init__(self, paths: list[str], chosen: list[Mutant], most_tests: int) -> None:
        self.files = {str(Path(path).resolve()): path for path in paths}
        self.chosen, self.most_tests = chosen, most_tests
        self.reach: dict[tuple[str, int], set[int]] = defaultdict(set)  # the tests that run a line
        self.early: set[tuple[str, int]] = set()  # the lines that the analysis runs
        self.called: dict[object, list[tuple[int, dict[str, Any]]]] = {m.live().__code__: [] for m in chosen}
        self.known: dict[tuple[int, int], Any] = {}
        self.test, self.count, self.inside, self.fresh = 0, 0, False, False

    def remembered(self, step: Callable[..., Any], may_be_mutated: bool) -> Callable[..., Any]:
        def call(*args: Any, **more: Any) -> Any:
            self.count += 1
            key = self.test, self.count
            if key not in self.known or (self.fresh and may_be_mutated):
                self.inside = True
                try:
                    self.known[key] = step(*args, **more)
                finally:
                    self.inside = False
            return self.known[key]

        return call

    def trace(self, frame: Any, event: str, _: object) -> Any:
        code = frame.f_code
        if (path := self.files.get(code.co_filename)) is None:
            return None
        if event == "call" and frame.f_lineno == code.co_firstlineno and code in self.called:
            names = code.co_varnames[: code.co_argcount]
            self.called[code].append((self.test, {name: frame.f_locals[name] for name in names}))
        self.reach[path, frame.f_lineno].add(self.test)
        if self.inside:
            self.early.add((path, frame.f_lineno))
        return self.trace

    def calls(self, function: Any) -> list[Call] | None:
        """What a function answered, if that is all that it does. Slow calls with one answer count as one."""
        seen, code = self.called[function.__code__], function.__code__
        consumed = any(isinstance(each, Iterator) for _, given in seen for each in given.values())
        if consumed or function.__annotations__["return"] == "None" or code.co_flags & inspect.CO_VARARGS:
            return None
        start = time.process_time()
        found = [Call(given, plain(function(**given)), {test}) for test, given in seen]
        if time.process_time() - start < QUICK:
            return found
        alike: dict[Hashable, Call] = {}
        for call in found:
            alike.setdefault(call.result, call).tests.update(call.tests)
        return list(alike.values())

    def passes(self, item: Any, number: int) -> bool:
        self.test, self.count = number, 0
        return not any(report.failed for report in runtestprotocol(item, log=False))

    def killer(
        self, mutant: Mutant, items: list[Any], tests: list[int], calls: list[Call] | None
    ) -> int | None:
        """The first of these tests that fails. Only those run that now get another answer."""

        @cache
        def differs(index: int) -> bool:
            assert calls is not None
            try:
                return bool(plain(function(**calls[index].arguments)) != calls[index].result)
            except Exception:
                return True

        verdict, function = mmap.mmap(-1, 4), mutant.live()
        if not (child := os.fork()):
            try:
                mutant.apply()
                left, own = self.most_tests, defaultdict(list)
                for index, call in enumerate(calls or ()):
                    for number in call.tests:
                        own[number].append(index)
                for number in tests:
                    verdict[:] = (number + 1).to_bytes(4)
                    signal.setitimer(signal.ITIMER_PROF, SECONDS)
                    if left and (calls is None or any(map(differs, own[number]))):
                        left -= 1
                        if not self.passes(items[number], number):
                            os._exit(0)
                verdict[:] = bytes(4)
            finally:
                os._exit(0)
        os.waitpid(child, 0)
        return found - 1 if (found := int.from_bytes(verdict[:])) else None

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        items, counts = session.items, Counter[tuple[str, str]]()
        pipeline.read = self.remembered(pipeline.read, False)
        pipeline.analyse = self.remembered(pipeline.analyse, True)  # type: ignore[attr-defined]
        sys.settrace(self.trace)
        sound = {number for number, item in enumerate(items) if self.passes(item, number)}
        sys.settrace(None)
        print(f"\n{len(sound)} of {len(items)} tests pass and are used, after {_cpu():.0f} s of CPU")
        print(*(item.nodeid for number, item in enumerate(items) if number not in sound), flush=True)
        words = [_words(inspect.getsource(item.function)) | {item.path.stem[5:]} for item in items]  # type: ignore[attr-defined]
        spread = Counter(word for each in words for word in each)
        kills: dict[object, Counter[int]] = defaultdict(Counter)
        calls = cache(self.calls)
        gc.disable()
        for mutant in self.chosen:
            lines, label = [(mutant.path, line) for line in mutant.lines], mutant.label()
            self.fresh = not self.early.isdisjoint(lines)
            near, own = (kills[mutant.path, mutant.lines[0]], kills[mutant.function]), _words(label)
            own.add(Path(mutant.path).stem)
            # First those that killed its neighbours, or share rare words with it.
            tests = sorted(
                sound.intersection(number for line in lines for number in self.reach[line]),
                key=lambda n: (
                    -near[0][n],
                    -sum(1 / spread[w] for w in own & words[n]) - bool(near[1][n]) / 4,
                ),
            )
            found = self.killer(mutant, items, tests, calls(mutant.live())) if tests else None
            fate = "killed" if found is not None else "survived" if tests else "unreached"
            counts[mutant.path, fate] += 1
            for counter in near if found is not None else ():
                counter[found] += 1
            if found is None:
                print(fate, label, flush=True)
        print(*(f"{path}: {count} {fate}" for (path, fate), count in sorted(counts.items())), sep="\n")
        print(f"{_cpu():.0f} s of CPU")
        return True


def _words(text: str) -> set[str]:
    return {*re.findall(r"[a-z_]{4,}", text), *re.findall(r"[a-z]{4,}", text)}


def _cpu() -> float:
    return time.process_time() + sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("paths", nargs="+", help="source files, relative to the checkout")
    parser.add_argument("--tests", nargs="+", default=["tests/cases"])
    parser.add_argument("--share", type=float, default=1.0, help="of the mutants, as a seeded sample")
    parser.add_argument("--most-tests", type=int, default=25, help="for one mutant, the likeliest first")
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
    runner = Runner(args.paths, sample, args.most_tests)
    pytest.main(
        [*args.tests, "-q", "-s", "--tb=native", "--assert=plain", "-p", "no:cacheprovider"], [runner]
    )


if __name__ == "__main__":
    main()
