"""The same building must get the same verdicts however it is written down."""

import random
from itertools import accumulate

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from samples.builder import Builder
from tests.support.houses import CONCRETE, run

MATERIALS = {"Stein": {"f_k": "4 N/mm²", "unit_weight": "14 kN/m³"}}
PLATE = {"slab_reactions": "plate"}
SIMPLIFIED = ("masonry.top", "masonry.middle", "masonry.foot")


def building(seed, shuffled=False, **options):
    """Storeys on an uneven grid, with openings, missing walls, a void, a column and a balcony."""
    rng = random.Random(seed)
    xs, ys = (
        [0.0, *accumulate(rng.randrange(280, 560) / 100 for _ in range(n))] for n in (rng.randint(2, 3), 2)
    )
    width, depth, steps = xs[-1], ys[-1], []

    def wall(name, start, end, z, t, length):
        hole = (
            rng.randrange(50, 120) / 100,
            rng.randrange(80, 110) / 100,
            *rng.choice([(0.0, 2.1), (0.9, 1.2)]),
        )
        has_hole = rng.random() < 0.6 and length > 2.7

        def add(model):
            built = model.wall(start, end, z, 2.5, t, "Stein", name=name)
            if has_hole:
                model.opening(built, *hole)

        steps.append(add)

    for level in range(rng.randint(2, 3)):
        z = level * 2.7
        for j, y in enumerate(ys):
            for i in range(len(xs) - 1):
                if j != 1 or i == 0 or rng.random() < 0.8:
                    wall(
                        f"{level}h{i}{j}",
                        (xs[i], y),
                        (xs[i + 1], y),
                        z,
                        0.3 if j != 1 else 0.175,
                        xs[i + 1] - xs[i],
                    )
        for i, x in enumerate(xs):
            for j in range(2):
                outer = i in (0, len(xs) - 1)
                if outer or rng.random() < 0.7:
                    ends = (x, ys[j] + (0.0875 if j else 0.15)), (x, ys[j + 1] - (0.15 if j else 0.0875))
                    wall(f"{level}v{i}{j}", *ends, z, 0.3 if outer else 0.24, ys[j + 1] - ys[j] - 0.3)
        outline = [(-0.1, -0.1), (0.8, -0.1), (0.8, -1.3), (2.4, -1.3), (2.4, -0.1), (width + 0.1, -0.1)]
        outline += [(width + 0.1, depth + 0.1), (-0.1, depth + 0.1)]
        holes = [[(0.6, 0.7), (1.7, 0.7), (1.7, 2.0), (0.6, 2.0)]] if rng.random() < 0.5 else []
        steps.append(lambda model, z=z, o=outline, h=holes: model.slab(o, z + 2.5, 0.2, CONCRETE, h))
        if seed % 3 == 0:
            steps.append(
                lambda model, z=z: model.column((width - 1.45, depth - 1.3), z, 2.5, 0.25, 0.25, CONCRETE)
            )
    if shuffled:
        random.Random(seed).shuffle(steps)
    model = Builder(**options)
    model.storey("EG", 0.0)
    for step in steps:
        step(model)
    return model


def verdicts(model):
    return run(model, materials=MATERIALS, loads=PLATE, site={"wind": "0.5 kN/m²"})[1]


def assert_alike(seed, **options):
    plain, changed = verdicts(building(seed)), verdicts(building(seed, **options))
    for name, wall in plain.items():
        assert changed[name].utilization == pytest.approx(wall.utilization, rel=0.02), name
    assert sum(wall.utilization is not None for wall in plain.values()) > 0.8 * len(plain)


seeds = st.integers(0, 10_000)


@settings(phases=[Phase.generate], max_examples=8)
@given(seeds, st.floats(0, 360))
def test_turning_a_model_changes_nothing(seed, angle):
    assert_alike(seed, rotation=angle)


@settings(phases=[Phase.generate], max_examples=4)
@given(seeds, st.floats(0, 360))
def test_survey_coordinates_change_nothing(seed, angle):
    assert_alike(seed, origin=(3_500_000.123, 5_400_000.456, 312.5), rotation=angle)


@pytest.mark.parametrize("options", [{"unit": "mm"}, {"shuffled": True}, {"tessellated": True}], ids=str)
@settings(phases=[Phase.generate], max_examples=4)
@given(seeds)
def test_units_order_and_tessellation_change_nothing(options, seed):
    assert_alike(seed, **options)


@settings(phases=[Phase.generate], max_examples=8)
@given(seeds, st.floats(0, 3), st.floats(0.05, 2))
def test_more_imposed_load_never_lowers_a_utilisation_of_the_simplified_method(seed, imposed, more):
    def ratios(load):
        floor = {"finishes": "1 kN/m²", "imposed": f"{load:.2f} kN/m²", "partitions": "0 kN/m²"}
        walls = run(building(seed), materials=MATERIALS, loads={**PLATE, "floor": floor})[1].values()
        simplified = [wall for wall in walls if "1996-1-1" not in wall.standard]
        return {(w.name, c.id): c.utilization for w in simplified for c in w.checks if c.id in SIMPLIFIED}

    before, after = ratios(imposed), ratios(imposed + more)
    assert len(before.keys() & after.keys()) > 10
    for key in before.keys() & after.keys():
        assert after[key] >= before[key] - 1e-9, key
