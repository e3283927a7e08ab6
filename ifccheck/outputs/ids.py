"""An Information Delivery Specification: the data that spares the check its assumptions."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from ifccheck.core.files import atomic
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__
from ifccheck.outputs.elements import XmlElement, add, serialised

_IDS = "http://standards.buildingsmart.org/IDS"
_XS = "http://www.w3.org/2001/XMLSchema"
_XSI = "http://www.w3.org/2001/XMLSchema-instance"
_SCHEMAS = "IFC2X3 IFC4 IFC4X3_ADD2"
# IDS does not take subtypes along.
_WALLS = "IFCWALL(STANDARDCASE|ELEMENTEDCASE)?"
_SLABS = "IFCSLAB(STANDARDCASE|ELEMENTEDCASE)?"
_FRAME = "IFC(BEAM|COLUMN)(STANDARDCASE)?"
# A masonry unit with strength and density class, a strength in words, or a class of concrete.
_CLASS = (
    r".*([A-Za-z][ _\-]?[0-9]{1,2} ?[/\-] ?[0-2][,.][0-9]|(SFK|Festigkeitsklasse) ?[0-9]|PPW? ?[2468]"
    r"|[0-9] (NM|DM|LM|M ?[0-9])|C ?[0-9]{1,3} ?/ ?[0-9]{2}).*"
)
_SOLID = ".*([Mm]auerwerk|[Kk]alksand|KS|H[Ll]z|Ziegel|[Bb]eton|[Cc]oncrete|[Mm]asonry|kalkzand|PP ?[2468]).*"


class Matching(NamedTuple):
    pattern: str


class Facet(NamedTuple):
    tag: str
    parts: dict[str, str | Matching]
    instructions: Text | None = None
    data_type: str = ""
    optional: bool = False


class Specification(NamedTuple):
    identifier: str
    name: Text
    why: Text
    applies: Sequence[Facet]
    requires: Sequence[Facet]
    must_occur: bool = False


def _entity(pattern: str) -> Facet:
    return Facet("entity", {"name": Matching(pattern)})


def _flag(name: str, instructions: Text, pset: str = "Pset_WallCommon", optional: bool = False) -> Facet:
    return Facet("property", {"propertySet": pset, "baseName": name}, instructions, "IFCBOOLEAN", optional)


def _named(attribute: str, instructions: Text) -> Facet:
    return Facet("attribute", {"name": attribute}, instructions)


_BEARING = Facet(
    "property",
    {"propertySet": "Pset_WallCommon", "baseName": "LoadBearing", "value": "true"},
    None,
    "IFCBOOLEAN",
)
_MATERIAL = Facet(
    "material",
    {},
    Text(
        "Assign a material whose name says what it is. Give layered elements all their layers, with "
        "thicknesses.",
        "Einen Baustoff mit sprechendem Namen zuweisen. Bei mehrschichtigen Bauteilen alle Schichten "
        "mit Dicke angeben.",
    ),
)
_SPECIFICATIONS = (
    Specification(
        "wall-material",
        Text("Walls have a name and a material", "Wände haben Namen und Baustoff"),
        Text(
            "A wall of unknown material is at best conditional, and its weight is a guess.",
            "Eine Wand aus unbekanntem Baustoff gilt bestenfalls mit Auflage; ihr Gewicht wird geschätzt.",
        ),
        [_entity(_WALLS)],
        [
            _named("Name", Text("The name appears in the report.", "Der Name erscheint im Bericht.")),
            _MATERIAL,
        ],
        must_occur=True,
    ),
    Specification(
        "wall-flags",
        Text(
            "Walls say whether they bear and are exterior",
            "Wände sind als tragend und außenliegend gekennzeichnet",
        ),
        Text(
            "Otherwise both are inferred from material and geometry.",
            "Sonst wird beides aus Baustoff und Geometrie abgeleitet.",
        ),
        [_entity(_WALLS)],
        [
            _flag(
                "LoadBearing",
                Text(
                    "True if it carries slabs or walls, else false.",
                    "Wahr, wenn sie Decken oder Wände trägt, sonst falsch.",
                ),
            ),
            _flag(
                "IsExternal",
                Text(
                    "True if wind or earth acts on it, else false.",
                    "Wahr, wenn Wind oder Erddruck auf sie wirkt, sonst falsch.",
                ),
            ),
        ],
    ),
    Specification(
        "wall-strength",
        Text(
            "Bearing masonry and concrete name their class",
            "Tragendes Mauerwerk und Beton nennen ihre Festigkeitsklasse",
        ),
        Text(
            "Without a class, the wall passes only if the weakest common product holds.",
            "Ohne Klasse ist der Nachweis nur erbracht, wenn das schwächste übliche Produkt genügt.",
        ),
        [_entity(_WALLS), _BEARING, Facet("material", {"value": Matching(_SOLID)})],
        [
            Facet(
                "material",
                {"value": Matching(_CLASS)},
                Text(
                    "Put the class in the material's name: KS XL 20-2,0; PP2-0,35; HLz 12-1,2 NM "
                    "IIa; C25/30.",
                    "Die Klasse in den Baustoffnamen schreiben: KS XL 20-2,0; PP2-0,35; HLz 12-1,2 "
                    "NM IIa; C25/30.",
                ),
            )
        ],
    ),
    Specification(
        "wall-input",
        Text(
            "Walls may state what the model does not show", "Wände dürfen angeben, was das Modell nicht zeigt"
        ),
        Text(
            "The set IfcCheck_Input, on a wall or its type, takes every wall key of the project file.",
            "Der Satz IfcCheck_Input an der Wand oder ihrem Typ nimmt jeden Wandschlüssel der "
            "Projektdatei auf.",
        ),
        [_entity(_WALLS)],
        [
            _flag(
                "RingBeam",
                Text(
                    "True if a designed ring beam holds the top.",
                    "Wahr, wenn ein bemessener Ringbalken den Wandkopf hält.",
                ),
                "IfcCheck_Input",
                True,
            ),
            _flag(
                "CentringStrip",
                Text(
                    "True if a strip centres the slab's load.",
                    "Wahr, wenn eine Zentrierleiste die Deckenlast zentriert.",
                ),
                "IfcCheck_Input",
                True,
            ),
            Facet(
                "property",
                {"propertySet": "IfcCheck_Input", "baseName": "fk_N_per_mm2"},
                Text("f_k of masonry that has it from an approval.", "f_k von Mauerwerk nach Zulassung."),
                "IFCREAL",
                optional=True,
            ),
        ],
    ),
    Specification(
        "slab-material",
        Text("Slabs have a material", "Decken haben einen Baustoff"),
        Text(
            "Otherwise a flat slab is taken as reinforced concrete, and a pitched one as a timber roof.",
            "Sonst gilt eine ebene Decke als Stahlbeton und eine geneigte als Holzdach.",
        ),
        [_entity(_SLABS)],
        [_MATERIAL],
    ),
    Specification(
        "frame-material",
        Text("Beams and columns have a material", "Unterzüge und Stützen haben einen Baustoff"),
        Text(
            "They carry load to the walls, and add their own weight.",
            "Sie leiten Lasten in die Wände und haben Eigengewicht.",
        ),
        [_entity(_FRAME)],
        [_MATERIAL],
    ),
    Specification(
        "solid-material",
        Text("Proxies and coverings have a material", "Proxys und Bekleidungen haben einen Baustoff"),
        Text(
            "Under a large solid of unknown weight, walls are at best conditional.",
            "Unter einem großen Körper unbekannten Gewichts gelten Wände bestenfalls mit Auflage.",
        ),
        [_entity("IFC(BUILDINGELEMENTPROXY|COVERING)")],
        [_MATERIAL],
    ),
    Specification(
        "storeys",
        Text("Storeys have a name", "Geschosse haben einen Namen"),
        Text("Results and loads are given by storey.", "Ergebnisse und Lasten werden je Geschoss angegeben."),
        [_entity("IFCBUILDINGSTOREY")],
        [_named("Name", Text("Use each name once.", "Jeden Namen nur einmal vergeben."))],
        must_occur=True,
    ),
    Specification(
        "space-use",
        Text("Rooms name their use", "Räume nennen ihre Nutzung"),
        Text("The use decides the imposed load.", "Die Nutzung bestimmt die Nutzlast."),
        [_entity("IFCSPACE")],
        [
            _named(
                "LongName",
                Text("For example Office, Living room, Archive.", "Zum Beispiel Büro, Wohnen, Archiv."),
            )
        ],
    ),
)
_TITLE = Text("Model data for checking walls with ifccheck", "Modelldaten für den Wandnachweis mit ifccheck")
_DESCRIPTION = Text(
    "The check runs without this data, but assumes less with it. IDS cannot test geometry: export walls, "
    "openings, slabs, roofs, beams, columns and the terrain as bodies, and let slabs reach as far over the "
    "walls as they bear. Mark what is to be demolished, or leave it out.",
    "Der Nachweis läuft auch ohne diese Daten, braucht mit ihnen aber weniger Annahmen. IDS prüft keine "
    "Geometrie: Wände, Öffnungen, Decken, Dächer, Unterzüge, Stützen und Gelände als Körper exportieren und "
    "Decken so weit auf die Wände führen, wie sie aufliegen. Abbruch kennzeichnen oder weglassen.",
)


def write_ids(path: Path, lang: Lang) -> None:
    root = etree.Element(f"{{{_IDS}}}ids", nsmap={None: _IDS, "xs": _XS, "xsi": _XSI})  # type: ignore[dict-item]
    root.set(f"{{{_XSI}}}schemaLocation", f"{_IDS} {_IDS}/1.0/ids.xsd")
    info = _add(root, "info")
    _add(info, "title", _TITLE.render(lang))
    _add(info, "version", __version__)
    _add(info, "description", _DESCRIPTION.render(lang))
    specifications = _add(root, "specifications")
    for each in _SPECIFICATIONS:
        element = _add(
            specifications,
            "specification",
            name=each.name.render(lang),
            ifcVersion=_SCHEMAS,
            identifier=each.identifier,
            description=each.why.render(lang),
        )
        applicability = _add(
            element, "applicability", minOccurs=str(int(each.must_occur)), maxOccurs="unbounded"
        )
        for parent, facets in ((applicability, each.applies), (_add(element, "requirements"), each.requires)):
            for facet in facets:
                _add_facet(parent, facet, lang)
    with atomic(path) as temporary:
        temporary.write_bytes(serialised(root))


def _add(parent: XmlElement, tag: str, text: str | None = None, /, **attributes: str) -> XmlElement:
    return add(parent, f"{{{_IDS}}}{tag}", text, **attributes)


def _add_facet(parent: XmlElement, facet: Facet, lang: Lang) -> None:
    element = _add(parent, facet.tag)
    if facet.data_type:
        element.set("dataType", facet.data_type)
    if facet.instructions:
        element.set("cardinality", "optional" if facet.optional else "required")
        element.set("instructions", facet.instructions.render(lang))
    for tag, value in facet.parts.items():
        if isinstance(value, Matching):
            restriction = add(_add(element, tag), f"{{{_XS}}}restriction", base="xs:string")
            add(restriction, f"{{{_XS}}}pattern", value=value.pattern)
        else:
            _add(_add(element, tag), "simpleValue", value)
