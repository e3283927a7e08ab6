import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from ifccheck.core.model import Mesh
from ifccheck.ifc import meshing
from ifccheck.ifc.orient import outward
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.source import Opened
from samples.builder import Builder
from tests.support.ifc import (
    SQUARE,
    body,
    bounds,
    direction,
    entity,
    make_clipped,
    make_mapped,
    named,
    point,
    read,
    two_walls,
    volume,
)

HOLE = [(-0.2, -0.2), (0.2, -0.2), (0.2, 0.2), (-0.2, 0.2)]
CORNERS = np.array([(x, y, z) for x in (0, 1) for y in (0, 1) for z in (0, 1)], float)
SIDES = [(0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
CUBE = np.array([face for a, b, c, d in SIDES for face in ((a, b, c), (a, c, d))])


def triangulated(file, product):
    mesh = named(read(file), product.Name).mesh
    points = file.createIfcCartesianPointList3D((mesh.vertices * 1000).tolist())
    body(product).Items = [file.createIfcTriangulatedFaceSet(points, CoordIndex=(mesh.faces + 1).tolist())]


def indexed_and_clockwise(file, product):
    profile = body(product).Items[0].SweptArea
    corners = [each.Coordinates for each in profile.OuterCurve.Points[:0:-1]]
    lines = [file.createIfcLineIndex([*range(1, len(corners) + 1), 1])]
    profile.OuterCurve = file.createIfcIndexedPolyCurve(file.createIfcCartesianPointList2D(corners), lines)


def downwards_and_skew(file, product):
    body(product).Items[0].ExtrudedDirection = direction(file, 0.6, 0, -0.8)
    body(product).Items[0].Depth /= 0.8


FLAT_BODIES = {
    "extrusion": ("IFC4", False, None),
    "skew extrusion": ("IFC4", False, downwards_and_skew),
    "indexed curve": ("IFC4", False, indexed_and_clockwise),
    "mirrored": ("IFC4", False, lambda file, product: make_mapped(file, body(product), mirrored=True)),
    "brep": ("IFC2X3", True, None),
    "polygons": ("IFC4", True, None),
    "triangles": ("IFC4", True, triangulated),
}


@pytest.mark.skipif(not meshing.has_fast_kernel(), reason="IfcOpenShell 0.8 has no fast kernel")
@pytest.mark.parametrize("kind", FLAT_BODIES)
@settings(max_examples=12)
@given(radii=st.lists(st.integers(10, 90), min_size=5, max_size=12), holed=st.booleans())
def test_both_kernels_agree_on_every_kind_of_body_that_the_fast_one_is_given(kind, radii, holed):
    schema, tessellated, convert = FLAT_BODIES[kind]
    turns = np.linspace(0, math.tau, len(radii), endpoint=False)
    outline = [
        (r / 10 * math.cos(turn), r / 10 * math.sin(turn)) for r, turn in zip(radii, turns, strict=True)
    ]
    holes = [HOLE] if holed else []
    builder = Builder(schema, "mm", rotation=30, tessellated=tessellated)
    builder.slab(outline, 0, 0.25, holes=holes, name="S")
    file = builder.file
    slab = entity(file, "S")
    if convert:
        convert(file, slab)
    assert meshing.suits_fast_kernel(body(slab))
    jobs = [meshing.MeshJob(slab, body(slab))]
    kernels = (meshing.fast_shapes, meshing.exact_shapes)
    fast, exact = outward([dict(kernel(file, jobs))[slab.id()].mesh for kernel in kernels])
    assert [volume(fast), volume(exact)] == approx([shapely.Polygon(outline, holes).area * 0.25] * 2)
    assert bounds(fast) == approx(bounds(exact), abs=1e-6)


@pytest.mark.parametrize("is_mapped", [False, True])
def test_a_clipped_gable_keeps_its_slope(is_mapped):
    file = two_walls().file
    wall = body(entity(file, "B"))
    make_clipped(file, wall, (2, 0, 2.5), (1, 0, 1))
    make_clipped(file, wall, (2, 0, 2.5), (-1, 0, 1))
    if is_mapped:
        make_mapped(file, wall)
    assert not meshing.suits_fast_kernel(wall)
    assert volume(named(read(file), "B").mesh) == approx((4 * 2.5 - 2 * 2) * 0.3)


def test_a_round_column_is_meshed_finely():
    builder = Builder()
    builder.column((0, 0), 0, 3, 1, 1, name="C")
    body(entity(builder.file, "C")).Items[0].SweptArea = builder.file.createIfcCircleProfileDef(
        "AREA", Radius=0.2
    )
    assert volume(named(read(builder.file), "C").mesh) == approx(math.pi * 0.2**2 * 3, rel=0.015)


@pytest.mark.parametrize("clipped", [False, True])
@pytest.mark.parametrize("other", ["Clearance", "Box", "Reference"])
def test_only_the_body_is_meshed_even_where_others_share_its_context(other, clipped):
    file = two_walls().file
    wall = entity(file, "B")
    own = body(wall)
    large = body(entity(file, "Decke")).Items
    extra = file.createIfcShapeRepresentation(own.ContextOfItems, other, "SweptSolid", large)
    wall.Representation.Representations = [extra, own]
    if clipped:
        make_clipped(file, own, (0, 0, 2), (0, 0, 1))
    assert volume(named(read(file), "B").mesh) == approx(4 * 0.3 * (2 if clipped else 2.5))


def test_a_reference_view_opening_is_read():
    file = two_walls().file
    body(file.by_type("IfcOpeningElement")[0]).RepresentationIdentifier = "Reference"
    wall = named(read(file), "A")
    assert (len(wall.openings), wall.defects) == (1, ())


def test_walls_that_share_one_clipped_map_each_get_it_at_their_own_place():
    file = two_walls().file
    make_clipped(file, body(entity(file, "A")), (0, 0, 2), (0, 0, 1))
    make_mapped(file, body(entity(file, "B")), source=make_mapped(file, body(entity(file, "A"))))
    model = read(file)
    assert bounds(named(model, "A").mesh) == approx([0, -0.12, 0, 4, 0.12, 2])
    assert bounds(named(model, "B").mesh) == approx([0, 3.88, 0, 4, 4.12, 2])


@pytest.mark.parametrize("tessellated", [False, True])
def test_survey_coordinates_lose_no_precision(tessellated):
    x, y, z = 32_456_789.123, 5_654_321.987, 312.456
    placed = two_walls(unit="mm", rotation=90, origin=(x, y, z), tessellated=tessellated)
    model = read(placed.file)
    assert bounds(named(model, "A").mesh) == approx([x - 0.12, y, z, x + 0.12, y + 4, z + 2.5], abs=1e-6)
    assert (model.datum, model.storeys[0].elevation) == approx((z, z))

    drawn = Builder(tessellated=tessellated)
    drawn.slab([(x, y), (x + 4.001, y), (x, y + 3.003)], z, 0.2, name="S")
    mesh = named(read(drawn.file), "S").mesh
    assert bounds(mesh) == approx([x, y, z, x + 4.001, y + 3.003, z + 0.2], abs=1e-6)
    assert volume(mesh) == approx(4.001 * 3.003 / 2 * 0.2)


def test_a_solid_that_is_moved_inside_its_element_is_read_there():
    file = two_walls().file
    body(entity(file, "Decke")).Items[0].Position.Location = point(file, 1, 2, 3)
    assert bounds(named(read(file), "Decke").mesh) == approx([1, 2, 5.5, 5, 6, 5.7])


def test_progress_rises_to_the_number_of_bodies():
    builder = Builder()
    for level in range(60):
        builder.slab(SQUARE, level, 0.2)
    calls = []
    read_model(Opened.of(builder.file), lambda done, total: calls.append((done, total)))
    assert calls == [(50, 60), (60, 60)]


@given(st.lists(st.booleans(), min_size=24, max_size=24))
def test_any_faces_of_closed_shells_are_turned_outwards(turned):
    faces = np.concatenate([CUBE, CUBE + 8])
    given_faces = np.where(np.array(turned)[:, None], faces[:, ::-1], faces)
    pair = Mesh(np.concatenate([CORNERS, CORNERS * 2 + 5]), given_faces)
    first, second = outward([Mesh(CORNERS, CUBE), pair])
    assert np.array_equal(first.faces, CUBE)
    assert np.array_equal(second.faces, faces)


@pytest.mark.parametrize("step", [1, -1])
def test_a_cavity_stays_hollow(step):
    faces = np.concatenate([CUBE, CUBE[:, ::-1] + 8])[:, ::step]
    (mesh,) = outward([Mesh(np.concatenate([CORNERS * 3, CORNERS + 1]), faces)])
    assert volume(mesh) == approx(27 - 1)


def test_an_open_surface_is_left_as_it_is():
    faces = CUBE[:10, ::-1]
    assert np.array_equal(outward([Mesh(CORNERS, faces)])[0].faces, faces)


def as_advanced_brep(file, product, z=(0.0, 250.0)):
    """The product's prism again, with edges and vertices as Revit writes them."""
    profile = body(product).Items[0].SweptArea
    curves = [profile.OuterCurve, *getattr(profile, "InnerCurves", ())]
    rings = [[each.Coordinates for each in curve.Points[:-1]] for curve in curves]
    rings = [
        ring if shapely.LinearRing(ring).is_ccw == (not i) else ring[::-1] for i, ring in enumerate(rings)
    ]
    vertices, edges = {}, {}

    def edge(a, b):
        if (b, a) not in edges:
            ends = [vertices.setdefault(p, file.createIfcVertexPoint(point(file, *p))) for p in (a, b)]
            line = file.createIfcPolyline([each.VertexGeometry for each in ends])
            edges[a, b] = file.createIfcEdgeCurve(*ends, line, True)
        return file.createIfcOrientedEdge(None, None, edges.get((a, b)) or edges[b, a], (a, b) in edges)

    def face(*loops):
        bounds = []
        for loop in loops:
            steps = [edge(a, b) for a, b in zip(loop, loop[1:] + loop[:1], strict=True)]
            create = file.createIfcFaceBound if bounds else file.createIfcFaceOuterBound
            bounds.append(create(file.createIfcEdgeLoop(steps), True))
        corners = np.array(loops[0])
        normal = np.cross(corners, np.roll(corners, -1, axis=0)).sum(axis=0)
        along = direction(file, *(corners[1] - corners[0]))
        axes = file.createIfcAxis2Placement3D(point(file, *corners[0]), direction(file, *normal), along)
        return file.createIfcAdvancedFace(bounds, file.createIfcPlane(axes), True)

    faces = [face(*([(*p, z[0]) for p in ring[::-1]] for ring in rings))]
    faces.append(face(*([(*p, z[1]) for p in ring] for ring in rings)))
    for ring in rings:
        for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
            faces.append(face([(*a, z[0]), (*b, z[0]), (*b, z[1]), (*a, z[1])]))
    body(product).Items = [file.createIfcAdvancedBrep(file.createIfcClosedShell(faces))]


@pytest.mark.skipif(not hasattr(shapely, "constrained_delaunay_triangles"), reason="needs Shapely 2.1")
@settings(max_examples=12)
@given(radii=st.lists(st.integers(10, 90), min_size=4, max_size=9), holed=st.booleans())
def test_a_flat_advanced_brep_is_meshed_without_the_kernel(radii, holed):
    turns = np.linspace(0, math.tau, len(radii), endpoint=False)
    outline = [(r / 10 * math.cos(t), r / 10 * math.sin(t)) for r, t in zip(radii, turns, strict=True)]
    holes = [HOLE] if holed else []
    builder = Builder("IFC4", "mm", rotation=30, origin=(5, 6, 7))
    builder.slab(outline, 0, 0.25, holes=holes, name="S")
    slab, before = entity(builder.file, "S"), named(read(builder.file), "S").mesh
    as_advanced_brep(builder.file, slab)
    ((_, shape),) = meshing.faceted_shapes([meshing.MeshJob(slab, body(slab))], 0.001)
    assert volume(shape.mesh) == approx(shapely.Polygon(outline, holes).area * 0.25)
    assert bounds(shape.mesh) == approx(bounds(before), abs=1e-6)


def test_an_advanced_brep_with_an_arc_is_left_to_the_kernel():
    builder = Builder("IFC4", "mm")
    builder.slab([(0, 0), (4, 0), (0, 4)], 0, 0.25, name="S")
    file, slab = builder.file, entity(builder.file, "S")
    as_advanced_brep(file, slab)
    circle = file.createIfcCircle(file.createIfcAxis2Placement3D(point(file, 0, 0, 0)), 4000.0)
    file.by_type("IfcEdgeCurve")[0].EdgeGeometry = circle
    assert list(meshing.faceted_shapes([meshing.MeshJob(slab, body(slab))], 0.001)) == []
