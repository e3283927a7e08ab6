"""Writes the commented project file of `ifccheck init`.

Table headers are live and every key is commented out, so the file changes nothing until a line is used,
and any line can be used alone. Explanations start with `##`.
"""

from __future__ import annotations

import textwrap
from collections.abc import Iterable, Iterator, Sequence

from ifccheck.core import units
from ifccheck.core.materials import Material
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Lang, Text, joined
from ifccheck.mapping.material_texts import KINDS
from ifccheck.mapping.patterns import literal
from ifccheck.mapping.project import FORMAT
from ifccheck.mapping.toml_file import toml_string

# A line of the file, an explanation, or a key with its example value and a remark.
_Line = str | Text | tuple[str, str | int, Text | None]

_INTRO = Text(
    "ifccheck project file for {model}. As it stands it changes nothing. To state a value, remove the # "
    "before it and replace the example. Quantities need their unit, with a decimal point or comma.",
    "ifccheck-Projektdatei für {model}. Unverändert bewirkt sie nichts. Um einen Wert anzugeben, das # davor "
    "entfernen und das Beispiel ersetzen. Größen brauchen ihre Einheit; Dezimalkomma oder -punkt.",
)
_ASSUMED = Text("Assumed for this model:", "Für dieses Modell angenommen:")
_STOREY = Text("At {level:+.2f} m. {loads}", "Auf {level:+.2f} m. {loads}")
_USED = Text("Walls: {n}.", "Wände: {n}.")
_READ = Text("Read as {kind}{strength}, {weight} kN/m³.", "Gelesen als {kind}{strength}, {weight} kN/m³.")
_RANGE = Text("{low} to {high}", "{low} bis {high}")
_FROM_DATUM = Text("from the building's ±0.00", "bezogen auf ±0,00 des Gebäudes")
_FINISHES: _Line = ("finishes", "1.5 kN/m²", Text("beyond the slab's own weight", "Ausbaulast"))
_IMPOSED: _Line = ("imposed", "1.5 kN/m²", Text("without partitions", "Nutzlast ohne Trennwandzuschlag"))
_CATEGORY: _Line = ("category", "A2", Text("A2 dwellings, B1 offices, …", "A2 Wohnen, B1 Büro, …"))
_GENERAL: tuple[_Line, ...] = (
    "",
    "[title_block]",
    ("project", "…", Text("for the printed calculation", "für die gedruckte Berechnung")),
    ("number", "…", None),
    ("client", "…", None),
    ("author", "…", None),
    "",
    "[codes]",
    ("masonry", "NA:2019", Text('or "NA:2012"', 'oder "NA:2012"')),
    ("concrete", "EC2", Text('or "DIN 1045-1"', 'oder "DIN 1045-1"')),
    ("combination", "1.35G+1.5Q", Text('or "1.4(G+Q)"', 'oder "1.4(G+Q)"')),
    "",
    "[site]",
    ("ground_level", "-0.15 m", _FROM_DATUM),
    ("groundwater_level", "-5 m", _FROM_DATUM),
    ("snow_zone", "2", Text("1, 1a, 2, 2a, 3")),
    ("altitude", "300 m", Text("above sea level", "über dem Meeresspiegel")),
    ("wind_zone", "2", Text("1, 2, 3, 4")),
    ("terrain", "inland", Text('or "coast", "islands"', 'oder "coast" (Küste), "islands" (Nordseeinseln)')),
    ("existing", True, Text("the building stands already", "Bestand: auch ältere, schwächere Steine")),
    "",
    "[soil]",
    ("unit_weight", "20 kN/m³", Text("of the fill", "Wichte der Anschüttung")),
    ("friction_angle", "30°", None),
    ("surcharge", "5 kN/m²", Text("on the ground", "Nutzlast auf dem Gelände")),
    "",
    "[bracing]",
    ("diaphragms", True, Text("all floors and roofs act as such", "alle Decken und Dächer sind Scheiben")),
    ("required", True, Text("an open verdict gives exit code 3", "offener Nachweis gibt Rückgabewert 3")),
    ("waived", True, Text("you judge the building to be braced", "Aussteifung ohne Rechnung beurteilt")),
    "",
    Text(
        'Where the model lacks a slab, add [absent.ceilings."STOREY"] with slab = "concrete", "timber" or '
        '"none".',
        'Fehlt im Modell eine Decke: [absent.ceilings."GESCHOSS"] mit slab = "concrete" (Beton), "timber" '
        '(Holz) oder "none" (keine) ergänzen.',
    ),
    "[absent]",
    ("storeys_above", 0, Text("storeys that the model lacks", "weitere Geschosse, die im Modell fehlen")),
    "",
    "[loads]",
    ("slab_reactions", "tributary", Text("no plate analysis", "nur Einzugsflächen, keine Plattenberechnung")),
    "",
    "[loads.floor]",
    _FINISHES,
    _CATEGORY,
    _IMPOSED,
    ("partitions", "1.2 kN/m²", Text("allowance for light partitions", "Trennwandzuschlag")),
    "",
    "[loads.roof]",
    _FINISHES,
    ("snow", "0.68 kN/m²", Text("instead of snow_zone and altitude", "statt snow_zone und altitude")),
)
_WALLS: tuple[_Line, ...] = (
    "",
    Text(
        "Single walls: copy this block for each group. select takes a GlobalId, or a filter such as "
        '\'IfcWall, location="EG"\'; "IfcWall" is every wall. Later blocks win. [[slabs]] works alike.',
        "Einzelne Wände: diesen Block je Gruppe kopieren. select ist eine GlobalId oder ein Filter wie "
        '\'IfcWall, location="EG"\'; "IfcWall" wählt alle Wände. Spätere Blöcke gelten. Ebenso [[slabs]].',
    ),
    "[[walls]]",
    'select = "IfcWall"',
    ("bearing", True, Text("carries slabs or walls", "tragend")),
    ("ring_beam", True, Text("a designed one holds the top", "ein bemessener Ringbalken hält den Kopf")),
    ("centring_strip", True, Text("centres the slab's load", "Zentrierleiste")),
    ("position", "Pos. 1", Text("groups these walls", "fasst diese Wände zu einer Position zusammen")),
    ("extra_g_k", "5 kN/m", Text("added at the top", "zusätzlich am Wandkopf")),
)
_MORE = Text(
    "More tables: [[elements]] says what a proxy is or weighs, [phases] how demolition is marked, "
    "[[buildings]] the ground at each of several buildings, [formwork] the pour, and [properties] which of "
    "your own properties to read. docs/keys/project.md lists every key.",
    "Weitere Tabellen: [[elements]] sagt, was ein Proxy ist oder wiegt, [phases], wie Abbruch gekennzeichnet "
    "ist, [[buildings]] nennt das Gelände je Gebäude, [formwork] das Betonieren und [properties] eigene "
    "Eigenschaften im Modell. Alle Schlüssel stehen in docs/keys/project.md.",
)


def starter_project(
    model_name: str,
    materials: Sequence[tuple[Material, int]],
    storeys: Sequence[tuple[str, float, Text]],
    assumptions: Sequence[Assumption],
    lang: Lang,
) -> str:
    """`materials` come with their number of walls, `storeys` with their level and the loads assumed."""
    lines: list[_Line] = [_INTRO(model=model_name), "", f"format = {FORMAT}"]
    # Those about a material stand beside it.
    if general := {a.id: a for a in assumptions if not a.key.startswith("materials.")}:
        lines += ["", _ASSUMED]
        lines += [joined(["-", a.text, *([f"({a.key})"] if a.key else [])]) for a in general.values()]
    lines += _GENERAL
    for pattern, (level, loads) in {_pattern(name): (level, loads) for name, level, loads in storeys}.items():
        lines += ["", _STOREY(level=float(level), loads=loads), f"[loads.storeys.{pattern}]"]
        lines += [_FINISHES, _CATEGORY, _IMPOSED]
    # One name may have been read in several ways, but can have only one table.
    by_pattern: dict[str, list[tuple[Material, int]]] = {}
    for material, walls in sorted(
        materials, key=lambda used: (not _may_bear(used[0]), -used[1], used[0].name)
    ):
        by_pattern.setdefault(_pattern(material.name), []).append((material, walls))
    for pattern, readings in by_pattern.items():
        lines += ["", *(joined([_USED(n=walls), _described(material)]) for material, walls in readings)]
        lines += [f"[materials.{pattern}]", *_material_keys(readings[0][0])]
    if any(walls for _, walls in materials):
        lines += _WALLS
    return "\n".join(_rendered([*lines, "", _MORE], lang)) + "\n"


def _pattern(name: str) -> str:
    return toml_string(literal(name))


def _may_bear(material: Material) -> bool:
    return material.kind in ("masonry", "concrete", "unknown")


def _between(low: object, high: object) -> Text:
    return Text("{low}", low=low) if low == high else _RANGE(low=low, high=high)


def _described(material: Material) -> Text:
    strength: Text | str = ""
    if products := material.masonry:
        strength = Text(", f_k {f_k} N/mm²", f_k=_between(products[0].f_k, products[-1].f_k))
    elif classes := material.concrete:
        strength = joined(["", _between(classes[0].name, classes[-1].name)])
    weight = _between(float(material.weight.light), float(material.weight.heavy))
    return _READ(kind=KINDS[material.kind], strength=strength, weight=weight)


def _material_keys(material: Material) -> Iterator[_Line]:
    if products := material.masonry:
        example = products[len(products) // 2].name or "HLz 12-1.2 M5"
        yield "product", example, Text('or f_k = "… N/mm²"', 'oder f_k = "… N/mm²"')
    elif classes := material.concrete:
        known = len(classes) == 1 and classes[0].name.startswith("C")
        yield "concrete", classes[0].name if known else "C25/30", None
    else:
        yield "kind", material.kind, Text('or "masonry", "concrete", …', 'oder "masonry", "concrete", …')
    if material.kind != "air":
        yield "unit_weight", units.written(max(material.weight.heavy, 0.1), "kN/m³"), None


def _rendered(lines: Iterable[_Line], lang: Lang) -> Iterator[str]:
    for line in lines:
        if isinstance(line, str):
            yield line
        elif isinstance(line, Text):
            # Names from the model may hold line breaks, which would end the comment.
            text = "".join(c if c.isprintable() else " " for c in line.render(lang))
            yield from textwrap.wrap(text, 110, initial_indent="## ", subsequent_indent="## ")
        else:
            key, example, remark = line
            value = toml_string(example) if isinstance(example, str) else str(example).lower()
            setting = f"# {key} = {value}"
            yield f"{setting:<36} # {remark.render(lang)}" if remark else setting
