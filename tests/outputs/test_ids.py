import ifctester.ids
import pytest
from lxml import etree

from ifccheck import pipeline
from ifccheck.ifc.source import Opened
from ifccheck.outputs.ids import write_ids
from ifccheck.run.families import load_project
from samples.builder import Builder
from tests.support.ifc import SCHEMAS, SQUARE

INPUT = {"IfcCheck_Input": {"RingBeam": True, "CentringStrip": False, "fk_N_per_mm2": 4.7}}


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    written = tmp_path_factory.mktemp("ids") / "ifccheck.ids"
    write_ids(written, "en")
    return written


def room(schema="IFC4", material="KS XL 20-2,0", slab="Beton", **options):
    builder = Builder(schema)
    builder.storey("EG", 0)
    options = {"load_bearing": True, "external": True, **options}
    for y in (0, 4):
        builder.wall((0, y), (4, y), 0, 2.5, 0.24, material, **options)
    builder.slab(SQUARE, 2.5, 0.2, slab)
    builder.space(SQUARE, 0, 2.5, "Büro")
    return builder


def unmet(path, builder):
    specifications = ifctester.ids.open(str(path))
    specifications.validate(builder.file)
    identifiers = etree.parse(path).xpath("//@identifier")  # ifctester does not read them
    return [
        name for name, each in zip(identifiers, specifications.specifications, strict=True) if not each.status
    ]


@pytest.mark.parametrize(("lang", "word"), [("en", "Walls"), ("de", "Wände")])
def test_ifctester_accepts_it_in_both_languages(tmp_path, lang, word):
    write_ids(tmp_path / "a.ids", lang)
    read = ifctester.ids.open(str(tmp_path / "a.ids"), validate=True)
    assert read.specifications[0].name.startswith(word)
    assert all(each.ifcVersion == ["IFC2X3", "IFC4", "IFC4X3_ADD2"] for each in read.specifications)
    assert all(facet.instructions for each in read.specifications for facet in each.requirements)


@pytest.mark.parametrize("schema", SCHEMAS)
def test_a_good_model_meets_it_and_a_bare_one_is_told_what_it_lacks(path, schema):
    assert unmet(path, room(schema, properties=INPUT)) == []
    bare = room(schema, None, None, external=None)
    bare.column((2, 2), 0, 2.5, 0.2, 0.2)
    assert unmet(path, bare) == ["wall-material", "wall-flags", "slab-material", "frame-material"]


@pytest.mark.parametrize("solid", ["IfcBuildingElementProxy", "IfcCovering"])
def test_a_solid_without_a_material_is_pointed_out(path, solid):
    builder = room()
    builder.whole(solid)
    assert unmet(path, builder) == ["solid-material"]


def test_it_covers_the_subtypes_of_walls(path):
    builder = room("IFC2X3")
    builder.whole("IfcWallStandardCase")
    assert unmet(path, builder) == ["wall-material", "wall-flags"]


@pytest.mark.parametrize(
    ("material", "has_class"),
    [
        *((name, True) for name in ("KS XL 20-2,0", "PP2-0,35", "HLz 12-1,2 NM IIa", "Stahlbeton C25/30")),
        ([("Mineralwolle", 0.065), ("KS XL 20-2,0", 0.175)], True),
        *(
            (name, False)
            for name in ("Kalksandstein", "KS 24", "KS 17,5", "Stahlbeton 2747937872", "Porenbeton")
        ),
    ],
)
def test_it_asks_for_a_class_exactly_where_the_check_would_assume_one(path, material, has_class):
    builder = room(material=material)
    inputs = pipeline.run(Opened.of(builder.file), load_project(None)).walls[0].inputs
    assert ((inputs.get("f_k") or inputs["f_ck"]).source == "model") == has_class
    assert unmet(path, builder) == ([] if has_class else ["wall-strength"])


def test_timber_and_partitions_need_no_class(path):
    assert unmet(path, room(material="Brettsperrholz")) == []
    assert unmet(path, room(material="Kalksandstein", load_bearing=False)) == []


def test_the_check_reads_the_inputs_that_it_offers(path):
    assert unmet(path, room(properties={"IfcCheck_Input": {"RingBeam": 2.5}})) == ["wall-input"]
    found = pipeline.run(Opened.of(room(material="Ziegel", properties=INPUT).file), load_project(None))
    assert found.walls[0].inputs["f_k"].value == 4.7
