import pytest

from ifccheck.outputs import notation
from ifccheck.outputs.calculation import Marked, calculation
from ifccheck.results import tree
from ifccheck.results.json_file import read_results
from ifccheck.run.calc import calculate
from tests.support.cli import CALC, FORMAT_1

PARTIAL = CALC / "ytong-partial-bearing.toml"


def printed(results, index=0):
    lines = []
    for section in calculation(results.walls[index], results):
        rows = (" | ".join(c.text if isinstance(c, Marked) else c for c in row) for row in section.rows)
        lines += [section.heading, *rows]
    return "\n".join(lines)


def of_wall(**fields):
    return printed(tree.Results(ifc_schema="IFC4", walls=[tree.WallResult(**{"status": "fail", **fields})]))


def test_the_published_example_reads_line_by_line():
    text = printed(calculate(PARTIAL))
    expected = [
        "Bearing depth a | 0.15 m | given",
        "Slab span | 4.5 m ≤ 6 m | met | [DIN EN 1996-3/NA, 4.2.1.1]",
        "f_d = ζ · f_k / γ_M = 0.85 · 1.8 / 1.5 = 1.02 N/mm²  [DIN EN 1996-3/NA, 4.2.2.2]",
        "63 kN/m ≤ 137.7 kN/m | 46 % | holds",  # 1.4 · 45 against 0.45 · 300 · 1.02
        "Mid-height (masonry.middle)",
        "≤ 104.2 kN/m | 63 % | holds",
        "No wind acts",
        "A responsible engineer signs",
    ]
    positions = [text.index(line) for line in expected]
    assert positions == sorted(positions)


def test_german_has_the_words_of_the_trade_and_decimal_commas():
    text = printed(calculate(PARTIAL, "de"))
    assert "0,85 · 1,8 / 1,5 = 1,02 N/mm²" in text
    assert "63 kN/m ≤ 137,7 kN/m | 46 % | Nachweis erbracht" in text
    assert "Wandkopf" in text
    assert " the " not in text


@pytest.mark.parametrize("sample", sorted(CALC.glob("*.toml")), ids=lambda path: path.stem)
def test_nothing_that_was_recorded_is_left_out(sample):
    results = calculate(sample)
    (wall,), text = results.walls, printed(results)
    for step in (*(step for check in wall.checks for step in check.steps), *wall.steps):
        assert (
            f"{notation.step_line(step, 'en')}  [{step.clause}{', unconfirmed' * step.unconfirmed}]" in text
        )
    labels = [value.label for value in (*wall.inputs.values(), *wall.values.values())]
    titles = [each.title for each in (*wall.limits, *wall.checks)]
    assumed = [each.text for each in results.assumptions]
    assert [
        part for part in (*labels, *titles, *assumed, *wall.notes, *wall.unconfirmed) if part not in text
    ] == []
    assert text.count(results.scope) == 1


def test_a_check_that_fails_by_a_hair_does_not_look_as_if_it_held():
    check = tree.CheckResult(
        id="x", demand=100.001, capacity=100, unit="kN", utilization=1.00001, passed=False
    )
    assert "100.001 kN > 100 kN | 101 % | does not hold" in of_wall(checks=[check])


def test_a_limit_that_is_not_met_says_so():
    limit = tree.LimitResult("Slab span", 7.0, "<=", 6.0, "m", False, "4.2.1.1")
    assert "Slab span | 7 m ≤ 6 m | not met" in of_wall(limits=[limit])


def test_a_wall_of_a_model_shows_where_its_load_comes_from_its_piers_and_its_remedies():
    text = of_wall(
        inputs={"f_k": tree.Value(5.0, "N/mm²", "project", "Strength")},
        loads=tree.WallLoads(top=tree.Forces(30, 10), foot=tree.Forces(42, 10)),
        origins=[tree.Origin("guid", "Decke EG", "slab", 30, 10)],
        piers=[
            tree.PierResult("1", 0, 0, 1.5, 0, 2.5, 8, 2, 0.5),
            tree.PierResult("2", 0, 2.5, 3, 0, 2.5, 36, 14, 1.2),
        ],
        remedies=[tree.Remedy(text="Thicker", project='[[walls]]\nthickness = "0.3 m"\n', utilization=0.9)],
    )
    assert "Strength | 5 N/mm² | project file" in text
    assert "from slab Decke EG | 30.0 kN | 10.0 kN | guid" in text
    assert "2 | 0.50 m | 36.0 kN/m | 14.0 kN/m | 120 %" in text
    assert "1. | Thicker (utilisation 90 %)" in text
    assert ' thickness = "0.3 m"' in text


def test_formwork_follows_the_wall_with_its_own_calculation():
    wall, formwork = printed(read_results(FORMAT_1)).split("Formwork: A")
    assert "(concrete.top)" in wall
    assert "(formwork." in formwork
