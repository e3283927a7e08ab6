"""A field that no model test looks at can be wired wrongly, and every formula still pass its tests."""

import ast
import dataclasses
from pathlib import Path

from ifccheck.core import case

TYPES = [
    kind
    for kind in vars(case).values()
    if dataclasses.is_dataclass(kind) and kind.__module__ == case.__name__
]


def expectations(source):
    """(type, field, expected value) of each `has(Type, found, field=value)` in a test."""
    tests = [n for n in ast.parse(source).body if getattr(n, "name", "").startswith("test_")]
    return [
        (call.args[0].id, keyword.arg, keyword.value)
        for test in tests
        for call in ast.walk(test)
        if isinstance(call, ast.Call) and getattr(call.func, "id", "") == "has"
        for keyword in call.keywords
    ]


def is_default(field, value):
    """To expect the default proves nothing: a field that is never filled has it too."""
    try:
        return ast.literal_eval(value) == field.default
    except ValueError:
        return ast.unparse(value) == f"{type(field.default).__name__}()"


def untested(types, sources):
    expected = [each for source in sources for each in expectations(source)]
    return [
        f"{kind.__name__}.{field.name}"
        for kind in types
        for field in dataclasses.fields(kind)
        if field.init
        and not any(
            (owner, name) == (kind.__name__, field.name) and not is_default(field, value)
            for owner, name, value in expected
        )
    ]


def test_every_field_of_a_case_has_a_test_from_a_model():
    sources = [path.read_bytes() for path in Path(__file__).parent.glob("test_*.py")]
    assert {case.WallCase, case.Pier, case.Load} < set(TYPES)
    assert untested(TYPES, sources) == [], "check each in tests/cases with has(Type, found, field=value)"


def test_the_guard_misses_a_field_that_is_left_out_or_expected_at_its_default():
    source = "def test_load():\n    has(Load, found, g=12, q=0)\n    has(Span, found, g_min=1)"
    assert untested([case.Load], [source]) == ["Load.q", "Load.g_min"]
