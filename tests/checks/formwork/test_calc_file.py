import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

from ifccheck.checks.formwork.calc_file import FormworkFile
from ifccheck.checks.formwork.family import Formwork
from ifccheck.checks.formwork.keys import FormworkKeys
from ifccheck.core.errors import InputError
from ifccheck.mapping.toml_file import read_toml, validated
from tests.support.formwork import checks, steps, values

ROOT = Path(__file__).resolve().parents[3]
SAMPLE = ROOT / "samples/calc/formwork-single-sided.toml"


def calculated(path):
    file = validated(FormworkFile, read_toml(path), path)
    family, case = Formwork(), file.to_case()
    family.prepare({"": case.settings}, path)
    return family.run(case)


@pytest.fixture
def edited(tmp_path):
    def run(old, new):
        text = SAMPLE.read_text(encoding="utf-8")
        assert old in text
        (tmp_path / "wall.toml").write_text(text.replace(old, new), encoding="utf-8")
        return calculated(tmp_path / "wall.toml")

    return run


def test_the_sample_gives_the_published_pour():
    found = values(calculated(SAMPLE))
    keys = ("pour_volume", "pouring_time", "crane_cycle", "rise_rate", "pressure", "hydrostatic_height")
    assert [found[key] for key in keys] == approx([12.5, 0.833, 4, 3.0, 49.0, 1.96], rel=0.005)


def test_the_sample_gives_the_published_utilisations():
    found = checks(calculated(SAMPLE))
    names = ("sheet_shear", "sheet_bending", "beam_shear", "beam_bending")
    assert [found[name].utilization for name in names] == approx([0.886, 0.930, 0.935, 0.576], rel=0.005)
    assert steps(found["sheet_shear"])["eta_centres"] == approx(1.33, rel=0.005)
    deflections = steps(found["flatness"])
    assert (deflections["w_sheet"], deflections["w_beam"]) == approx((0.37, 1.31), abs=0.005)


def test_the_sample_gives_the_published_frame():
    outcome = calculated(SAMPLE)
    published = {
        "resultant": 74.48,
        "lever_arm": 0.695,
        "rear_reaction": 33.63,
        "front_reaction": 40.85,
        "anchor_tension": 105.33,
        "safety": 2.21,
        "min_anchor_angle": 24.3,
        "anchor_spacing": 0.625,
    }
    assert {key: values(outcome)[key] for key in published} == approx(published, rel=0.005)
    anchor = checks(outcome)["anchor"]
    assert (anchor.demand, anchor.capacity) == approx((65.83, 90), rel=0.005)
    assert outcome.status == "pass"


@pytest.mark.parametrize(("rod", "published"), [("DW 15", 0.85), ("dw20", 1.52)])
def test_the_greatest_anchor_spacing_is_the_published_one(edited, rod, published):
    assert values(edited("DW 15", rod))["max_anchor_spacing"] == approx(published, abs=0.005)


def test_the_sample_fails_when_it_is_poured_faster(edited):
    assert edited("15 m³/h", "20 m3/h").status == "fail"


def test_the_two_sided_sample_finds_its_spacings():
    outcome = calculated(SAMPLE.with_name("formwork-two-sided.toml"))
    assert outcome.status == "pass"
    assert values(outcome)["pressure"] == approx(46 * 1.154 * 1.15)
    assert values(outcome)["beam_spacing"] == 0.22  # √(8 · 0.569 / (1.5 · 61.05)) = 0.223 m


def test_a_calc_file_describes_a_double_wall(edited):
    outcome = edited("one_sided = true", 'double_wall = true\ngirder_spacing = "40 cm"')
    assert values(outcome)["max_rise_rate"] == 2.0  # (15.625 / 0.4 − 19) / 10


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"2.50 m"', '"0 m"', "height.*out of range"),
        ('"15 m³/h"', '"15 m/h"', "formwork.placing_rate.*wrong unit"),
        ("one_sided = true", "", "formwork.frame_spacing.*one_sided = true"),
        ("frame_spacing", "tie_spacing", "formwork.tie_spacing.*one_sided = false"),
        ("one_sided = true", 'one_sided = true\ngirder_spacing = "40 cm"', "girder_spacing.*double_wall"),
        ('"F2"', '"F7"', "formwork.consistency"),
        ('"45°"', '"90°"', "formwork.anchor_angle"),
        ("anchors_per_frame = 2", "anchors_per_frame = 0", "formwork.anchors_per_frame"),
        ('"H20"', '"H21"', 'wall.toml: formwork.beam: "H21".*"H20"'),
        ('beam = "H20"', 'catalogue = "absent.toml"', "absent.toml"),
    ],
)
def test_bad_input_names_the_key(edited, old, new, message):
    with pytest.raises(InputError, match=message):
        edited(old, new)


def test_a_catalogue_beside_the_file_adds_and_replaces_parts(edited, tmp_path):
    parts = '[rods.Mine]\npermissible_force = "0,2 MN"\n[rods.dw15]\npermissible_force = "60 kN"\n'
    (tmp_path / "parts.toml").write_text(parts, encoding="utf-8")
    for rod, force in (("mine", 200), ("DW 15", 60), ("DW 20", 160)):
        outcome = edited('rod = "DW 15"', f'rod = "{rod}"\ncatalogue = "parts.toml"')
        assert checks(outcome)["anchor"].capacity == force


def test_a_bad_part_names_its_catalogue_and_key(edited, tmp_path):
    (tmp_path / "parts.toml").write_text("[rods.Mine]\npermissible_force = 200\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"parts\.toml: rods\.Mine\.permissible_force"):
        edited('rod = "DW 15"', 'catalogue = "parts.toml"')


def test_a_catalogue_for_single_walls_is_refused():
    with pytest.raises(InputError, match="top level"):
        validated(FormworkKeys, {"formwork": {"catalogue": "parts.toml"}}, "project.toml")


def test_the_built_in_catalogue_loads_without_pint():
    code = "import sys, ifccheck.checks.formwork.catalogue as f; f.load_parts(); print('pint' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "False"
