"""Quick records and formulas behave as plain Python does."""

import pickle
from dataclasses import FrozenInstanceError, dataclass, field, replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.core.records import builder, quick
from ifccheck.core.steps import Calc, Rule
from ifccheck.core.text import Text


@quick
@dataclass(frozen=True, slots=True)
class Sample:
    size: float
    name: str = "wall"
    parts: list = field(default_factory=list)
    _known: dict = field(default_factory=dict, init=False, compare=False)

    def __post_init__(self):
        if self.size < 0:
            raise ValueError


class Special(Sample):
    pass


def test_a_quick_record_is_an_ordinary_frozen_one():
    made = Sample(1.0)
    assert (type(made), made.name, made.parts, made._known) == (Sample, "wall", [], {})
    assert made.parts is not Sample(1.0).parts
    assert replace(made, name="pier") == Sample(name="pier", size=1.0) == builder(Sample)(1.0, "pier", [])
    assert pickle.loads(pickle.dumps(made)) == made
    assert (type(Special(2.0)), Special(2.0).parts) == (Special, [])
    for record in (made, builder(Sample)(1.0, "pier", [])):
        with pytest.raises(FrozenInstanceError):
            record.size = 2.0
    with pytest.raises(ValueError):
        Sample(-1.0)


@given(*[st.integers(-3, 3).map(float)] * 3)
def test_a_formula_gives_what_python_gives(a, b, c):
    for formula in ("min(max(a, b), max(min(c, a), b - 1))", "max(a, b, c) - abs(min(a, 2 * b))"):
        found = Calc().step("x", formula, "", Rule("", Text("")), a=a, b=b, c=c)
        assert found == eval(formula, {}, {"a": a, "b": b, "c": c})
