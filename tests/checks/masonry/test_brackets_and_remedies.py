from dataclasses import replace

import pytest
from pytest import approx

from ifccheck.checks.masonry.family import Masonry
from ifccheck.core.case import Load, PointLoad, Span
from ifccheck.core.materials import MasonryProduct
from tests.support.masonry import causes, check, masonry, node, notes, pier, run, silicate, wall

PRODUCTS = tuple(silicate(f_k) for f_k in (1.2, 1.8, 3.0, 4.5, 6.0, 9.0, 12.0))
BRACKET = masonry(*PRODUCTS, upgrades=tuple(masonry(product) for product in PRODUCTS))
# So low that neither method deducts more than a tenth: n_Rd = 0.9 × 175 × 0.85 / 1.5 = 89.25 f_k.
STUB = {"h": 0.8, "top": node("centred"), "foot": node("ground")}  # it weighs 2.8 kN/m


@pytest.mark.parametrize(
    ("n_ed", "status", "f_k"),
    [(107.0, "pass", 1.2), (107.2, "conditional", 1.8), (535.4, "conditional", 6.0),
     (535.6, "conditional", 9.0), (1070.9, "conditional", 12.0), (1071.1, "fail", 12.0)],
)  # fmt: skip
def test_a_bracket_is_judged_by_the_weakest_product_that_holds(n_ed, status, f_k):
    outcome = run(material=BRACKET, piers=(pier(g=20, length=1.0), pier(g=n_ed / 1.35 - 2.8, **STUB)))
    assert (outcome.status, outcome.inputs["f_k"].value, outcome.inputs["f_k"].source) == (
        status,
        f_k,
        "assumed",
    )
    assert check(outcome, "foot").capacity == approx(89.25 * f_k)
    if status == "conditional":
        assert causes(outcome) == ["masonry_strength"]
        assert str(outcome.conditions[0].detail) == f"Needs f_k ≥ {f_k:g} N/mm², e.g. KS {f_k}."
    else:
        assert f"KS {f_k}" in notes(outcome)


def test_the_search_minds_that_rotation_costs_less_from_1_8():
    # At 6 m phi_1 rises from 0.4 to 0.6: 47.6 kN/m with 1.2, and 107.1 with 1.8.
    assert run(material=BRACKET, g=105 / 1.35, top=node("end", 6.0)).inputs["f_k"].value == 1.8


def test_a_known_product_keeps_its_source_and_fails_outright():
    outcome = run(material=masonry(silicate(3.0), strength_source="model"), g=300)
    assert (outcome.status, outcome.inputs["f_k"].source, causes(outcome)) == ("fail", "model", [])


def test_a_stronger_but_stiffer_product_that_fails_is_named():
    soft, stiff = (
        MasonryProduct("soft", 4.0, "aac", "thin_bed"),
        MasonryProduct("stiff", 4.4, "concrete", "M10"),
    )
    end = node("end", Span(7.0, 0.25, 7.75, 3.0), other_wall=(0.24, 2.5))
    keys = {"t": 0.24, "g": 190, "top": end, "foot": end}
    assert [run(material=masonry(product), **keys).status for product in (soft, stiff)] == ["pass", "fail"]
    outcome = run(material=masonry(soft, stiff), **keys)
    assert outcome.status == "conditional"
    assert "stiff does not hold" in str(outcome.conditions[0].detail)


def test_a_better_mortar_is_found_below_the_strongest_product():
    products = (silicate(3.0, "M2.5"), silicate(6.0, "M20"), silicate(9.0, "M2.5"))
    keys = {"t": 0.49, "h": 3.0, "fill_height": 3.0, "g": 70, "exterior": True, "foot": node("ground")}
    assert [run(material=masonry(product), **keys).status for product in products] == ["fail", "pass", "fail"]
    assert run(material=masonry(*products), **keys).inputs["f_k"].value == 6.0


def test_an_unconfirmed_strength_is_listed():
    assert not run().unconfirmed
    (rule,) = run(material=masonry(silicate(6.0, confirmed=False))).unconfirmed
    assert rule.grade == "unconfirmed"


def test_masonry_without_a_strength_gets_no_verdict():
    assert causes(run(material=masonry())) == ["masonry_unknown"]


def mending(case):
    """The first change of each ladder with which the wall passes."""
    family, found = Masonry(), {}
    for ladder in family.changes(case, family.run(case)):
        for change in ladder:
            if family.run(case.changed(change.settings, change.material)).status == "pass":
                found |= {key: setting.value for key, setting in change.settings.items()}
                break
    return found


def test_each_ladder_mends_an_overloaded_end_support():
    # 215 kN/m on 0.6 × 0.625 × 240 × 1.7 = 153 kN/m, and centred on 0.9 × 150 × 1.7 = 229.5 kN/m
    material = replace(BRACKET, masonry=(PRODUCTS[2],))
    case = wall(t=0.24, material=material, g=215 / 1.35, top=node("end", 6.0, a=0.15), foot=node("ground"))
    found = mending(case)
    assert found.keys() == {"product", "thickness", "bearing_depth", "centring_strip"}
    assert found["product"] == "KS 4.5"


def test_the_ladder_of_a_conditional_wall_starts_at_the_named_product():
    case = wall(material=BRACKET, g=380, **STUB)
    products = Masonry().changes(case, Masonry().run(case))[0]
    assert [change.settings["product"].value for change in products] == ["KS 6.0", "KS 9.0", "KS 12.0"]


def test_a_ring_beam_and_a_thicker_wall_mend_what_no_strength_does():
    assert mending(wall(top=node("centred", 4.0, restraint="none"))) == {"ring_beam": True}
    assert mending(wall(t=0.1, g=20)) == {"thickness": 0.115}


def test_heavier_units_or_their_weight_settle_a_light_wall():
    # The least load is 3 × 1.5 × 2.5² / 16 / 0.2317 = 7.59 kN/m, and 1.25 m of wall bring 0.3 m³ to the 3.
    light = masonry(
        silicate(6.0),
        weight=(5, 20),
        upgrades=(masonry(silicate(6.0), weight=(5, 5)), masonry(silicate(9.0))),
    )
    ends = {"top": node("centred", restraint="ring_beam"), "foot": node("centred")}
    case = wall(t=0.24, material=light, g=3, wind=1.0, exterior=True, **ends)
    assert causes(Masonry().run(case)) == ["masonry_weight"]
    found = mending(case)
    assert (found["product"], found["unit_weight"]) == ("KS 9.0", 18)


def test_a_need_of_one_pier_is_named_as_local():
    # 1.35 × 102.8 = 139 kN/m need 1.8, and 1.35 × 302.8 = 409 kN/m need 6.
    def detail(length):
        piers = (pier(g=100, **STUB), pier(g=300, length=length, **STUB))
        return str(run(material=BRACKET, piers=piers).conditions[0].detail)

    assert detail(3.0).endswith("The need is local, in pier 2; elsewhere f_k ≥ 1.8 N/mm² is enough.")
    assert detail(3.1) == "Needs f_k ≥ 6 N/mm², e.g. KS 6.0."


def test_a_need_under_one_column_is_named_as_local():
    # 1.35 × (100 + 0.25 × 50) = 152 kN on 250 × 175 mm² need f_k = 6.13.
    column = PointLoad(100, 0, 0.25, 0.175, 1.0, Load(50), "C1")
    outcome = run(material=BRACKET, g=150, point_loads=(column,), load_elsewhere=Load(50), **STUB)
    assert causes(outcome) == ["masonry_strength"]
    assert str(outcome.conditions[0].detail) == (
        "Needs f_k ≥ 9 N/mm², e.g. KS 9.0. The need is local, under C1; elsewhere f_k ≥ 1.2 N/mm² is enough."
    )


def test_a_wall_that_passes_has_no_ladders():
    assert Masonry().changes(wall(), run()) == []
