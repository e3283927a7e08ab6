"""The commands `calc` and `explain`."""

import json
from pathlib import Path

import pytest

from tests.support.cli import CALC, FORMAT_1, model_in, run, walls_in

WALL = CALC / "ytong-partial-bearing.toml"


def edited(sample, old, new):
    text = sample.read_text(encoding="utf-8")
    assert old in text
    Path("wall.toml").write_text(text.replace(old, new), encoding="utf-8")
    return "wall.toml"


def test_calc_json_is_one_wall_object_in_ascii():
    ran = run("calc", WALL, "--json", "--lang", "de")
    wall = json.loads(ran.out)
    assert (ran.code, ran.out.isascii()) == (0, True)
    assert (wall["status"], wall["governing"]) == ("pass", "masonry.middle")
    assert wall["utilization"] == pytest.approx(65.5 / 104.2, abs=0.005)  # the published example
    assert wall["inputs"]["f_k"]["unit"] == "N/mm²"


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ('"45 kN/m"', '"450 kN/m"', 1),
        ('"30 cm"', '"0 cm"', 2),
        ("[top]", '[top]\nrestraint = "none"', 3),
    ],
)
@pytest.mark.parametrize("options", [[], ["--json"]])
def test_calc_has_the_exit_codes_of_check(old, new, code, options):
    ran = run("calc", edited(WALL, old, new), *options)
    assert ran.code == code
    assert (ran.out == "") == ("wall.toml: thickness" in ran.err) == (code == 2)


def test_formwork_that_fails_as_specified_gives_exit_code_one():
    file = edited(CALC / "formwork-two-sided.toml", "[formwork]", '[formwork]\nbeam_spacing = "1 m"')
    assert run("calc", file).code == 1


def test_calc_names_a_missing_file():
    ran = run("calc", "missing.toml")
    assert (ran.code, ran.err.startswith("Error: missing.toml: cannot be read")) == (2, True)


def test_explain_finds_a_wall_by_global_id_or_name_in_the_language_of_the_run(tmp_path):
    run("check", model_in(tmp_path, names=["Außenwand Süd", *"BCD"]), "--out", "out", "--lang", "de")
    guid = walls_in(Path("out"))["Außenwand Süd"]["guid"]
    ran = run("explain", "out", guid)
    assert (ran.code, ran.out.splitlines()[0]) == (0, "Außenwand Süd")
    assert "aus Dach Dach" in ran.out or "aus Decke Dach" in ran.out
    for wanted in ("Außenwand Süd", "AUSSENWAND  SÜD", f"'{guid}'"):
        assert run("explain", "out", wanted) == ran
    assert run("explain", "out/results.json", guid) == ran


def test_an_ambiguous_or_unknown_name_lists_the_candidates(tmp_path):
    run("check", model_in(tmp_path, names=["Wand", "Wand", "Giebel Ost", "Flur"]), "--out", "out")
    walls = json.loads(Path("out/results.json").read_bytes())["walls"]

    def candidates(wanted):
        ran = run("explain", "out", wanted)
        assert (ran.code, ran.out) == (2, "")
        return sorted(wall["name"] for wall in walls if wall["guid"] in ran.err)

    assert candidates("Wand") == ["Wand", "Wand"]
    assert candidates("giebel") == candidates("Gibel Ost") == ["Giebel Ost"]
    assert len(candidates("xyz")) == 4


def test_walls_that_share_a_global_id_are_told_apart_by_their_number(tmp_path):
    guid = "0" * 22
    run("check", model_in(tmp_path, guids=[guid, guid, None, None]), "--out", "out")
    number = f"#{walls_in(Path('out'))['B']['entity']}"
    assert f"{number} | B" in run("explain", "out", guid).err
    assert run("explain", "out", number).out.startswith("B\n")


def test_explain_says_where_it_looked():
    ran = run("explain", "nowhere", "A")
    assert (ran.code, str(Path("nowhere/results.json")) in ran.err) == (2, True)


def test_explain_opens_results_of_format_1():
    ran = run("explain", FORMAT_1, "A")
    assert (ran.code, "Formwork: A" in ran.out) == (0, True)
