"""From a wall's cases to its verdict, with a check whose answers the test sets."""

import pytest

import ifccheck
from ifccheck import Aspect, Change, Outcome, Reason, Text, WallCheck
from ifccheck.cases.wall import build_case
from ifccheck.core.sources import Sourced
from tests.support.cases import ALONG_Y, at_most, holds, probe, room, upstairs
from tests.support.houses import KS, LOADS, causes, value

OPEN = Reason("open", Text("Open", "Offen"), Text("It is open.", "Es ist offen."))
ANSWERS = {
    "pass": at_most(1, 2),
    "conditional": at_most(1, 2, conditions=[OPEN]),
    "unverified": Outcome(missing=[OPEN]),
    "fail": at_most(3, 2),
}
THICKER = [[Change(Text("Thicker", "Dicker"), {"thickness": Sourced(0.3, "project", "m")})]]


def with_partition():
    """S has g = 6.72 kN/m if the thin wall bears, and 12.72 if it does not."""
    model, _ = room(rim=0.12)
    model.wall((0, 2), (6, 2), 0, 2.5, 0.115, KS, name="thin")
    return model


def south(with_it, without, **more):
    def verdict(wall):
        if wall.name != "S" or wall.thickness > 0.24:
            return holds(wall)
        return with_it if wall.piers[0].load.g < 9 else without

    return probe(with_partition(), verdict, slabs=ALONG_Y, **more).walls["S"]


@pytest.mark.parametrize(
    ("with_it", "without", "status", "needs_them"),
    [
        ("pass", "pass", "pass", False),
        ("pass", "conditional", "conditional", True),
        ("pass", "unverified", "conditional", True),
        ("pass", "fail", "conditional", True),
        ("conditional", "pass", "conditional", False),
        ("conditional", "conditional", "conditional", False),
        ("conditional", "unverified", "conditional", True),
        ("unverified", "fail", "unverified", False),
        ("fail", "pass", "fail", False),
    ],
)
def test_a_wall_that_is_worse_off_without_the_thin_walls_is_conditional_on_them(
    with_it, without, status, needs_them
):
    wall = south(ANSWERS[with_it], ANSWERS[without])
    assert (wall.status, "partitions" in causes(wall), "(thin)" in wall.message) == (
        status,
        *[needs_them] * 2,
    )
    assert ("open" in causes(wall)) == (with_it in ("conditional", "unverified"))
    # That they bear mends it only if nothing else is open.
    mended = [remedy.utilization for remedy in wall.remedies if "bearing = true" in remedy.project]
    assert mended == ([0.5] if needs_them and with_it == "pass" else [])


@pytest.mark.parametrize(
    ("with_it", "without", "load"),
    [
        (at_most(1, 4), at_most(2, 4), 12.72),
        (at_most(2, 4), at_most(1, 4), 6.72),
        (at_most(2, 4), at_most(2, 4), 6.72),
        (at_most(2, 4, needs=(1,)), at_most(1, 4, needs=(2,)), 12.72),
        (at_most(1, 4, needs=(2,)), at_most(2, 4, needs=(1,)), 6.72),
        (at_most(5, 4), at_most(6, 4), 6.72),
    ],
)
def test_of_two_cases_that_hold_the_one_that_asks_for_more_is_shown(with_it, without, load):
    wall, shown = south(with_it, without), without if load > 9 else with_it
    assert (value(wall, "g_k"), wall.utilization) == (
        pytest.approx(load, rel=0.015),
        shown.checks[0].utilization,
    )
    assert any("worse case" in note for note in wall.notes) == (load > 9)


@pytest.mark.parametrize(
    ("status", "count"), [("pass", 0), ("conditional", 1), ("unverified", 0), ("fail", 1)]
)
def test_a_wall_that_fails_or_is_conditional_gets_remedies(status, count):
    wall = south(ANSWERS[status], ANSWERS[status], ladders=THICKER)
    assert [(remedy.text, remedy.utilization) for remedy in wall.remedies] == [("Thicker", 0.5)] * count
    assert all(wall.guid in remedy.project and "thickness" in remedy.project for remedy in wall.remedies)


def damaged():
    """The wall 1S has an opening that cannot be meshed, and stands on the first pier of S."""
    model, walls = room()
    model.opening(walls["S"], 4, 1, 0, 2)
    upstairs(model, skip="S")
    opening = model.opening(model.wall((0, 0), (3, 0), 2.7, 2.5, 0.24, KS, name="1S"), 1, 1, 0, 2)
    model.file.by_id(opening.id).Representation.Representations[0].Items[0].Depth = 0.0
    return model


@pytest.mark.parametrize(("answer", "status"), [("pass", "unverified"), ("fail", "fail")])
def test_a_wall_under_a_damaged_one_may_fail_but_never_passes_and_has_no_remedy(answer, status):
    walls = probe(damaged(), lambda w: ANSWERS[answer if w.thickness < 0.3 else "pass"], THICKER).walls
    assert (walls["S"].status, walls["S"].remedies, walls["1S"].status) == (status, (), "unverified")
    assert (causes(walls["1S"]), walls["N"].status) == (["defect"], answer)


def test_a_given_load_makes_up_for_the_damage_above():
    given = [{"select": "IfcWall, Name=S", "g_k": "50 kN/m", "q_k": "9 kN/m"}]
    assert probe(damaged(), walls=given).walls["S"].status == "pass"


@pytest.mark.parametrize("answer", ANSWERS)
def test_a_wall_that_bears_nothing_is_non_bearing_unless_a_check_objects(answer):
    model, _ = room()
    model.wall((9, 0), (9, 4), 0, 1.5, 0.24, KS, name="G")
    wall = probe(model, lambda _: ANSWERS[answer]).walls["G"]
    assert wall.status == ("non_bearing" if answer == "pass" else answer)
    assert any("Wind on it is not checked" in note for note in wall.notes) is False


def test_another_aspect_has_a_verdict_only_where_it_has_something_to_say():
    class Noise(WallCheck):
        aspect = Aspect("noise", Text("Noise", "Schall"))

        def run(self, wall):
            return ANSWERS["fail"] if wall.name == "S" else Outcome()

    walls = probe(room()[0], beside=[Noise]).walls
    assert (walls["S"].status, walls["S"].verdicts["noise"].status, walls["N"].verdicts) == (
        "pass",
        "fail",
        {},
    )


def test_the_conditions_of_both_cases_are_stated():
    other = Reason("other", Text("Other", "Anders"), Text("It needs more.", "Es braucht mehr."))
    for demand in (1, 3):
        wall = south(at_most(2, 4, conditions=[OPEN]), at_most(demand, 4, conditions=[OPEN, other]))
        assert sorted(causes(wall)) == ["open", "other"]


def test_a_result_names_its_wall_and_the_storey_in_which_that_stands():
    model, _ = room(skip="S")
    upstairs(model)
    south = model.wall((0, 0), (6, 0), 0, 2.5, 0.24, KS, name="S")  # filed under the upper storey
    wall = probe(model).walls["S"]
    assert (wall.guid, wall.entity, wall.storey, wall.material) == (south.guid, south.id, "EG", KS)


def test_an_error_in_the_wiring_leaves_its_wall_unverified_and_the_others_alone(monkeypatch):
    def build(wall, takedown, site):
        return build_case(wall, takedown, site) if wall.element.name != "S" else 1 / 0

    monkeypatch.setattr("ifccheck.run.walls.build_case", build)
    walls = {wall.name: wall for wall in ifccheck.check(room()[0].file, LOADS).walls}
    assert (walls["S"].status, causes(walls["S"]), walls["S"].verdicts) == ("unverified", ["error"], {})
    assert (value(walls["S"], "thickness"), walls["N"].status) == (0, "pass")
