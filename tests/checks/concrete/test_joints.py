from pytest import approx

from tests.support.concrete import OLD, causes, check, figures, pier, run, sample

F_CTD = 0.85 * 0.7 * 0.3 * 20 ** (2 / 3) / 1.5
WET = "double-wall-basement-reinforced"


def test_only_the_core_bears_without_a_mortar_bed():
    assert check(run(pier(), double_wall=True), "foot").capacity == approx(80 * 28 / 3)
    assert check(run(pier(), double_wall=True, mortar_bed=True), "foot").capacity == approx(200 * 28 / 3)


def test_ec2_adds_the_shares_of_the_interface():
    # 3.1416 cm²/m² of diagonals at 45°, μ = 0.6
    steel = 3.1416 * 36.5 * (0.6 + 1) * 0.5**0.5
    assert check(sample(WET, code="EC2"), "interface").capacity == approx(200 * F_CTD + steel, rel=1e-4)


def test_the_foot_joint_of_a_reinforced_wall_acts_as_a_crack():
    # B = 1.35 · 36 · 4 / 3 = 64.8 kN/m. With d = 0.204 m and k = 1.990, v_min = 0.035 k^1.5 √25 = 0.4913
    # governs, and N = 20 kN/m adds 0.12 · 0.08. V_Rd,c = 102.2 kN/m, of which c / 0.5 counts.
    one, keys = (
        pier(20, h=4, t=0.25, fill_height=4),
        {"t": 0.25, "f_ck": 25, "reinforcement": 7.54, "bar_diameter": 12},
    )
    for surface, share, status in (("smooth", 0.4, "fail"), ("rough", 0.8, "pass"), ("indented", 1, "pass")):
        outcome = run(one, foot_surface=surface, **keys)
        assert figures(outcome, "foot_joint") == approx((64.8, share * 102.2), rel=1e-3)
        assert outcome.status == status
    guessed = run(one, **keys)
    assert (causes(guessed), guessed.inputs["foot_surface"].value) == (["foot_surface"], "rough")
    assert "concrete.foot_surface" not in [v.assumption.id for v in guessed.inputs.values() if v.assumption]


def test_only_the_core_takes_shear_at_the_foot_of_a_double_wall():
    # Rough, d = 0.9 · 14 cm, and N = 100 + 6.25 · 2.6 kN/m
    expected = 0.8 * 126 * (0.035 * 2**1.5 * 20**0.5 + 0.12 * 116.25 / 140)
    assert check(sample(WET, code="EC2"), "foot_joint").capacity == approx(expected)


def test_the_foot_joint_is_capped_by_its_surface():
    heavy = pier(700, fill_height=2.5)
    assert check(run(heavy), "foot_joint").capacity == approx(0.5 * 0.2 * 5600 / 3)
    assert check(run(heavy, foot_surface="rough"), "foot_joint").capacity == approx(0.5 * 0.5 * 5600 / 3)


def test_a_very_smooth_foot_joint_holds_by_friction_alone():
    def capacity(g, surface):
        return check(
            run(pier(g, fill_height=2.5), reinforcement=5, foot_surface=surface), "foot_joint"
        ).capacity

    assert capacity(20, "very_smooth") == approx(10)
    assert capacity(65, "very_smooth") == capacity(65, "smooth") < 32.5


def test_girders_move_closer_where_the_shear_needs_it():
    # B = 1.35 · 36 · 4 / 3 = 64.8 kN/m, v = 64.8 / (0.9 · 0.255) = 282.4 kN/m², of which the concrete takes
    # 175.4. At 62.5 cm the girders would give 129.7 kN/m² with a pitch of 20 cm, and half that with 40 cm.
    one = pier(50, h=4, t=0.3, fill_height=4)
    keys = {"t": 0.3, "double_wall": True, "mortar_bed": True, "reinforcement": 7, "foot_surface": "rough"}
    assert run(one, **keys).status == "pass"
    outcome = run(one, girder_pitch=0.4, **keys)
    assert causes(outcome) == ["girders"]
    assert outcome.values["girder_spacing_max"].value == approx(0.625 * 64.87 / 107.0, rel=2e-3)
    assert run(one, girder_pitch=0.4, girder_spacing=0.375, **keys).status == "pass"
    keys |= {"girder_diameter": 5, "shell_surface": "smooth", "cover": 0.04}
    assert run(one, girder_pitch=0.4, girder_spacing=0.38, **keys).status == "fail"


def test_the_old_standard_allows_no_struts_steeper_than_45_degrees():
    # cot θ = 0.72 / (1 − 159.6 / v) reaches 1 at v = 570 kN/m².
    one = pier(50, h=3, t=0.3, fill_height=11)
    keys = {"double_wall": True, "girder_spacing": 0.1, "reinforcement": 30}
    assert check(run(one, t=0.3, codes=OLD, **keys), "interface").capacity == approx(570, rel=1e-3)
