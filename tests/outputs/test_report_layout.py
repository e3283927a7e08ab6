import cmath
import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.outputs.report.layout import ReportLayout
from ifccheck.outputs.report.texts import TEXTS
from ifccheck.results import tree

HOUSE = [(0, 12), (12, 12 + 8j), (12 + 8j, 8j), (8j, 0), (0, 5 + 3j)]  # 12 m by 8 m, with one skew wall


def runs(lines, degrees=0.0, origin=0j):
    turn = cmath.rect(1, math.radians(degrees))
    ends = [[origin + turn * end for end in line] for line in lines]
    return [tree.Run("", (a.real, a.imag), (b.real, b.imag), 0.24, ()) for a, b in ends]


def frame(runs):
    return ReportLayout(runs).frame(runs)


def size(runs):
    left, top, right, bottom = frame(runs)
    return sorted((right - left, bottom - top))


@given(st.floats(-180, 180))
def test_a_turned_building_far_from_the_origin_lies_square_on_the_page(degrees):
    turned = runs(HOUSE, degrees, 690_000 + 5_400_000j)
    assert size(turned) == pytest.approx([8, 12], abs=0.003)
    assert max(map(abs, frame(turned))) < 13


def test_north_is_up_and_the_plan_is_not_mirrored():
    assert ReportLayout(runs(HOUSE)).point((12, 8)) == (12, -8)


def test_a_wall_a_kilometre_away_does_not_shrink_the_plan_but_a_garage_counts():
    assert size(runs([*HOUSE, (1000, 1004)])) == [8, 12]
    assert size(runs([*HOUSE, (20, 24)])) == [8, 24]


def test_german_texts_take_the_same_arguments_as_english_ones():
    for text in TEXTS.values():
        assert sorted(re.findall(r"{\w+}", text.de)) == sorted(re.findall(r"{\w+}", text.en))
