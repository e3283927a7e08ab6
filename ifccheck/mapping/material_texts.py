"""What is assumed about materials, in words."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.core.materials import Material, MaterialKind
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Designation, Text
from ifccheck.mapping.patterns import literal
from ifccheck.mapping.toml_file import toml_string

KINDS: dict[MaterialKind, Text] = {
    "masonry": Text("masonry", "Mauerwerk"),
    "concrete": Text("concrete", "Beton"),
    "timber": Text("timber", "Holz"),
    "steel": Text("metal", "Metall"),
    "facing": Text("facing masonry", "Verblendmauerwerk"),
    "insulation": Text("insulation", "Dämmung"),
    "screed": Text("screed", "Estrich"),
    "plaster": Text("plaster", "Putz"),
    "plasterboard": Text("drywall", "Trockenbau"),
    "glass": Text("glass", "Glas"),
    "finish": Text("finish", "Belag oder Bekleidung"),
    "air": Text("air", "Luft"),
    "soil": Text("soil", "Boden"),
    "unknown": Text("unknown", "unbekannt"),
}
FLAT_SLAB = Assumption(
    "slab.material.flat",
    Text(
        "A flat slab of unknown material is reinforced concrete.",
        "Eine ebene Decke aus unbekanntem Baustoff ist aus Stahlbeton.",
    ),
    "slabs.material",
)
PITCHED_SLAB = Assumption(
    "slab.material.pitched",
    Text(
        "A pitched slab of unknown material is a timber roof.",
        "Eine geneigte Platte aus unbekanntem Baustoff ist ein Holzdach.",
    ),
    "slabs.material",
)
_NOTABLE_SPREAD = 2.0  # kN/m³
_RANGE_ID = "material.range."


def read_as(name: str, what: Text | MaterialKind) -> Assumption:
    text = Text("{name} is read as {what}.", "{name} wird als {what} gelesen.")
    return _about(name, "material.kind.", "kind", text(what=what if isinstance(what, Text) else KINDS[what]))


def read_from_element(name: str, what: Text | MaterialKind) -> Assumption:
    text = Text(
        "{name} is {what} where the name of the element or its type says so.",
        "{name} gilt als {what}, wo der Name des Bauteils oder seines Typs das besagt.",
    )
    return _about(name, "material.hint.", "kind", text(what=what if isinstance(what, Text) else KINDS[what]))


def strength_as_f_ck(name: str, strength: float, concrete: str) -> Assumption:
    text = Text(
        "{name}: the model's compressive strength of {strength:.1f} N/mm² is f_ck, which gives {concrete}.",
        "{name}: Die Druckfestigkeit von {strength:.1f} N/mm² im Modell gilt als f_ck, also {concrete}.",
    )
    return _about(name, "material.f_ck.", "concrete", text(strength=float(strength), concrete=concrete))


def with_ranges(material: Material, as_sold: bool = False) -> tuple[Assumption, ...]:
    """The material's assumptions, with those about its brackets brought up to date."""
    found = [old for old in material.assumptions if not old.id.startswith(_RANGE_ID)]
    masonry, concrete, weight = material.masonry, material.concrete, material.weight
    if len(masonry) > 1:
        text = Text(
            "{name}: f_k is not known, and is taken to lie between {low} and {high} N/mm².",
            "{name}: f_k ist nicht bekannt und wird zwischen {low} und {high} N/mm² angenommen.",
        )(low=masonry[0].f_k, high=masonry[-1].f_k)
        found.append(_about(material.name, _RANGE_ID, "product", text))
    if as_sold:
        text = Text(
            "{name} is new masonry, no weaker than what is sold today: {product}.",
            "{name} ist neues Mauerwerk und nicht schwächer als heute lieferbar: {product}.",
        )(product=Designation(masonry[0].name))
        found.append(replace(_about(material.name, _RANGE_ID, "existing", text), key="site.existing"))
    if len(concrete) > 1:
        text = Text(
            "{name}: the class is not known, and is taken to lie between {low} and {high}.",
            "{name}: Die Betonklasse ist nicht bekannt und wird zwischen {low} und {high} angenommen.",
        )(low=concrete[0].name, high=concrete[-1].name)
        found.append(_about(material.name, _RANGE_ID, "concrete", text))
    if weight.heavy - weight.light > _NOTABLE_SPREAD:
        text = Text(
            "{name} weighs {high} kN/m³ where load harms, and {low} kN/m³ where it helps.",
            "{name} wiegt {high} kN/m³, wo Last ungünstig wirkt, und {low} kN/m³, wo sie günstig wirkt.",
        )(low=float(weight.light), high=float(weight.heavy))
        found.append(_about(material.name, _RANGE_ID, "unit_weight", text))
    return tuple(found)


def _about(name: str, prefix: str, key: str, text: Text) -> Assumption:
    shown = f'"{name}"' if name.strip() else Text("The unnamed material", "Der unbenannte Baustoff")
    # One name can be read differently in different elements, and equal ids must have equal texts.
    identity = ".".join([key, name, *map(str, text.args.values())])
    return Assumption(prefix + identity, text(name=shown), f"materials.{toml_string(literal(name))}.{key}")
