import pytest
from pytest import approx

from ifccheck.checks.masonry.calc_file import MasonryFile
from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.data import data_path
from ifccheck.core.errors import InputError
from ifccheck.mapping.toml_file import read_toml, validated
from ifccheck.run.calc import calculate
from tests.support.masonry import check, ids, is_general, step


def case(sample="ytong-partial-bearing", **changes):
    """A sample with other keys; None removes one."""
    data = read_toml(data_path(f"samples/calc/{sample}.toml")) | changes
    return validated(
        MasonryFile, {key: value for key, value in data.items() if value is not None}, "w.toml"
    ).to_case()


def run(*sample, **changes):
    return Masonry().run(case(*sample, **changes))


@pytest.mark.parametrize(
    ("sample", "n_ed", "n_rd"),
    [
        ("silka-interior", (238.0, 242.2, 246.5), (756.6, 442.5, 756.6)),
        ("ytong-partial-bearing", (63.0, 65.5, 68.0), (137.7, 104.2, 260.1)),
        ("ks-four-sided", (36.9, 42.3, 47.7), (158.5, 339.4, 341.1)),
    ],
)
def test_the_samples_give_the_published_figures(sample, n_ed, n_rd):
    outcome = run(sample)
    assert outcome.status == "pass"
    assert [found.demand for found in outcome.checks] == approx(n_ed, abs=0.05)
    assert [found.capacity for found in outcome.checks] == approx(n_rd, abs=0.05)


def test_the_basement_sample_gives_the_published_figures():
    outcome = run("ks-basement")
    least, greatest = check(outcome, "basement_min_load"), check(outcome, "basement_max_load")
    assert (least.demand, least.capacity) == approx((31.8, 132.4), abs=0.05)
    assert (greatest.demand, greatest.capacity) == approx((253.8, 317.3), abs=0.05)
    assert outcome.status == "pass"
    assert {"top", "foot"} < ids(outcome)


def test_the_later_edition_is_the_default_and_lowers_the_partly_bearing_top():
    assert check(run(code=None), "top").capacity == approx(130.05)


@pytest.mark.parametrize("exterior", [True, False])
@pytest.mark.parametrize("support", ["end", "intermediate", "roof", "centred"])
@pytest.mark.parametrize("span", [4.5, 7.0])
def test_the_basic_keys_suffice_for_every_support(exterior, support, span):
    ends = {"support": support, "span": f"{span} m"}
    outcome = run(exterior=exterior, top=ends, foot=ends)
    assert (outcome.status, ids(outcome)) == ("pass", {"top", "middle", "foot"})
    assert is_general(outcome) == (span > 6 and support != "centred")
    assert ("calc.slabs" in [assumption.id for assumption in outcome.assumptions]) == is_general(outcome)


def test_the_assumed_slab_is_no_better_than_a_usual_one():
    def top(**slab):
        return check(
            run("silka-interior", top={"support": "intermediate", "span": "7 m", **slab}), "top"
        ).capacity

    assert top() < top(slab_thickness="24 cm") < top(slab_thickness="24 cm", other_span="6 m")


def test_what_is_left_open_is_stated():
    def stated(**changes):
        return {assumption.id for assumption in case(**changes).material.assumptions}

    assert stated() == {"calc.top.restraint", "calc.length", "calc.wind"}
    assert stated(top={"support": "roof"}, wind="1 kN/m²", fill_height="1 m", length="3 m") == {
        "calc.top.restraint",
        "calc.top.span",
        "calc.g_k_min",
        "calc.water_height",
        "calc.soil",
    }


def test_a_product_brings_strength_and_weight_and_a_family_is_a_bracket():
    outcome = run(f_k=None, unit_weight=None, product="KS XL 20-2,0")
    assert (outcome.inputs["f_k"].value, step(outcome, "foot", "n_Ed")) == (
        12.9,
        approx(1.4 * (45 + 6 * 2.63)),
    )
    assert run(f_k=None, family="aac", g_k="100 kN/m").status == "conditional"


def test_a_point_load_is_checked_and_spreads_into_the_line_load():
    beam = {"g_k": "20 kN", "q_k": "10 kN", "length": "24 cm", "depth": "30 cm", "edge_distance": "2 m"}
    outcome = run(point_loads=[beam])
    found = check(outcome, "concentrated")
    assert (found.demand, found.capacity) == approx((1.4 * (30 + 45 * 0.24), 0.24 * 300 * 1.02))
    assert check(outcome, "top").demand == approx(1.4 * (45 + 30 / (0.24 + 2.63 / 3**0.5)))


def test_wind_acts_on_half_the_openings_and_meets_the_least_load():
    least = check(
        run(wind="0.8 kN/m²", length="1 m", opening_width="2 m", g_k_min="30 kN/m"), "wind_min_load"
    )
    assert least.demand == approx(3 * 2.4 * 2.63**2 / 16 / (0.15 - 2.63 / 300))
    assert least.capacity == approx(30 + 1.35 * 2.63 / 2)


def test_an_infill_panel_needs_no_loads():
    unloaded = dict.fromkeys(("g_k", "q_k", "top", "foot", "slab_imposed_load", "f_k"))
    outcome = run(**unloaded, bearing=False, product="PP 4-0.5", length="6 m", held_sides=4)
    assert (check(outcome, "infill").demand, check(outcome, "infill").capacity) == approx((15.78, 23))


@pytest.mark.parametrize(
    ("units", "status"), [('f_k = "1.8 MPa"', "conditional"), ('product = "PP 4-0.5"', "pass")]
)
def test_an_infill_panel_passes_only_with_units_known_to_suit(tmp_path, units, status):
    panel = 'kind = "masonry"\nbearing = false\nexterior = true\nheld_sides = 4\nthickness = "24 cm"\n'
    sizes = 'clear_height = "3 m"\nlength = "4 m"\nbuilding_height = "6 m"\n'
    (tmp_path / "w.toml").write_text(panel + sizes + units, encoding="utf-8")
    assert calculate(tmp_path / "w.toml").walls[0].status == status


def panel(tmp_path, keys):
    """36 m², where the table allows 14."""
    text = 'kind = "masonry"\nbearing = false\nexterior = true\nheld_sides = 4\nthickness = "17.5 cm"\n'
    text += 'clear_height = "4 m"\nlength = "9 m"\nbuilding_height = "6 m"\nproduct = "PP 4-0.5"\n'
    (tmp_path / "w.toml").write_text(text + keys, encoding="utf-8")
    return calculate(tmp_path / "w.toml").walls[0]


def test_an_infill_panel_that_no_posts_hold_fails(tmp_path):
    assert panel(tmp_path, 'wind = "1.5 kN/m²"').status == "conditional"
    wall = panel(tmp_path, 'wind = "1.86 kN/m²"')
    # 1.5 × 1.86 × 1² / 8 = 0.349 kNm/m, against 0.5 × 0.22 × 0.4 / 1.5 × 175² / 6000 = 0.1497
    assert (wall.status, wall.utilization) == ("fail", approx(2.33, abs=0.005))


def test_an_infill_panel_beyond_the_table_says_what_wind_it_takes(tmp_path):
    wall = panel(tmp_path, "")
    assert (wall.status, wall.causes[0].id, wall.values["wind_capacity"].value) == ("conditional", "wind", 0)


@pytest.mark.parametrize("side", [{"wind": "0.5 kN/m²"}, {"fill_height": "0.3 m"}])
def test_a_wall_under_wind_or_earth_keeps_the_limits_of_an_exterior_wall(side):
    tall = {"exterior": False, "clear_height": "3.7 m"}  # more than 12 t
    assert (is_general(run(**tall)), is_general(run(**tall, **side))) == (False, True)


def test_an_earth_pressure_that_the_user_states_is_used():
    assert not is_general(run("ks-basement", soil=None))
    assert is_general(run("ks-basement", soil={"pressure": "increased"}))


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"thickness": "0 cm"}, "thickness"),
        ({"thickness": "30 kN"}, "thickness"),
        ({"clear_height": "-2 m"}, "clear_height"),
        ({"f_k": "1.8 kN/m²"}, "f_k"),
        ({"f_k": None}, "f_k"),
        ({"product": "Lego"}, "product"),
        ({"g_k": "-1 kN/m"}, "g_k"),
        ({"g_k_min": "46 kN/m"}, "g_k_min"),
        ({"chase_depth": "30 cm"}, "chase_depth"),
        ({"soil": {"surcharge": "5 kN/m²"}}, "fill_height"),
        ({"held_sides": 5}, "held_sides"),
        ({"held_sides": 4}, "held_length"),
        ({"opening_width": "1 m"}, "length"),
        ({"overlap": "10 cm"}, "unit_height"),
        ({"bearing": False, "length": "3 m"}, "g_k"),
        ({"top": {"support": "end"}}, "top.span"),
        ({"top": {"support": "ground"}}, "top.support"),
        ({"top": {"support": "parallel", "span": "4 m"}}, "top.span"),
        ({"top": {"support": "end", "span": "4 m", "other_span": "4 m"}}, "top.other_span"),
        ({"foot": {"support": "end", "span": "4 m", "bearing_depth": "31 cm"}}, "foot.bearing_depth"),
        *(({key: None}, key) for key in ("exterior", "building_height", "slab_imposed_load", "q_k", "foot")),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(InputError) as error:
        case(**changes)
    assert str(error.value).startswith(f"w.toml: {key}")
