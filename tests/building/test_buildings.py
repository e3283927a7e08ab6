import pytest
from pytest import approx

from samples.builder import Builder
from tests.support.houses import CONCRETE, KS, rectangle, run, value


def block(model, tag, x, levels, width=6.0):
    """Storeys of 2.7 m, given as {name: elevation} or {storey: elevation}."""
    corners = rectangle(x, 0, x + width, 4)
    outline = rectangle(x - 0.12, -0.12, x + width + 0.12, 4.12)
    for number, (name, z) in enumerate(levels.items()):
        storey = model.storey(name, z) if isinstance(name, str) else name
        if not number and z < 1:
            model.slab(outline, z - 0.2, 0.2, CONCRETE, storey=storey)
        for i, side in enumerate("SENW"):
            model.wall(
                corners[i], corners[(i + 1) % 4], z, 2.5, 0.24, KS, name=f"{tag}{number}{side}", storey=storey
            )
        model.slab(outline, z + 2.5, 0.2, CONCRETE, storey=storey)


def with_cellar():
    model = Builder(name="Haus A")
    block(model, "A", 0, {"KG": -2.7, "EG": 0.0})
    return model


LOWER = {"EG": -3.0, "1. OG": -0.3, "2. OG": 2.4, "3. OG": 5.1}


def heights(results):
    return [
        (b.name, b.inputs["ground_level"].value, b.inputs["building_height"].value) for b in results.buildings
    ]


@pytest.mark.parametrize("own_entity", [True, False])
def test_a_neighbour_on_lower_ground_changes_nothing(own_entity):
    model = with_cellar()
    alone = run(model)[1]
    if own_entity:
        model.building("Haus B")
    block(model, "B", 30, LOWER)
    results, walls = run(model)
    second = "Haus B" if own_entity else "Haus A (2)"
    assert heights(results) == [("Haus A", 0, approx(2.7)), (second, -3, approx(10.8))]
    assert value(walls["A0S"], "fill_height") == approx(2.7)
    for name, wall in alone.items():
        assert (walls[name].status, walls[name].utilization) == (wall.status, approx(wall.utilization))
    first, other = (building.guid for building in results.buildings)
    assert (walls["A0S"].building, walls["B0S"].building, first != other) == (first, other, True)
    grounds = [each.text for each in results.assumptions if each.key == "site.ground_level"]
    assert sorted(text.partition(":")[0] for text in grounds) == ["Haus A", second]


def test_one_building_is_listed_by_its_name():
    results, walls = run(with_cellar())
    assert ([building.name for building in results.buildings], walls["A0S"].building) == (["Haus A"], "")


def test_a_garage_beside_a_tall_house_has_its_own_height_and_misses_no_storey():
    model = Builder()
    storeys = {
        model.storey(name, z): z for name, z in (("EG", 0), ("1. OG", 2.7), ("2. OG", 5.4), ("3. OG", 8.1))
    }
    block(model, "A", 0, storeys)
    block(model, "G", 12, dict(list(storeys.items())[:1]))
    model.wall((20, 0), (25, 0), 0, 1.0, 0.24, KS, name="garden", storey=next(iter(storeys)))
    results, walls = run(model)
    assert [height for _, _, height in heights(results)] == approx([10.8, 2.7])
    assert (walls["G0S"].status, walls["garden"].building) == ("pass", walls["G0S"].building)


def test_towers_on_one_basement_stay_one_building():
    model = Builder(name="Tiefgarage")
    block(model, "K", 0, {"KG": -2.7}, width=18)
    for name, x in (("Turm 1", 0), ("Turm 2", 12)):
        model.building(name)
        corners = rectangle(x, 0, x + 6, 4)
        model.storey("EG", 0)
        for i in range(4):
            model.wall(corners[i], corners[(i + 1) % 4], 0, 2.5, 0.24, KS, name=f"{name} {i}")
        model.slab(rectangle(x - 0.12, -0.12, x + 6.12, 4.12), 2.5, 0.2, CONCRETE)
    results, walls = run(model)
    assert len(results.buildings) == 1
    assert {"Turm 1 0", "Turm 2 0"} <= {origin.name for origin in walls["K0S"].origins}


def test_terraced_houses_are_two_and_their_party_walls_take_no_fill():
    model = with_cellar()
    model.building("Haus B")
    block(model, "B", 6.27, {"KG": -2.7, "EG": 0.0, "OG": 2.7})
    results, walls = run(model)
    assert [height for _, _, height in heights(results)] == approx([2.7, 5.4])
    fills = {
        name: value(walls[name], "fill_height")
        for name in ("A0W", "A0E", "B0W", "B0E")
        if "fill_height" in walls[name].inputs
    }
    assert {name for name, fill in fills.items() if fill} == {"A0W", "B0E"}


def test_an_annex_whose_slab_ends_at_the_house_is_a_part_of_it():
    model = with_cellar()
    before = run(model)[1]["A1E"].loads.top.g
    model.building("Anbau")
    model.storey("EG", 0)
    model.wall((9, 0), (9, 4), 0, 2.5, 0.24, KS)
    model.slab(rectangle(6.13, 0, 9.12, 4), 2.5, 0.2, CONCRETE)
    results, walls = run(model)
    assert len(results.buildings) == 1
    assert walls["A1E"].loads.top.g > before + 25


def test_the_project_gives_each_building_its_ground():
    model = with_cellar()
    model.building("Haus B")
    block(model, "B", 30, LOWER)
    entries = [{"name": "Haus B", "ground_level": "-2 m"}, {"name": "Haus C", "ground_level": "0 m"}]
    results, _ = run(model, site={"ground_level": "-1 m"}, buildings=entries)
    assert [ground for _, ground, _ in heights(results)] == [-1, -2]
    assert [text for text in results.warnings if "Haus" in text] == [
        "buildings: “Haus C” matches nothing in the model."
    ]
