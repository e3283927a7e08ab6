from tests.support.houses import CONCRETE, KS, ground_floor, lid, ring, run


def steel_asked_for(bearing):
    """Of a basement wall beside a thin wall, which may take slab load off it."""
    model = ground_floor(8, 7)
    ring(model, 8, 7, height=3.0, t=0.25, material=CONCRETE)
    lid(model, 8, 7, 3.0)
    model.wall((0.125, 1.5), (7.875, 1.5), 0, 3.0, 0.115, KS, name="P")
    walls = [{"select": "IfcWall, Name=S", "fill_height": "4 m", "foot_surface": "indented"}]
    if bearing is not None:
        walls.append({"select": "IfcWall, Name=P", "bearing": bearing})
    wall = run(model, walls=walls)[1]["S"]
    return wall.values["reinforcement_required"].value, wall.utilization


def test_of_two_cases_the_one_that_needs_more_steel_is_shown():
    light, heavy = steel_asked_for(bearing=True), steel_asked_for(bearing=False)
    # The lighter wall needs the next mesh, and then works less hard than the heavier one.
    assert light[0] > heavy[0]
    assert light[1] < heavy[1]
    assert steel_asked_for(bearing=None) == light
