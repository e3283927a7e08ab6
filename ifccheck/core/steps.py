"""Formulas that record themselves: one string gives both the value and the printed line."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache
from types import CodeType
from typing import Literal, NamedTuple

from ifccheck.core.text import Text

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
        args = self.args
        return "".join([_printed(args[part]) if part in args else part for part in _parts(self.formula)])


class Calc:
    """Collects the steps of one calculation. Start it from the steps that it builds on."""

    __slots__ = ("steps",)

    def __init__(self, *earlier: Calc) -> None:
        self.steps: list[Step] = []
        for calc in earlier:
            self.steps += calc.steps

    def step(self, symbol: str, formula: str, unit: str, rule: Rule, /, **args: float) -> float:
        """Evaluate `formula`, a Python expression written in the source code, and record it."""
        value = float(eval(_compiled(formula), _GLOBALS, args))
        if not math.isfinite(value):
            raise ArithmeticError(f"{symbol} = {formula} is not a finite number")
        # A large model records millions of steps, and the tuple's own constructor is twice as fast.
        self.steps.append(tuple.__new__(Step, (symbol, formula, args, value, unit, rule)))
        return value

    def given(self, symbol: str, value: float, unit: str, rule: Rule) -> float:
        """Record a value that comes from a table or an iteration, not from one formula."""
        return self.step(symbol, "x", unit, rule, x=value)


@cache
def _compiled(formula: str) -> CodeType:
    return compile(formula, "<formula>", "eval")


@cache
def _parts(formula: str) -> list[str]:
    return _NAME.split(formula)


def _printed(value: float) -> str:
    text = f"{value:.0f}" if abs(value) >= 1e5 else f"{value:z.5g}"
    return f"({text})" if value < 0 else text
