"""Several files are one building."""

import math
import re

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import ifccheck
from ifccheck import pipeline
from ifccheck.ifc.source import Opened
from ifccheck.run.families import load_project
from samples.builder import Builder
from tests.support.deliveries import on_the_map, part, slabs, walls
from tests.support.houses import CONCRETE, KS, LOADS, ground_floor, lid, rectangle, ring, with_loads

LEVELS = ("Level 1", "Level 2", "Level 3")
SPLITS = {
    "by trade": (walls, slabs),
    "by storey": [lambda kind, level, own=own: level == own for own in range(3)],
    "overlapping": (lambda kind, level: level < 2, lambda kind, level: level > 0),
    "one storey of walls apart": (lambda *each: each != ("wall", 1), lambda *each: each == ("wall", 1)),
}


def check(*models, project=LOADS, **options):
    return ifccheck.check(
        [each.file if isinstance(each, Builder) else each for each in models], project, **options
    )


def verdicts(results):
    return {wall.name: (wall.status, wall.storey) for wall in results.walls}


def figures(results):
    return {wall.name: (wall.utilization, wall.loads.foot.g, wall.loads.foot.q) for wall in results.walls}


def assert_same(joined, whole):
    assert len(joined.walls) == len(whole.walls)
    assert verdicts(joined) == verdicts(whole)
    assert figures(joined) == {name: pytest.approx(row, rel=2e-3) for name, row in figures(whole).items()}
    assert joined.load_balance.g.applied == pytest.approx(whole.load_balance.g.applied, rel=1e-4)
    assert [storey.name for storey in joined.storeys] == [storey.name for storey in whole.storeys]


def offset_of(*models):
    with pytest.raises(ifccheck.InputError, match="does not line up") as refused:
        read(*models)
    return [float(number) for number in re.findall(r"[xyz] ([+-][\d.]+) m", str(refused.value))]


def read(*models):
    return pipeline.read([Opened.of(each.file if isinstance(each, Builder) else each) for each in models])


@pytest.fixture(scope="module")
def whole():
    return check(part())


@pytest.mark.parametrize("split", SPLITS)
@settings(max_examples=2, phases=[Phase.generate])
@given(seed=st.integers(0, 10**6), rotation=st.sampled_from([0, 33.0]), shift=st.integers(0, 2))
def test_a_building_gives_the_same_results_whole_and_split(split, seed, rotation, shift):
    forms = [("IFC2X3", "mm"), ("IFC4X3", "ft"), ("IFC4", "m")]
    files = [
        part(keep, seed=seed, rotation=rotation, schema=schema, unit=unit, name=f"part {i}")
        for i, (keep, (schema, unit)) in enumerate(
            zip(SPLITS[split], forms[shift:] + forms[:shift], strict=False)
        )
    ]
    assert_same(check(*files), check(part(seed=seed, rotation=rotation)))


def test_storeys_take_the_names_of_the_file_with_the_walls_in_any_order(whole):
    joined = check(part(slabs, LEVELS, name="floors"), part(walls, name="walls"))
    assert_same(joined, whole)
    assert {wall.file for wall in joined.walls} == {"walls"}
    assert [file.name for file in joined.files] == ["floors", "walls"]


def test_each_wall_has_the_step_number_of_its_own_file():
    low, high = (part(keep) for keep in (lambda _, level: level == 0, lambda _, level: level > 0))
    files = {"Sample": low.file, "Sample-2": high.file}
    for wall in check(low, high).walls:
        assert files[wall.file].by_id(wall.entity).Name == wall.name


def test_a_storey_without_a_level_lies_where_its_walls_stand():
    lower, upper = ground_floor(), Builder()
    ring(lower), lid(lower)
    upper.storey("Oben", 0.0)
    ring(upper, z=2.7), lid(upper, z=5.2)
    assert [(s.name, s.elevation) for s in read(lower, upper).model.storeys] == [("EG", 0.0), ("Oben", 2.7)]


def test_one_name_at_two_levels_gets_the_levels():
    lower, upper = ground_floor(), Builder()
    ring(lower), lid(lower)
    upper.storey("EG", 2.7)
    ring(upper, z=2.7), lid(upper, z=5.2)
    assert [s.name for s in read(lower, upper).model.storeys] == ["EG (+0.00)", "EG (+2.70)"]


# ---- Map conversions


@pytest.mark.parametrize(
    ("form", "unit"),
    [
        ({"schema": "IFC4", "unit": "mm"}, {}),
        ({"schema": "IFC4X3", "unit": "m"}, {"per_metre": 1000}),
        ({"schema": "IFC2X3", "unit": "m"}, {}),
        ({"schema": "IFC2X3", "unit": "mm"}, {}),  # in metres, against the standard
        ({"schema": "IFC4", "unit": "mm"}, {"per_metre": 1000, "names_unit": False}),
    ],
)
def test_map_conversions_bring_the_files_together(whole, form, unit):
    """The floors are drawn turned by 90° about (20, 5, 3), and their conversion undoes that."""
    masonry = on_the_map(part(walls), 400_000, 5_600_000, 100, turn=30)
    cos, sin = math.cos(math.radians(-60)), math.sin(math.radians(-60))
    east, north = 400_000 - (20 * cos - 5 * sin), 5_600_000 - (20 * sin + 5 * cos)
    floors = on_the_map(part(slabs, rotation=90, origin=(20, 5, 3), **form), east, north, 97, -60, **unit)
    assert_same(check(masonry, floors), whole)


@pytest.mark.parametrize("drawn", [{}, {"origin": (400_000, 5_600_000, 100), "rotation": 30}])
def test_a_file_without_a_conversion_is_drawn_like_the_other_or_on_the_map(whole, drawn):
    assert_same(check(on_the_map(part(walls), 400_000, 5_600_000, 100, 30), part(slabs, **drawn)), whole)


def test_conversions_that_disagree_are_refused_unless_the_files_are_taken_as_drawn(whole):
    files = on_the_map(part(walls), 400_000, 5_600_000), on_the_map(part(slabs), 400_030, 5_600_000)
    assert offset_of(*files) == [30, 0, 0]
    assert_same(check(*files, as_drawn=True), whole)


# ---- Files that do not line up


@pytest.mark.parametrize(
    "offset",
    [(250, -40, 0), (3, 0, 0), (0, 0.5, 0), (-1, 1, 0), (0, 0, 0.4), (0, 0, -1), (0, 0, 2.7), (0, 0, 50)],
)
@pytest.mark.parametrize("rotation", [0, 20])
def test_floors_that_are_out_of_place_are_refused_with_the_offset(offset, rotation):
    found = offset_of(part(slabs, origin=offset, rotation=rotation), part(walls, rotation=rotation))
    assert found == pytest.approx(offset, abs=0.011)


def test_a_storey_that_is_out_of_place_is_refused_and_named():
    files = [
        part(keep, name=f"part {i}", origin=(i == 1, 0, 0)) for i, keep in enumerate(SPLITS["by storey"])
    ]
    with pytest.raises(ifccheck.InputError, match=r"^part 1 does not .* 1\.00 m \(x \+1\.00 m, y \+0\.00"):
        read(*files)


@pytest.mark.parametrize("turn", [12, 90])
def test_a_turned_file_is_refused_with_the_angle(turn):
    with pytest.raises(ifccheck.InputError, match=rf"turned by -?{turn}\.0°"):
        read(part(walls), part(slabs, rotation=turn))


def test_shared_elements_show_an_offset_that_is_too_small_to_see_otherwise():
    assert offset_of(part(), part(origin=(0.1, 0, 0))) == [0.1, 0, 0]


def test_makers_may_differ_by_a_centimetre(whole):
    joined = check(part(walls), part(slabs, origin=(0.01, -0.01, 0.01)))
    assert [wall.status for wall in joined.walls] == [wall.status for wall in whole.walls]


def test_a_misfit_that_the_user_overrules_is_still_told():
    results = check(part(walls), part(slabs, origin=(0.5, 0, 0)), as_drawn=True)
    assert "offset is 0.50 m" in results.warnings[0]


def _attic(model):
    for ends in (((1, 1), (5, 1)), ((1, 3), (5, 3))):
        model.wall(*ends, 2.7, 2.5, 0.24, KS)


@pytest.mark.parametrize(
    "build",
    [
        _attic,
        lambda model: ring(model, z=2.9),  # on the floor's finishes
        lambda model: model.slab(rectangle(1, -1.6, 4, -0.2), 2.5, 0.2, CONCRETE),  # a balcony
        lambda model: model.wall((0, -0.3), (6, -0.3), 0, 2.7, 0.115, "Klinker"),
        lambda model: model.space(rectangle(0.2, 0.2, 5.8, 3.8), 0, 2.5, "Wohnen"),
        lambda model: None,
    ],
)
def test_parts_that_would_also_fit_elsewhere_are_not_refused(build):
    house, more = ground_floor(), Builder()
    ring(house), lid(house)
    build(more)
    assert len(read(house, more).model.files) == 2


def test_a_roof_that_overhangs_all_round_is_not_refused():
    masonry, roof = ground_floor(), Builder()
    ring(masonry), lid(roof, rim=0.8)
    assert len(read(masonry, roof).model.files) == 2


@pytest.mark.parametrize("offset", [(0.5, 0, 0), (0, -1, 0), (2, 1.5, 0)])
def test_a_balcony_does_not_hide_the_offset_of_its_floor(offset):
    floors = part(slabs, origin=offset)
    floors.slab(rectangle(1, -1.9, 4, -0.12), 2.5, 0.2, CONCRETE)
    floors.slab(rectangle(-1.9, 1, -0.12, 3), 5.2, 0.2, CONCRETE)
    assert offset_of(part(walls), floors) == pytest.approx(offset, abs=0.011)


def test_walls_may_stand_on_a_slab_that_is_exported_as_a_proxy():
    lower, upper = ground_floor(), Builder()
    ring(lower)
    lower.prism("IfcBuildingElementProxy", rectangle(-0.12, -0.12, 6.12, 4.12), 2.5, 0.2, CONCRETE)
    upper.wall((2, 2), (4, 2), 2.7, 2.5, 0.24, KS)
    assert len(read(lower, upper).model.files) == 2


def test_a_slab_over_half_of_the_walls_is_not_refused():
    masonry, floors = Builder(), Builder()
    ring(masonry)
    lid(floors, width=4.0)
    assert len(read(masonry, floors).model.elements) == 5


# ---- The same element twice


@pytest.mark.parametrize("guids", ["", "other"])
def test_a_copy_counts_once(whole, guids):
    joined = check(part(name="a"), part(name="b", guids=guids, schema="IFC2X3", unit="mm", tessellated=True))
    assert_same(joined, whole)
    assert {(wall.file, wall.copies[0].file) for wall in joined.walls} == {("a", "b")}
    assert "count once: 19" in joined.warnings[0]


def test_a_copy_gives_the_material_that_the_first_lacks(whole):
    assert_same(check(part(material=None), part(walls)), whole)


def test_a_weaker_version_of_a_wall_is_not_dropped():
    joined = check(part(), part(walls, material="PP 2-0,4"))
    assert {wall.material for wall in joined.walls if wall.name == "0M"} == {KS, "PP 2-0,4"}
    assert "differently; both versions are kept: 15" in joined.warnings[0]


def test_each_version_of_a_wall_carries_the_whole_load_and_they_weigh_once(whole):
    joined = check(part(), part(walls, material="Kalksandstein " + KS, guids="other"))
    (single,) = (wall.loads.top.g for wall in whole.walls if wall.name == "0M")
    assert [wall.loads.top.g for wall in joined.walls if wall.name == "0M"] == pytest.approx([single] * 2)
    assert joined.load_balance.g.applied == pytest.approx(whole.load_balance.g.applied)


def test_a_wall_that_was_moved_between_the_exports_does_not_pass():
    old, new = ground_floor(), Builder()
    ring(old), lid(old)
    for model, x in ((old, 3.0), (new, 3.5)):
        model.wall((x, 0.12), (x, 3.88), 0, 2.5, 0.24, KS, name="M", guid="0Moved0000000000000000")
    found = [wall for wall in check(old, new).walls if wall.name == "M"]
    assert [wall.status for wall in found] == ["unverified"] * 2
    assert "in one place in Sample, and in another in Sample-2" in found[0].message


def test_different_elements_with_one_global_id_are_both_checked():
    """A storey that was copied into a file of its own."""
    lower, upper = ground_floor(), ground_floor(origin=(0, 0, 2.9))
    for model in (lower, upper):
        ring(model), lid(model)
    joined = check(lower, upper)
    assert len({wall.guid for wall in joined.walls}) == 4
    assert len(joined.walls) == 8
    assert "unverified" not in {wall.status for wall in joined.walls}


# ---- The project file


@pytest.fixture(scope="module")
def delivery():
    """The ground floor is in both files, under other GlobalIds; the first lacks the top storey."""
    lower = part(lambda kind, level: level < 2, ("EG", "OG"))
    return read(lower, part(lambda kind, level: level != 1, ("OG", "x", "Dach/neu"), guids="other"))


@pytest.mark.parametrize(
    ("query", "levels"),
    [
        ("IfcWall, Name=/.M/", "012"),
        ("IfcWall, location=EG", "0"),
        ("IfcWall, location=OG", "1"),  # the building's, not the second file's
        ('IfcWall, location="Dach/neu"', "2"),
        ("IfcWall, location!=EG", "12"),
        ("IfcWall, location=x", "1"),
    ],
)
def test_selectors_reach_every_file_by_the_storeys_of_the_building(delivery, query, levels):
    names = {element.id: element.name for element in delivery.model.elements}
    assert {names[number][0] for number in delivery.select(query)} == set(levels)


def test_a_selector_for_a_copy_reaches_the_wall_that_is_checked(delivery):
    (wall,) = (element for element in delivery.model.elements if element.name == "0M")
    project = with_loads(walls=[{"select": wall.copies[0].guid, "g_k": "5000 kN/m"}])
    failing = [w.name for w in pipeline.check(delivery, load_project(project)).walls if w.status == "fail"]
    assert failing == ["0M"]


def test_loads_reach_a_storey_by_the_name_that_any_file_gives_it():
    def applied(storey):
        project = with_loads(loads={"storeys": {storey: {"imposed": "5 kN/m²"}}})
        results = check(part(walls), part(slabs, LEVELS), project=project)
        assert not [warning for warning in results.warnings if "matches nothing" in warning]
        return results.load_balance.q.applied

    assert applied("Level 2") == applied("1.OG") > check(part()).load_balance.q.applied


def test_what_was_read_can_be_checked_again(delivery):
    first = pipeline.check(delivery, load_project(LOADS))
    heavier = pipeline.check(delivery, load_project(with_loads(loads={"floor": {"finishes": "3 kN/m²"}})))
    assert heavier.load_balance.g.applied > first.load_balance.g.applied
    assert pipeline.check(delivery, load_project(LOADS)) == first


def test_the_suppliers_of_schependomlaan_deliver_one_building(shared):
    from ifccheck.api import open_path

    models = shared / "models"
    paths = [
        *sorted(models.glob("schependomlaan-suppliers/*.ifc")),
        models / "nl-schependomlaan-xella-bg.ifc",
    ]
    model = pipeline.read([open_path(path) for path in paths]).model
    assert [storey.name for storey in model.storeys] == ["BEG", "1STE", "2DE", "3DE", "Level 2 (+11.84)"]
    assert [storey.elevation for storey in model.storeys] == pytest.approx([0, 3, 6, 9, 12], abs=0.2)
    assert sum(element.kind == "wall" for element in model.elements) == 37 + 37 + 30 + 17


def test_two_versions_of_a_wall_in_two_files_each_take_the_whole_load():
    first = part(material="PP 2-0,4")
    second = part(walls, material="Porenbeton PP2-0,4", guids="x")
    alone, both = (ifccheck.check(files, LOADS) for files in (first.file, [first.file, second.file]))
    (single,) = [wall for wall in alone.walls if wall.name == "0M"]
    versions = [(wall.status, wall.utilization) for wall in both.walls if wall.name == "0M"]
    assert versions == [("fail", pytest.approx(single.utilization, rel=0.01))] * 2
    assert both.self_weight["walls"] == pytest.approx(alone.self_weight["walls"], rel=0.01)
