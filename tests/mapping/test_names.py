import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.core.materials import Weight
from ifccheck.core.model import Layer
from ifccheck.mapping.catalogue import load_catalogue
from ifccheck.mapping.materials import Materials
from ifccheck.mapping.recognise import Recogniser

MATERIALS = Materials()
KINDS = {
    "concrete": "Beton, tragend|Stahlbeton 65690|Ortbeton - bewehrt Verputzt|STB|prefabbeton"
    "|Concrete - Cast In Situ"
    "|concrete_reinforced_in-situ|WU-Beton|C25/30|Beton GK16|Betonpfette|kanaalplaat|Железобетон"
    "|Beton ohne Dämmung|Beton B 160 mm",
    "facing": "Vormauerziegel|Verblender|KS Verblender|Klinker|baksteen|metselwerk|Brick veneer"
    "|Ziegel, Fassade",
    "insulation": "Dämmung, weich|Dmmung|DÃ¤mmung|D?mmung|Waermedaemmung|Holzwolle|Glaswolle|Schaumglas"
    "|WD 160|Dämmung - Mauerwerk|Ytong Multipor|Insulation - plastic hard|isolatie_dak|MW 035",
    "screed": "Zementestrich|Betonestrich|Gefällebeton|cementdekvloer|Concrete, Sand/Cement Screed"
    "|Beton, Sand/Zementestrich",
    "plaster": "Kalkzementputz|Gipsputz|Putz auf Mauerwerk|Plaster inside|Masonry - Grout|Silka Kimmortel",
    "plasterboard": "Gips|Gipsdiele|Trockenbau - Gipsplatte|Metal stud|Metal - Stud Layer|gipsplaat|GYP. BD",
    "timber": "Holz C24|Brettsperrholz|hout|Wood - Dimensional Lumber|2X4 WOOD STUDS W/ BATT. INSULATION",
    "steel": "Stahl|Baustahl S235|Betonstahl|staal|Metal - Steel - 345 MPa|Aluminium 131198",
    "glass": "Glas - Isolierverglasung klar|Glasbaustein|Glasziegel",
    "finish": "Dachziegel|Betondachstein|Dachdeckung - Kies|Ceramic Tile|Faserzementplatte|Klinkerriemchen"
    "|Biberschwanzziegel|Ziegelsplitt|Betonoptik",
    "air": "Luftschicht|luchtspouw|Misc. Air Layers - Air Space",
    "soil": "Site - Grass|Erdreich",
    "unknown": "|Leer|Solid 397409098|Raster 50 %|Mauerwerk - Naturstein|Lehmziegel|Holzbeton"
    "|Leichtbeton LC25/28|KS 17,5 + WDVS|Stahlbeton mit Klinker|MW 24|PP1,6-0,30|Wall without name"
    "|Putz/KS/Putz|Fachwerk mit Ziegelausfachung|Tuffsteinmauerwerk|Trockenmauerwerk|Ziegel, ungebrannt"
    "|Einkornbeton|Infraleichtbeton|Leichtbeton C12/15|Beton B160|Ytong ThermUltra|Mz 12-1,8 MG I",
}


def strengths(name, *hints, **layer):
    material = MATERIALS.resolve(Layer(name, **layer), hints)
    found = [p.f_k for p in material.masonry] or [c.f_ck for c in material.concrete]
    return found[0], found[-1], material.strength_source


@pytest.mark.parametrize("kind", KINDS)
def test_names_are_known_as_what_they_are(kind):
    found = {name: MATERIALS.resolve(Layer(name)).kind for name in KINDS[kind].split("|")}
    assert found == dict.fromkeys(found, kind)


@pytest.mark.parametrize(
    ("names", "units", "weakest", "strongest"),
    [
        (
            "Kalksandstein 2816491304|kalkzandsteen|stone_sand-lime|Silka Kalkzandsteen CS20|KS 24|KS 17,5"
            "|KS 20|KS 12 DF|KS 8 DF|KS 20 cm|KS 13-1,8|KS 20-1,5|Mauerwerk - Kalksandstein"
            "|KS 12/20-1,8|Kalksandstein SFK 20/12|KS XL 20-2,0 / KS L 12-1,4",
            {"calcium_silicate"},
            5.0,
            16.0,
        ),
        (  # these may be weaker than what is sold
            "KS 2|KSL 8|KS 8/12-1,4|KS 6-1,3|Kalksandstein SFK 12/8|KS LM21|KS MG II|KS Bestand"
            "|Kalksandstein - existing|Stone - limestone",
            {"calcium_silicate"},
            1.2,
            16.0,
        ),
        ("HLZ|Hohlblockziegel|Backstein|Masonry - Brick|HLz 36,5|HLz Normalmörtel", {"clay"}, 1.2, 12.4),
        ("Porenbeton|Gasbeton|Ytong 30|cellenbeton|Aerated concrete", {"aac"}, 1.8, 5.1),
        (
            "Leichtbeton 102890359|Leichtbeton - Mauerwerk|Bimsstein|Hbl 2 DM",
            {"lightweight_concrete"},
            1.4,
            9.8,
        ),
        ("Masonry - Concrete Block|Concrete Masonry Units|Betonstein|Betonblöcke", {"concrete"}, 1.4, 9.8),
        (
            "Mauerwerk|Massiv|Masonry|dragend metselwerk|KS/Ziegel|KS XL 20-2,0 oder HLz 12-1,2"
            "|Mauerwerk - mit Dämmeigenschaften|Mauerwerk - ohne Dämmeigenschaften",
            {"clay", "aac", "calcium_silicate"},
            1.2,
            16.0,
        ),
        (
            "Poroton T9|Planziegel|Ziegel, mit Perlit gefüllt Poroton|Mein Ziegelhaus MZ 10",
            {"clay"},
            1.2,
            10.2,
        ),
    ],
)
def test_a_name_without_a_sure_class_is_a_bracketed_family(names, units, weakest, strongest):
    for name in names.split("|"):
        assert strengths(name) == (weakest, strongest, "mapping"), name
        assert {p.unit for p in MATERIALS.resolve(Layer(name)).masonry} == units, name


@pytest.mark.parametrize(
    ("name", "weakest", "strongest", "weight"),
    [
        ("KS XL 20-2,0", 12.9, 12.9, (20, 20)),
        ("Silka XL Plus 20-2,0", 12.9, 12.9, (20, 20)),
        ("PP2-0,35", 1.8, 1.8, (4.5, 4.5)),
        ("Porenbeton PPW 4-0,50", 2.6, 2.6, (6, 6)),
        ("PP4-0,55", 3.0, 3.0, (6.5, 6.5)),
        ("HLz 12-1,2 NM IIa", 5.0, 5.0, (14, 14)),
        ("HLz 12-1,2 MG II", 3.9, 3.9, (14, 14)),
        ("Mz 20-1,8 MG III a", 10.1, 10.1, (18, 18)),
        ("HLzW 20-0,8 M10", 4.5, 4.5, (10, 10)),
        ("HLz 12-0,8 LM 36", 3.3, 3.3, (9, 9)),
        ("KS 20-2,0 Dünnbettmörtel", 10.5, 10.5, (20, 20)),
        ("KS L-R P 12-1,4-8DF", 5.6, 5.6, (15, 15)),
        ("KS 12-1,4 NM IIa", 5.0, 5.0, (16, 16)),  # too light to be solid, which would give 6.0
        ("HLz 12-1,2", 2.8, 6.3, (13, 14)),
        ("HLz 12-1,2 NM", 3.9, 6.3, (14, 14)),
        ("KS SFK 20 RDK 2,0", 2.8, 10.5, (20, 20)),
        ("Kalksandstein 20-2,0", 2.8, 12.9, (20, 20)),
        ("Planziegel 12-0,9", 1.2, 5.8, (10, 10)),
        ("HLz 12-0,9 Dryfix", 1.2, 5.8, (10, 10)),
        ("KS XL 20-2,0 E", 10.5, 10.5, (20, 20)),
        ("HLz 8-0,8 DM", 1.2, 4.4, (9, 9)),
    ],
)
def test_a_class_in_the_name_gives_the_tables_values(name, weakest, strongest, weight):
    material = MATERIALS.resolve(Layer(name))
    assert strengths(name) == (weakest, strongest, "model")
    assert (material.weight, material.weight_source) == (Weight(*weight), "model")


def test_a_bare_number_is_a_class_only_where_it_cannot_be_the_thickness():
    assert strengths("KS XL 20", thickness=0.115) == (12.9, 12.9, "model")
    assert strengths("KS XL 20", thickness=0.2) == (5.0, 16.0, "mapping")
    assert strengths("KS XL 20", thickness=0.175) == (5.0, 16.0, "mapping")  # 20 cm with its plaster
    assert strengths("MZ 10", thickness=0.365) == (1.2, 12.4, "mapping")  # a filled unit, λ = 0.10 W/mK
    assert strengths("PP4") == (2.6, 3.0, "model")


def test_concrete_classes_come_from_the_name_before_the_hints():
    assert strengths("beton_C20/25", "C30/37") == (20, 20, "model")
    assert strengths("beton", "Floor:CL_23_beton_200mm_(C20/25)") == (20, 20, "model")
    assert strengths("Beton", "Wand C20/25", "Typ C30/37") == (20, 30, "model")
    assert strengths("Stahlbeton B25") == (20, 20, "model")
    assert strengths("Beton C8/10") == (8, 8, "model")
    for name in ("Beton", "Beton C25/35", "Beton B 25 cm", "Stahlbeton 2530"):
        assert strengths(name, "Stütze B25") == (12, 50, "mapping")


def test_hints_supply_a_masonry_class_of_the_same_family_only():
    assert strengths("Kalksandstein", "IW KS XL 20-2,0") == (12.9, 12.9, "model")
    assert strengths("Porenbeton", "IW KS XL 20-2,0") == (1.8, 5.1, "mapping")
    assert strengths("Kalksandstein", "KS XL 20-2,0", "KS L-P 12-1,4") == (5.0, 16.0, "mapping")


@pytest.mark.parametrize(
    ("name", "hint", "kind"),
    [
        ("", "Basiswand:STB 250", "concrete"),
        ("Solid", "Pfette", "timber"),
        ("Leer", "Fußpfette2", "timber"),
        ("Default Wall", "KS 24", "masonry"),
        ("Leer", "First floor", "unknown"),
        ("", "Basiswand:WD hart 100", "insulation"),
        ("", "Roof with insulation", "unknown"),
        ("", "Geschossdecke:Decke 200 Estrich 60", "unknown"),
        ("Außenwand gedämmt", "", "unknown"),
        ("", "KS 24 + Klinker", "unknown"),
        ("", "KS 17.5 WDVS 16", "unknown"),
        ("Dämmung", "KS XL 20-2,0", "insulation"),
        ("Brandname 032", "KS XL 20-2,0", "unknown"),
        ("Massiv", "Decke über EG", "unknown"),
        ("Masonry - Brick", "Exterior - Brick on Block", "facing"),
        ("Stone - brick", "Cavity wall masonry-limestone", "facing"),
        ("Stone - brick", "Cavity wall", "masonry"),
    ],
)
def test_hints_decide_the_kind_only_where_the_name_leaves_it_open(name, hint, kind):
    assert MATERIALS.resolve(Layer(name), [hint]).kind == kind


def test_a_layers_role_keeps_unnamed_insulation_from_becoming_masonry():
    assert MATERIALS.resolve(Layer("", role="Insulation"), ["KS 24"]).kind == "insulation"


def test_the_way_a_concrete_is_built_is_read_from_all_names():
    def traits(name, *hints):
        material = MATERIALS.resolve(Layer(name), hints)
        return {key for key in ("reinforced", "precast", "double_wall", "one_way") if getattr(material, key)}

    assert traits("Beton") == traits("Beton unbewehrt") == traits("Unreinforced concrete") == set()
    assert traits("Beton", "STB Elementwand 24") == {"reinforced", "double_wall"}
    assert traits("prefabbeton", "CL_23_systeemvloer_200mm") == {"reinforced", "precast", "one_way"}
    assert MATERIALS.resolve(Layer("Stahlbeton")).weight == Weight(25, 25)


def test_a_masonry_strength_property_can_only_lower_the_bracket():
    assert strengths("Kalksandstein", strength=20) == (5.0, 16.0, "mapping")
    assert strengths("Kalksandstein", strength=6) == (1.2, 7.0, "mapping")
    assert strengths("KS XL 20-2,0", strength=25) == (12.9, 12.9, "model")
    assert strengths("KS XL 20-2,0", strength=9) == (9, 9, "model")


def test_a_concrete_strength_property_gives_the_class_below_and_says_so():
    assert strengths("Beton", strength=24.1) == (20, 20, "model")
    assert strengths("Beton C16/20", strength=35) == (16, 16, "model")
    (assumption,) = MATERIALS.resolve(Layer("Beton", strength=25)).assumptions
    assert "25.0 N/mm² is f_ck" in str(assumption.text)


@pytest.mark.parametrize(
    ("layer", "weight", "source"),
    [
        (Layer("Ziegel", density=800), (8, 10), "model"),
        (Layer("PP 2-0,35", density=800), (4.5, 4.5), "model"),
        (Layer("Porenbeton", density=2400), (4.5, 24), "mapping"),
        (Layer("Stahlbeton", density=2300), (23, 25), "model"),
        (Layer("Stahlbeton", density=100), (25, 25), "mapping"),
        (Layer("Metal stud", 0.1, density=7850), (0.1, 1.5), "mapping"),
        (Layer("Stahl", 0.01), (78.5, 78.5), "mapping"),
        (Layer("Stahl", 0.2), (0.3, 5), "mapping"),
    ],
)
def test_a_density_counts_where_it_suits_the_name(layer, weight, source):
    material = MATERIALS.resolve(layer)
    assert (material.weight, material.weight_source) == (Weight(*weight), source)


PIECES = st.sampled_from(
    ["KS", "HLz", "PP", "XL", "L", "Beton", "Plan", "DM", "M5", "12", "2", "20", "-", "1,4", "fk"]
)


@given(st.lists(PIECES | st.text(max_size=4), max_size=7).map(" ".join))
def test_any_name_gives_an_ordered_material_with_printable_assumptions(name):
    material = MATERIALS.resolve(Layer(name), [name])
    f_k = [product.f_k for product in material.masonry]
    assert f_k == sorted(f_k)
    assert bool(f_k) == (material.kind == "masonry")
    assert material.weight.light <= material.weight.heavy
    assert all(assumption.text.render("de") for assumption in material.assumptions)


NAMES = ["", "Solid", "Kalksandstein", "KS 20-2,0", "Mauerwerk", "Beton", "Massiv", "Brick", "Dämmung", "Xy"]
HINTS = ["", "Wand-007", "KS XL 20-2,0", "KS 12-1,8 DM", "C30/37", "Elementwand", "Decke", "Brick on block"]


@given(st.sampled_from(NAMES), st.lists(st.sampled_from(HINTS), max_size=2))
def test_the_hints_that_are_skipped_change_nothing(name, hints):
    recogniser, layer = Recogniser(load_catalogue()), Layer(name, 0.24)
    skipping = recogniser.material(layer, recogniser.telling(name, hints))
    assert repr(skipping) == repr(recogniser.material(layer, hints))
    assert "Wand-007" not in recogniser.telling("Kalksandstein", hints) + recogniser.telling("Beton", hints)
