"""The plate analysis in the takedown. With slabs of g = 6 and q = 2 kN/m², long strips act as beams."""

import pytest

import ifccheck
from ifccheck.loads.plate import analysis
from ifccheck.loads.plate.solver import Unsolvable
from samples.builder import Builder
from tests.support.houses import CONCRETE, HEIGHT, KS, STOREY, check_of, house, rectangle, run, with_loads

PLATE = {"slab_reactions": "plate"}
LENGTH = 6.0
OWN = 0.24 * 20 * HEIGHT  # kN/m of a wall


def cross_walls(xs, storeys=1, reach=0.0, material=CONCRETE, **options):
    """Walls named by storey and place, such as 0/6. The slabs stand out by `reach` past the last."""
    model = Builder()
    for level in range(storeys):
        z = level * STOREY
        model.storey(f"E{level}", z)
        for x in xs:
            model.wall((x, 0), (x, LENGTH), z, HEIGHT, 0.24, KS, name=f"{level}/{x}")
        model.slab(rectangle(-0.12, 0, xs[-1] + 0.12 + reach, LENGTH), z + HEIGHT, 0.2, material, **options)
    return model


def mean(values):
    return sum(values) / len(values)


def reaction(wall):
    return mean(wall.runs[0].reactions.plate)


def figures(wall):
    """g and q by areas, g and q by the plate, which governs; the two least loads, and which governs."""
    return wall.tables[0].rows[0][1:]


@pytest.fixture
def solves(monkeypatch):
    calls, solve = [], analysis.solve
    monkeypatch.setattr(analysis, "solve", lambda *given: calls.append(1) or solve(*given))
    return calls


def test_the_plate_is_the_default_and_the_key_turns_it_off():
    project = with_loads()
    areas = ifccheck.check(cross_walls((0, 6, 8)).file, project)
    del project["loads"]["slab_reactions"]
    plate = ifccheck.check(cross_walls((0, 6, 8)).file, project)
    assert [plate.slabs[0].plate, areas.slabs[0].plate] == [True, False]
    assert plate.load_balance == areas.load_balance
    for with_plate, without in zip(plate.walls, areas.walls, strict=True):
        assert (with_plate.loads, with_plate.origins) == (without.loads, without.origins)
        assert with_plate.piers[0].tributary.g == without.piers[0].g
        assert with_plate.runs[0].reactions.tributary == without.runs[0].reactions.tributary
        assert (without.piers[0].plate, without.runs[0].reactions.plate, without.tables) == (None, (), ())


def test_beside_a_narrow_hall_the_plate_governs_and_the_far_wall_loses_its_load():
    walls = run(cross_walls((0, 6, 8)), loads=PLATE)[1]
    # The slab lifts off the last wall: 8.24 m of it, centred at 4 m, lie on walls at 0 and 6 m.
    assert reaction(walls["0/6"]) == pytest.approx(8 * 8.24 * 4 / 6, rel=0.01)
    assert reaction(walls["0/8"]) == 0
    pier = walls["0/6"].piers[0]
    assert (pier.g, pier.q) == (pier.plate.g, pier.plate.q)
    assert pier.g > 1.05 * pier.tributary.g
    assert figures(walls["0/6"])[4::3] == ("plate", "areas")
    assert figures(walls["0/8"])[2:] == (0, 0, "areas", pytest.approx(5.1, abs=0.2), 0, "plate")
    assert walls["0/8"].piers[0].g == walls["0/8"].piers[0].tributary.g > 0


def test_the_checks_get_the_lower_least_load():
    def least(**loads):
        model = cross_walls((0, 6, 8))
        settings = [{"select": "IfcWall", "fill_height": "1 m"}]
        return run(model, loads=loads, walls=settings)[1]["0/8"].inputs["g_k_min"].value

    assert least(**PLATE) == 0
    assert least() > 4


@pytest.mark.parametrize("above", [2.0, 30.0])
def test_a_load_on_the_far_wall_holds_the_slab_down_with_no_more_than_it_weighs(above):
    settings = [{"select": "IfcWall", "extra_g_k": f"{above} kN/m"}]
    walls = run(cross_walls((0, 6, 8)), loads=PLATE, walls=settings)[1]
    # On rigid walls g gives 6 · (1.12 − 3.5 / 2) = −3.8 kN/m, on elastic ones a little less. q never pulls.
    assert reaction(walls["0/8"]) == (pytest.approx(-2.0) if above < 5 else pytest.approx(-3.5, abs=0.3))


def test_a_wall_above_holds_it_down_too():
    walls = run(cross_walls((0, 6, 8), storeys=2), loads=PLATE)[1]
    assert (reaction(walls["1/8"]), reaction(walls["0/8"])) == (0, pytest.approx(-3.5, abs=0.3))


def test_the_surplus_goes_down_as_a_mean_and_only_the_last_peak_counts():
    walls = run(house(4, 6.0, 6.0)[0], loads=PLATE)[1]
    upper = 3 * (8 * 6.24**2 / (4 * 6) + OWN)
    peaks = sum(max(walls[f"{level}S"].runs[0].reactions.plate) + OWN for level in (1, 2, 3))
    own, plate = max(walls["0S"].runs[0].reactions.plate), walls["0S"].piers[0].plate
    assert plate.g + plate.q == pytest.approx(upper + own, rel=0.005)
    assert peaks > 1.2 * upper


def test_a_given_load_stands_in_for_both_figures():
    settings = [{"select": 'IfcWall, Name="1/6"', "g_k": "100 kN/m", "q_k": "20 kN/m"}]
    walls = run(cross_walls((0, 6, 8), storeys=2), loads=PLATE, walls=settings)[1]
    assert figures(walls["1/6"])[4] == "given"
    plate, own = walls["0/6"].piers[0].plate, max(walls["0/6"].runs[0].reactions.plate)
    assert plate.g + plate.q == pytest.approx(120 + OWN + own, rel=0.01)


def test_equal_floors_are_solved_once(solves):
    results = run(cross_walls((0, 6, 8), storeys=5), loads=PLATE)[0]
    assert [slab.plate for slab in results.slabs] == [True] * 5
    assert len(solves) == 2  # the roof lifts, and the floors do not


def test_people_on_a_balcony_do_not_relieve_the_far_wall():
    def far_wall(imposed):
        model = cross_walls((0, 5), reach=1.88)
        for x in (0, 5):
            model.wall((x, 0), (x, LENGTH), STOREY, HEIGHT, 0.24, KS)
        model.slab(rectangle(-0.12, 0, 5.12, LENGTH), STOREY + HEIGHT, 0.2, CONCRETE)
        outdoors = {"finishes": "1 kN/m²", "imposed": f"{imposed} kN/m²"}
        walls = run(model, loads={**PLATE, "roof": {**outdoors, "snow": "0 kN/m²"}})[1]
        return reaction(walls["0/0"]), reaction(walls["0/5"])

    empty, full = far_wall(0), far_wall(5)
    assert full[0] == empty[0]
    # The means over a metre add up to a little more than the load.
    assert 1.0 <= (full[1] - empty[1]) / (5 * 1.88 * 6.06 / 5) < 1.06


def test_a_cantilever_levers():
    walls = run(cross_walls((0, 5), reach=1.88), loads=PLATE)[1]
    assert reaction(walls["0/5"]) == pytest.approx(8 * 7.12 * 3.44 / 5, rel=0.01)


@pytest.mark.parametrize("kind", ["wall", "column"])
def test_what_stands_on_the_slab_loads_a_continuous_beam(kind):
    """In the middle of one of two spans: 13/32, 22/32 and −3/32 of it."""
    model = cross_walls((0, 5, 10))
    before = run(model, loads=PLATE)[1]
    if kind == "wall":
        model.wall((2.5, 0), (2.5, LENGTH), STOREY, HEIGHT, 0.24, CONCRETE, name="upper")
    else:
        model.column((2.5, 3), STOREY, 3.6, 1.0, 1.0, CONCRETE)
    after = run(model, loads=PLATE)[1]
    found = [(figures(after[f"0/{x}"])[6] - figures(before[f"0/{x}"])[6]) / 15.0 for x in (0, 5, 10)]
    assert found == pytest.approx([13 / 32, 22 / 32, -3 / 32], abs=0.012)


def test_a_column_takes_the_plates_load_down_to_the_wall_under_it():
    model = cross_walls((0, 5, 10))
    for x in (0, 10):
        model.wall((x, 0), (x, LENGTH), STOREY, HEIGHT, 0.24, KS, name=f"1/{x}")
    model.column((5, 3), STOREY, HEIGHT, 0.24, 0.24, CONCRETE)
    model.slab(rectangle(-0.12, 0, 10.12, LENGTH), STOREY + HEIGHT, 0.2, CONCRETE)
    walls = run(model, loads=PLATE)[1]
    column = (6 * 10.24 - 2 * figures(walls["1/0"])[6]) * 8 / 6 * LENGTH + 25 * 0.24**2 * HEIGHT
    assert 0.55 < column / (8 * 10 * LENGTH) < 0.64  # about the 5/8 of a wall
    plate, spread = walls["0/5"].piers[0].plate, 0.24 + 0.577 * STOREY
    assert plate.g + plate.q == pytest.approx(reaction(walls["0/5"]) + column / spread, rel=0.03)


def test_a_beam_seats_the_plates_load_on_walls_that_end_below_the_slab():
    def outer_wall(depth):
        model = cross_walls((0, 10))
        model.beam((5, -0.12), (5, LENGTH + 0.12), HEIGHT - depth, 0.3, depth, CONCRETE)
        for y in (0, LENGTH):
            model.wall((4.6, y), (5.4, y), 0, HEIGHT - depth, 0.24, KS, name=f"seat {y}")
        walls = run(model, loads=PLATE)[1]
        plate, beam = walls["seat 0"].piers[0].plate, 25 * 0.3 * depth * (LENGTH + 0.24)
        seats = 2 * 0.8 * (plate.g + plate.q) - beam
        assert seats + 2 * reaction(walls["0/0"]) * LENGTH == pytest.approx(8 * 10.24 * LENGTH, rel=0.02)
        return reaction(walls["0/0"])

    assert outer_wall(1.0) == pytest.approx(8 * (0.375 * 5 + 0.12), rel=0.04)
    assert outer_wall(0.25) > 1.08 * outer_wall(1.0)


def test_a_concrete_lintel_carries_the_slab_and_one_in_masonry_does_not():
    def over_the_door(material):
        model = cross_walls((0, 10))
        model.opening(model.wall((5, 0), (5, LENGTH), 0, HEIGHT, 0.24, material, name="it"), 2.5, 1.0, 0, 2.0)
        return run(model, loads=PLATE)[1]["it"].runs[0].reactions.plate[12]

    assert over_the_door(KS) == 0
    assert over_the_door(CONCRETE) == pytest.approx(8 * 6.25, rel=0.15)


def test_a_soft_wall_takes_less_than_a_stiff_one():
    def middle(material):
        model = cross_walls((0, 3))
        model.wall((1.5, 0), (1.5, LENGTH), 0, HEIGHT, 0.24, material, name="it")
        return reaction(run(model, loads=PLATE)[1]["it"])

    def by_hand(modulus):
        rigidity, outer, inner = 31e6 * 0.2**3 / 12 / 0.96, 10e6 * 0.24 / HEIGHT, modulus * 0.24 / HEIGHT
        free = 5 * 8 * 3**4 / (384 * rigidity) + 8 * 1.62 / outer
        return free / (3**3 / (48 * rigidity) + 1 / inner + 0.5 / outer)

    assert middle(CONCRETE) == pytest.approx(by_hand(31e6), rel=0.015)
    assert middle("Ytong PP 2-0,35") == pytest.approx(by_hand(2e6), rel=0.015)


def test_masonry_that_only_lines_a_column_keeps_its_tributary_load():
    model = cross_walls((0,), reach=5.0)
    wall = model.wall((5, 0.15), (5, LENGTH - 0.15), 0, HEIGHT, 0.24, KS, name="it")
    model.opening(wall, 0.3, 2.0, 0.9, 1.3)
    for y in (0, LENGTH):
        model.column((5, y), 0, HEIGHT, 0.3, 0.3, CONCRETE)
    stub, pier = run(model, loads=PLATE)[1]["it"].piers
    assert stub.plate is None
    assert pier.plate.g > 0


def test_a_short_pier_at_a_lifting_corner_keeps_load_only_if_it_is_bonded():
    def least(gap):
        model, corners = Builder(), rectangle(0, 0, 6, 6)
        model.storey("EG", 0.0)
        for start, end in zip(corners[1:], [*corners[2:], corners[0]], strict=True):
            model.wall(start, end, 0, HEIGHT, 0.24, KS)
        wall = model.wall((0.12 + gap, 0), (5.88, 0), 0, HEIGHT, 0.24, KS, name="it")
        model.opening(wall, 0.5, 1.0, 0.9, 1.3)
        model.slab(rectangle(-0.12, -0.12, 6.12, 6.12), HEIGHT, 0.2, CONCRETE)
        return figures(run(model, loads=PLATE)[1]["it"])[6]

    assert least(0.1) == 0
    assert least(0.0) > 4


def test_a_slab_on_one_wall_is_taken_as_clamped():
    walls = run(cross_walls((0,), reach=1.38), loads=PLATE)[1]
    assert reaction(walls["0/0"]) == pytest.approx(8 * 1.62, rel=0.01)


@pytest.mark.parametrize(
    ("material", "keys"),
    [("Holzbalkendecke", {}), (CONCRETE, {"one_way": True}), (CONCRETE, {"span_direction": "0°"})],
)
def test_joists_and_planks_keep_their_rules(material, keys, solves):
    model = cross_walls((0, 6, 8), material=material)
    walls = run(model, loads=PLATE, slabs=[{"select": "IfcSlab", **keys}])[1]
    assert not solves
    assert walls == run(model, slabs=[{"select": "IfcSlab", **keys}])[1]


@pytest.mark.parametrize(
    ("lang", "error", "words"),
    [
        ("en", Unsolvable(), "do not hold it"),
        ("de", MemoryError("x"), "trat auf (MemoryError: x)"),
    ],
)
def test_where_it_cannot_solve_the_tributary_areas_stand_with_a_note(monkeypatch, lang, error, words):
    def refuse(*_):
        raise error

    model = cross_walls((0, 6, 8), name="Decke {1}")
    areas = ifccheck.check(model.file, with_loads(), lang=lang)
    monkeypatch.setattr(analysis, "solve", refuse)
    found = ifccheck.check(model.file, with_loads(loads=PLATE), lang=lang)
    assert not found.slabs[0].plate
    for wall, expected in zip(found.walls, areas.walls, strict=True):
        assert wall.piers == expected.piers
        (note,) = set(wall.notes) - set(expected.notes)
        assert words in note
        assert "Decke {1}" in note


def test_a_sloping_concrete_slab_is_not_solved_and_its_walls_say_so():
    model = Builder()
    model.storey("EG", 0.0)
    for x in (0, 5):
        model.wall((x, 0), (x, LENGTH), 0, HEIGHT + 0.2 * x, 0.24, KS, name=str(x))
    model.roof(rectangle(-0.12, 0, 5.12, LENGTH), (HEIGHT, 0.2, 0), 0.2, CONCRETE)
    wall = run(model, loads=PLATE)[1]["0"]
    assert wall.piers[0].plate is None
    assert any("as a plate: it slopes" in note for note in wall.notes)


def test_a_separate_balcony_hangs_on_the_plate_with_its_lever():
    model = cross_walls((0, 5))
    before = figures(run(model, loads=PLATE)[1]["0/0"])[6]
    model.slab(rectangle(5.2, 0, 6.8, LENGTH), HEIGHT, 0.2, CONCRETE)
    # 6 kN/m² on 1.6 m, centred 1 m beyond the wall
    assert before - figures(run(model, loads=PLATE)[1]["0/0"])[6] == pytest.approx(9.6 / 5, abs=0.1)


def test_a_thicker_span_has_its_own_stiffness():
    model = cross_walls((0, 5), reach=-0.12)
    model.wall((10, 0), (10, LENGTH), 0, HEIGHT, 0.24, KS, name="far")
    model.slab(rectangle(5, 0, 10.12, LENGTH), HEIGHT, 0.4, CONCRETE)
    # g = 6 and 11 kN/m² with EI as 1 to 8: M = (8 · 6 + 11) / 9 · l² / 8
    moment = 59 / 9 * 25 / 8
    assert figures(run(model, loads=PLATE)[1]["0/0"])[6] == pytest.approx(6 * 2.62 - moment / 5, rel=0.03)


def test_a_shear_wall_gets_the_lower_least_load_too():
    def least(**loads):
        model = house(1, 8.0, 8.0)[0]
        model.wall((6.5, 0.12), (6.5, 7.88), 0, HEIGHT, 0.24, KS)
        walls = run(model, loads=loads, site={"wind": "0.5 kN/m²"})[1]
        return walls["0E"].verdicts["bracing"].inputs["n_g_min"].value

    # Beside the narrow span the slab lifts, and leaves the wall little more than its own weight.
    own = 0.24 * 18 * HEIGHT * 8
    assert own * 0.99 <= least(**PLATE) < 1.15 * own < least()


def on_steel_beam(xs, at, depth):
    """The beam rests on two piers of 1 m, which carry the slab too."""
    model = cross_walls(xs)
    model.beam((at, 0.02), (at, LENGTH - 0.02), HEIGHT - depth, 0.3, depth, "Stahl")
    for y in (0.12, LENGTH - 0.12):
        model.wall((at - 0.5, y), (at + 0.5, y), 0, HEIGHT, 0.24, KS, name=f"seat {y}")
    return model


def seat_load(model, **project):
    return check_of(run(model, **project)[1]["seat 0.12"], "masonry.concentrated").demand


def test_a_seat_takes_the_plates_load_where_that_is_more():
    beside_a_hall, in_the_middle = on_steel_beam((0, 8), 6, 0.6), on_steel_beam((0, 10), 5, 0.2)
    walls = run(beside_a_hall, loads=PLATE)[1]
    # Half of what the two walls leave of the slab, and of the beam's own weight.
    slab = (8 * 8.24 - reaction(walls["0/0"]) - reaction(walls["0/8"])) * LENGTH / 2
    # Less the slab's own load on the 70 cm of the pier that lie beside the seat.
    (own,) = (origin for origin in walls["seat 0.12"].origins if origin.kind == "slab")
    expected = (1.35 * 6 + 1.5 * 2) / 8 * (slab - 0.7 * (own.g + own.q)) + 1.35 * 78.5 * 0.3 * 0.6 * 2.98
    assert seat_load(beside_a_hall, loads=PLATE) == pytest.approx(expected, rel=0.02)
    assert seat_load(beside_a_hall) < 0.92 * expected
    assert seat_load(in_the_middle, loads=PLATE) == seat_load(in_the_middle)


def test_a_steel_beam_holds_the_slab_by_its_stiffness():
    deep, shallow = (run(on_steel_beam((0, 10), 5, depth), loads=PLATE)[1]["0/0"] for depth in (0.8, 0.2))
    # A rigid support in the middle leaves an outer wall 3/8 of the span, and none the whole span.
    assert reaction(deep) == pytest.approx(8 * (0.375 * 5 + 0.12), rel=0.04)
    assert 1.1 * reaction(deep) < reaction(shallow) < 8 * 5.12


def test_a_steel_column_is_a_spring_of_its_own_section():
    def outer_wall(side):
        model = cross_walls((0, 10))
        model.column((5, 3), 0, HEIGHT, side, side, "Stahl")
        return reaction(run(model, loads=PLATE)[1]["0/0"])

    # The slab as a beam of 10 m: 5 q l^4 / 384 = R (l^3 / 48 + EI h / EA), with EI = 31e6 * 6 * 0.2^3 / 12.
    def by_hand(side):
        prop = 5 * 48 * 10**4 / 384 / (10**3 / 48 + 124_000 * HEIGHT / (210e6 * side**2))
        return (48 * 10.24 - prop) / 2 / LENGTH

    # Across its width the slab sags beside the column, which takes a few percent less than under a beam.
    thin, thick = outer_wall(0.03), outer_wall(0.1)
    assert (thin, thick) == pytest.approx((by_hand(0.03), by_hand(0.1)), rel=0.07)
    assert thin - thick == pytest.approx(by_hand(0.03) - by_hand(0.1), rel=0.15)
