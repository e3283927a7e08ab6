"""A plug-in with keys, an aspect and a building verdict of its own: samples/building_plugin."""

import importlib
import json
import zipfile
from pathlib import Path

import ifcopenshell
import openpyxl
import pytest

import ifccheck
from ifccheck import Aspect, BuildingCheck, Check, Keys, Outcome, Reason, Text, WallCheck
from tests.support.cli import CALC, CONCRETE, ROOT, model_in, our_sets, room, run, sets_in
from tests.support.plugins import install

# Wall A weighs at most 20 kN/m³ · 0.24 m = 4.8 kN/m², and the roof ends 2.7 m above the floor.
BRIEF = (
    '[brief]\nmax_height = "{} cm"\n[[walls]]\nselect = "IfcWall, Name=A"\nleast_wall_weight = "{} kN/m²"\n'
)
WEIGHT, HEIGHT = "Weight against noise", "Height allowed on the plot"


@pytest.fixture
def brief(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT / "samples" / "building_plugin")
    monkeypatch.chdir(tmp_path)
    module = importlib.import_module("client_brief")
    install(monkeypatch, module.WallMass, module.BuildingHeight)
    return module


def markups(path):
    with zipfile.ZipFile(path) as bcf:
        return [bcf.read(name).decode() for name in bcf.namelist() if name.endswith("markup.bcf")]


def test_its_verdicts_show_in_every_output_and_leave_the_strength_alone(brief, tmp_path):
    ran = run("check", model_in(tmp_path, project=BRIEF.format(200, 6)), "--out", "out", "--xlsx")
    results = json.loads(Path("out/results.json").read_bytes())
    wall = next(wall for wall in results["walls"] if wall["name"] == "A")
    assert (ran.code, wall["status"], wall["verdicts"]["noise"]["status"]) == (1, "pass", "fail")
    assert results["buildings"][0]["verdicts"]["plot"]["checks"][0]["capacity"] == 2.0
    rows = [str(row) for sheet in openpyxl.load_workbook("out/walls.xlsx") for row in sheet.values]
    for shown in (
        ran.out,
        run("explain", "out", "A").out + run("explain", "out", "plot").out,
        Path("out/report.html").read_text(encoding="utf-8"),
        "".join(markups("out/issues.bcf")),
        "".join(rows),
    ):
        assert WEIGHT in shown
        assert HEIGHT in shown
    annotated = ifcopenshell.open("out/annotated.ifc")
    noise = sets_in(annotated)["A"]["IfcCheck_Noise"]
    assert (noise["Verdict"], noise["WallWeight_kN_per_m2"]) == ("fail", pytest.approx(4.8, abs=0.5))
    assert our_sets(annotated.by_type("IfcBuilding")[0])["IfcCheck_Plot"]["Verdict"] == "fail"


@pytest.mark.parametrize(("height", "weight", "code"), [(300, 4, 0), (200, 4, 1), (300, 6, 1)])
def test_each_verdict_counts_for_the_exit_code(brief, tmp_path, height, weight, code):
    assert run("check", model_in(tmp_path, project=BRIEF.format(height, weight))).code == code


def test_its_topics_close_once_they_are_mended(brief, tmp_path):
    run("check", model_in(tmp_path, project=BRIEF.format(200, 6)), "--out", "first")
    run(
        "check",
        model_in(tmp_path, project=BRIEF.format(300, 4)),
        "--out",
        "next",
        "--previous",
        "first/issues.bcf",
    )
    ours = [text for text in markups("next/issues.bcf") if "Noise" in text or "Plot" in text]
    assert ['TopicStatus="Closed"' in text for text in ours] == [True, True]


def test_its_sets_are_replaced_even_after_it_is_uninstalled(brief, monkeypatch, tmp_path):
    run("check", model_in(tmp_path, project=BRIEF.format(200, 6)), "--out", "first")
    install(monkeypatch)
    run("check", "first/annotated.ifc", "--out", "next")
    text = Path("next/annotated.ifc").read_text(encoding="utf-8")
    assert "IfcCheck_Result" in text
    assert "IfcCheck_Noise" not in text
    assert "IfcCheck_Plot" not in text


def test_its_keys_are_validated_read_from_the_model_and_in_the_schema(brief, tmp_path):
    ran = run("check", model_in(tmp_path, project='[brief]\nmax_height = "3 kN"\n'))
    assert (ran.code, "brief.max_height" in ran.err, "wrong unit" in ran.err) == (2, True, True)
    model = room()
    model.wall(
        (2, 0),
        (2, 4),
        0,
        2.5,
        0.24,
        CONCRETE,
        name="E",
        properties={"IfcCheck_Input": {"LeastWallWeight": "9 kN/m²"}},
    )
    assert [
        w.verdicts["noise"].checks[0].demand for w in ifccheck.check(model.file).walls if w.name == "E"
    ] == [9]
    assert "least_wall_weight" in run("schema", "project").out


def test_without_the_package_its_keys_are_unknown(tmp_path):
    assert "brief: unknown key" in run("check", model_in(tmp_path, project=BRIEF.format(200, 6))).err


class Exposure(Keys):
    frost: bool = False


class Frost(WallCheck):
    keys = Exposure

    def run(self, wall):
        return Outcome(
            conditions=[Reason("frost", Text("Frost"), Text("Frost."))] * wall.keys(Exposure).frost
        )


def test_a_calc_file_takes_the_keys_of_a_rule_on_strength(monkeypatch, tmp_path):
    install(monkeypatch, Frost)
    text = (CALC / "silka-interior.toml").read_text(encoding="utf-8")
    for line, code in (("", 0), ("frost = true\n", 3)):
        (tmp_path / "wall.toml").write_text(line + text, encoding="utf-8")
        assert run("calc", tmp_path / "wall.toml").code == code


class Thick(Keys):
    thickness: float = 0.0


@pytest.mark.parametrize(
    ("base", "declared", "message"),
    [
        (WallCheck, {"keys": Thick}, "the key “thickness” exists already"),
        (WallCheck, {"aspect": Aspect("Result Set", Text("x"))}, "cannot be the id of an aspect"),
        (BuildingCheck, {"aspect": Aspect("strength", Text("x"))}, "has another subject"),
        (object, {}, "is no ifccheck.WallCheck"),
    ],
)
def test_a_family_that_does_not_fit_stops_the_run(monkeypatch, base, declared, message):
    install(monkeypatch, type("Odd", (base,), declared))
    with pytest.raises(ifccheck.InputError, match=message):
        ifccheck.check(room().file)


@pytest.mark.parametrize(
    "own", [{"aspect": 3.0}, {"keys": ("a", "b")}, {"calc_file": "x.csv"}, {"prepare": lambda self, wall: 1}]
)
def test_an_early_check_may_use_the_later_names_for_itself(monkeypatch, own):
    def run(self, wall):
        assert all(getattr(type(self), name) == value for name, value in own.items())
        return Outcome(checks=[Check("office.rule", Text("Rule"), 2.0, 1.0, "")])

    install(monkeypatch, type("Early", (WallCheck,), {**own, "run": run}))
    wall = ifccheck.check(room().file).walls[0]
    assert (wall.status, wall.governing) == ("fail", "office.rule")


def test_a_check_of_the_building_stage_still_joins_the_formworks_verdict(monkeypatch):
    class Crane(WallCheck):
        building_stage = True

        def run(self, wall):
            return Outcome(checks=[Check("office.crane", Text("Crane"), 2.0, 1.0, "t")])

    install(monkeypatch, Crane)
    wall = ifccheck.check(room().file).walls[0]
    assert (wall.status, wall.formwork.governing) == ("pass", "office.crane")
    assert wall.verdicts["formwork"] == wall.formwork


class Faulty(BuildingCheck):
    def run(self, building):
        return 1 / 0


def test_a_building_check_that_raises_is_unverified(monkeypatch, tmp_path):
    install(monkeypatch, Faulty)
    plain = run("check", model_in(tmp_path), "--out", tmp_path / "out")
    assert (plain.code, "ZeroDivisionError" in plain.out, "Traceback" in plain.err) == (3, True, False)
