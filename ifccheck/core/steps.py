"""Formulas that record themselves: one string gives both the value and the printed line."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import count
from typing import Any, Literal, NamedTuple

from ifccheck.core.text import Text

Evaluator = Callable[[Mapping[str, float]], float]
Grade = Literal["worked example", "published", "unconfirmed"]

# Angles are in degrees, as the standards print them.
FUNCTIONS: Mapping[str, object] = {
    "abs": abs,
    "min": min,
    "max": max,
    "sqrt": math.sqrt,
    "pi": math.pi,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}
_GLOBALS = {"__builtins__": {}, **FUNCTIONS}
_BEATS = {"min": ast.Gt(), "max": ast.Lt()}  # how the first compares where the second is taken
_formulas: dict[str, Evaluator] = {}
_new = tuple.__new__
_NAME = re.compile(r"(\b[A-Za-z_]\w*)")


@dataclass(frozen=True, slots=True, eq=False)
class Rule:
    """A rule of a standard, and how good the evidence for it is."""

    clause: str
    title: Text
    grade: Grade = "published"
    test: str = ""  # the name of the test function that covers it
    source: str = ""  # where a "published" rule is stated: an address or a title


class Step(NamedTuple):
    symbol: str
    formula: str
    args: Mapping[str, float]
    value: float
    unit: str
    rule: Rule

    def numbers(self) -> str:
        """The formula with its numbers put in."""
        return _template(self.formula, *self.args).format(*map(_printed, self.args.values()))


class Calc:
    """Collects the steps of one calculation. Start it from the steps that it builds on."""

    __slots__ = ("steps",)

    def __init__(self, *earlier: Calc) -> None:
        self.steps: list[Step] = []
        for calc in earlier:
            self.steps += calc.steps

    def step(self, symbol: str, formula: str, unit: str, rule: Rule, /, **args: float) -> float:
        """Evaluate `formula`, a Python expression written in the source code, and record it."""
        evaluate = _formulas.get(formula) or _formulas.setdefault(formula, _compiled(formula, args))
        value = float(evaluate(args))
        if value - value:  # only infinity and NaN do not cancel
            raise ArithmeticError(f"{symbol} = {formula} is not a finite number")
        # A large model records millions of steps, and the tuple's own constructor is twice as fast.
        self.steps.append(_new(Step, (symbol, formula, args, value, unit, rule)))
        return value

    def given(self, symbol: str, value: float, unit: str, rule: Rule) -> float:
        """Record a value that comes from a table or an iteration, not from one formula."""
        return self.step(symbol, "x", unit, rule, x=value)


class LateSteps(Sequence[Step]):
    """The steps `work(index)`, for a check that is seldom shown."""

    __slots__ = ("_index", "_work")

    def __init__(self, work: Callable[[int], list[Step]], index: int) -> None:
        self._work, self._index = work, index

    def __getitem__(self, where: Any) -> Any:
        return self._work(self._index)[where]

    def __iter__(self) -> Iterator[Step]:
        return iter(self._work(self._index))

    def __len__(self) -> int:
        return len(self._work(self._index))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __reduce__(self) -> tuple[type, tuple[list[Step]]]:
        """A copy has the steps themselves."""
        return list, (list(self),)


class _Inlined(ast.NodeTransformer):
    """Reads the arguments from one mapping, and compares where `min` or `max` would take a slow call."""

    def __init__(self, names: Container[str]) -> None:
        self._names, self._numbers = names, count()

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if node.id in self._names:
            return ast.Subscript(ast.Name("_args", ast.Load()), ast.Constant(node.id), ast.Load())
        return node

    def visit_Call(self, node: ast.Call) -> ast.expr:
        self.generic_visit(node)
        beats = _BEATS.get(node.func.id) if isinstance(node.func, ast.Name) else None
        if beats is None or len(node.args) != 2 or node.keywords:
            return node
        names = [f"_{next(self._numbers)}" for _ in node.args]
        a, b = (ast.NamedExpr(ast.Name(n, ast.Store()), arg) for n, arg in zip(names, node.args, strict=True))
        first, second = (ast.Name(name, ast.Load()) for name in names)
        return ast.IfExp(ast.Compare(a, [beats], [b]), second, first)


def _compiled(formula: str, names: Container[str]) -> Evaluator:
    tree = _Inlined(names).visit(ast.parse(f"lambda _args: ({formula})", mode="eval"))
    evaluate: Evaluator = eval(compile(ast.fix_missing_locations(tree), "<formula>", "eval"), _GLOBALS)
    return evaluate


@cache
def _template(formula: str, *names: str) -> str:
    escaped = formula.replace("{", "{{").replace("}", "}}")
    return _NAME.sub(lambda name: f"{{{names.index(name[0])}}}" if name[0] in names else name[0], escaped)


@lru_cache(maxsize=1024)
def _printed(value: float) -> str:
    text = f"{value:.0f}" if abs(value) >= 1e5 else f"{value:z.5g}"
    return f"({text})" if value < 0 else text
