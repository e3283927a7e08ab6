from pytest import approx

from tests.support.houses import CONCRETE, ground_floor, lid, ring, run


def formwork(doors, **keys):
    """Of a wall of 6 m × 0.25 m × 2.75 m."""
    model = ground_floor()
    walls = ring(model, height=2.75, t=0.25, material=CONCRETE)
    for start in doors:
        model.opening(walls["S"], start, 2.0, 0, 2.1)
    lid(model, z=2.75)
    found = run(model, formwork=keys)[1]["S"].formwork
    return found.values["rise_rate"].value, found.values["pressure"].value


def test_concrete_rises_faster_between_the_doors_of_a_model():
    # 3 m³/h into 6 m × 0.25 m gives 14 · 2 + 18; into the 2 m beside the doors, the liquid's 25 · 2.75.
    assert formwork([], placing_rate="3 m³/h") == approx((2, 46))
    assert formwork([0.6, 3.4], placing_rate="3 m³/h") == approx((6, 68.75), rel=0.005)


def test_a_pour_of_a_few_buckets_rises_faster_than_the_usual_rate():
    # At least 3 m³/h: into 1.5 m² that is 2 m/h, into 1 m² it is 3 m/h and 14 · 3 + 18 kN/m².
    assert formwork([]) == approx((2, 46))
    assert formwork([0.6]) == approx((3, 60))
    assert formwork([0.6, 3.4]) == approx((6, 68.75))
    assert formwork([0.6, 3.4], pour_length="12 m") == approx((2, 46))
