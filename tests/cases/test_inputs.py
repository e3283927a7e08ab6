"""The inputs that are shown for a wall."""

from ifccheck import Check, Outcome, Text
from tests.support.cases import ALONG_Y, cellar, keys, probe, room, upstairs


def shown(wall):
    found = wall.inputs.items()
    return {
        key: (round(i.value, 1) if key[:3] in ("g_k", "q_k") else i.value, i.unit, i.source)
        for key, i in found
    }


def test_they_are_those_of_the_governing_pier_with_their_units_and_sources():
    model, walls = room()
    model.opening(walls["S"], 1.0, 1.0, 0, 2.0)
    model.opening(walls["S"], 3.0, 1.5, 0, 2.0)

    def worst(index):
        checks = [Check(f"c{i}", Text("", ""), 1 + (i == index), 3, "kN/m", pier=i) for i in range(3)]
        return lambda wall: Outcome(checks=checks[: len(wall.piers)])

    assert shown(probe(model, worst(2), slabs=ALONG_Y).walls["S"]) == {
        "thickness": (0.24, "m", "model"),
        "clear_height": (2.5, "m", "model"),
        "length": (6, "m", "model"),
        "exterior": (True, "", "model"),
        "unit_weight": (20, "kN/m³", "model"),
        "pier_length": (1.5, "m", "model"),
        "support": ("roof", "", "model"),
        "span": (3.88, "m", "model"),
        "bearing_depth": (0.12, "m", "model"),
        "support_foot": ("ground", "", "model"),
        "bearing_depth_foot": (0.24, "m", "model"),
        "held_sides": (3, "", "model"),
        "held_length": (1.5, "m", "model"),
        "g_k": (18, "kN/m", "model"),
        "q_k": (6, "kN/m", "model"),
    }
    # Where no check names a pier, the most loaded one is shown.
    assert shown(probe(model, slabs=ALONG_Y).walls["S"])["g_k"] == (27, "kN/m", "model")


def test_earth_and_wind_bring_the_least_load_and_a_key_is_the_source_of_what_it_sets():
    given = keys("S", g_k="30 kN/m", bearing_depth="20 cm")
    walls = probe(cellar()[0], site={"wind": "0.4 kN/m²"}, walls=given).walls
    low, high = shown(walls["S"]), shown(walls["1S"])
    assert (low["g_k_min"], low["fill_height"]) == ((30, "kN/m", "project"), (2.7, "m", "model"))
    assert (low["bearing_depth"], "wind" in low, "pier_length" in low) == (
        (0.2, "m", "project"),
        False,
        False,
    )
    assert (high["wind"], high["span_foot"]) == ((0.4, "kN/m²", "project"), (3.88, "m", "model"))
    assert ("g_k_min" in high, "fill_height" in high) == (True, False)


def test_a_bearing_depth_that_is_not_modelled_is_shown_as_assumed():
    model, _ = room(height=2.7, rim=-0.12)
    upstairs(model)
    assert shown(probe(model).walls["S"])["bearing_depth"] == (0.24, "m", "assumed")
