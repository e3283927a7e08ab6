"""The assumptions of the load model, in words."""

from __future__ import annotations

from functools import cache

from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_USES = {
    "floor": Text("floors", "Decken"),
    "roof": Text("roofs", "Dächern"),
    "balcony": Text("balconies and terraces", "Balkonen und Terrassen"),
    "stair": Text("stairs", "Treppen"),
}

ONE_WAY = Assumption(
    "loads.one_way",
    Text(
        "Timber and plank floors span one way, along their planks or across the shorter side of each room.",
        "Holz- und Dielendecken spannen einachsig, längs der Dielen oder über die kürzere Raumseite.",
    ),
    "slabs.span_direction",
)


@cache
def finishes(use: str, weight: float) -> Assumption:
    text = Text("Finishes on {use} weigh {weight:g} kN/m².", "Ausbaulast auf {use}: {weight:g} kN/m².")
    return Assumption(
        f"loads.{use}.finishes.{weight:g}", text(use=_USES[use], weight=weight), f"loads.{use}.finishes"
    )


@cache
def imposed(use: str, category: str, load: float) -> Assumption:
    text = Text(
        "The imposed load on {use} is {load:g} kN/m² (category {category}{why}).",
        "Nutzlast auf {use}: {load:g} kN/m² (Kategorie {category}{why}).",
    )
    why = Text(", by the rooms' names where they tell", ", nach den Raumnamen, soweit erkennbar")
    return Assumption(
        f"loads.{use}.imposed.{category}",
        text(use=_USES[use], load=load, category=category, why=why if use == "floor" else ""),
        f"loads.{use}.imposed",
    )


@cache
def partitions(load: float) -> Assumption:
    text = Text(
        "Light partitions count as an allowance of {load:g} kN/m².",
        "Trennwandzuschlag für leichte Trennwände: {load:g} kN/m².",
    )
    return Assumption(f"loads.partitions.{load:g}", text(load=load), "loads.floor.partitions")


@cache
def snow(zone: str, load: float) -> Assumption:
    text = Text(
        "Snow on the ground is {load:.2f} kN/m² (zone {zone}, lowland unless an altitude is given).",
        "Schneelast auf dem Boden: {load:.2f} kN/m² (Zone {zone}, Flachland, sofern keine Höhe angegeben "
        "ist).",
    )
    return Assumption("loads.snow", text(zone=zone, load=load), "site.snow_zone")


@cache
def wind(zone: int, load: float) -> Assumption:
    text = Text(
        "Wind on exterior walls is {load:.2f} kN/m² (zone {zone}), and half more at corners.",
        "Windlast auf Außenwände: {load:.2f} kN/m² (Zone {zone}), an Ecken die Hälfte mehr.",
    )
    return Assumption("loads.wind", text(zone=zone, load=load), "site.wind_zone")
