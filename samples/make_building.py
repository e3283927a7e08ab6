"""Makes `building/sample.ifc`: a block of flats with a basement and three storeys.

Run `python -m samples.make_building` from the top of the checkout.
"""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from samples.builder import Builder, Material

PATH = Path(__file__).parent / "building" / "sample.ifc"
WIDTH, DEPTH, AXIS_Y = 16.0, 11.0, 5.4
AXES_X = (5.2, 10.8)
SLAB = 0.2
FLOOR = [("Zementestrich", 0.06), ("Trittschalldämmung", 0.04), ("Stahlbeton C25/30", SLAB)]
DOUBLE_WALL = [("Fertigteil C30/37", 0.06), ("Ortbeton C25/30", 0.18), ("Fertigteil C30/37", 0.06)]
STAIRWELL = [(7.0, 7.4), (9.0, 7.4), (9.0, 10.2), (7.0, 10.2)]

Hole = tuple[float, float, float, float]  # start, width, sill, height
Point = tuple[float, float]


def window(start: float, width: float = 1.5) -> Hole:
    return start, width, 0.9, 1.35


def door(start: float, width: float = 1.0) -> Hole:
    return start, width, 0.0, 2.2


def box(x0: float, y0: float, x1: float, y1: float) -> list[Point]:
    return [(x0, y0), (x1, y0), (x1, y1), (x0, y1)]


class Storey:
    def __init__(self, model: Builder, name: str, short: str, z: float, height: float) -> None:
        self.model, self.short, self.z, self.height = model, short, z, height
        model.storey(name, z)

    def wall(
        self,
        name: str,
        start: Point,
        end: Point,
        thickness: float,
        material: Material,
        holes: Sequence[Hole] = (),
        bearing: bool = True,
    ) -> None:
        wall = self.model.wall(
            start,
            end,
            self.z,
            self.height,
            thickness,
            material,
            name=f"{self.short} {name}",
            load_bearing=bearing,
            external=name.startswith("Außenwand"),
        )
        for hole in holes:
            self.model.opening(wall, *hole)

    def outer_walls(
        self, thickness: float, materials: Sequence[Material], holes: Sequence[Sequence[Hole]]
    ) -> None:
        """South, east, north and west. The long walls run through at the corners."""
        half = thickness / 2
        lines = [
            ("Süd", (-half, 0.0), (WIDTH + half, 0.0)),
            ("Ost", (WIDTH, half), (WIDTH, DEPTH - half)),
            ("Nord", (WIDTH + half, DEPTH), (-half, DEPTH)),
            ("West", (0.0, DEPTH - half), (0.0, half)),
        ]
        for (side, start, end), material, own in zip(lines, materials, holes, strict=True):
            self.wall(f"Außenwand {side}", start, end, thickness, material, own)

    def inner_walls(
        self, outer: float, thickness: float, spine: Material, cross: Material, holes: Sequence[Hole]
    ) -> None:
        edge, half = outer / 2, thickness / 2
        self.wall("Mittelwand", (edge, AXIS_Y), (WIDTH - edge, AXIS_Y), thickness, spine, holes)
        for side, x in zip(("West", "Ost"), AXES_X, strict=True):
            self.wall(
                f"Querwand Süd{side.lower()}", (x, edge), (x, AXIS_Y - half), thickness, cross, [door(3.2)]
            )
            self.wall(
                f"Treppenhauswand {side}",
                (x, AXIS_Y + half),
                (x, DEPTH - edge),
                thickness,
                spine,
                [door(0.7)],
            )

    def ceiling(self, material: Material, thickness: float, roof: bool = False) -> None:
        outline = box(-0.1, -0.1, WIDTH + 0.1, DEPTH + 0.1)
        z = self.z + self.height
        if roof:
            self.model.slab(outline, z, thickness, material, name="Dachdecke", predefined_type="ROOF")
        else:
            self.model.slab(outline, z, thickness, material, [STAIRWELL], name=f"Decke über {self.short}")


def basement(model: Builder) -> None:
    storey = Storey(model, "Kellergeschoss", "KG", -2.7, 2.5)
    base = box(-0.4, -0.4, WIDTH + 0.4, DEPTH + 0.4)
    model.slab(base, -3.0, 0.3, "Stahlbeton C25/30", name="Bodenplatte", predefined_type="BASESLAB")
    materials: list[Material] = ["Stahlbeton C25/30", "KS XL 20-2,0", DOUBLE_WALL, "Stahlbeton C25/30"]
    lights = [(start, 0.8, 1.7, 0.5) for start in (2.2, 13.2)]
    storey.outer_walls(0.3, materials, [lights, [], lights, []])
    storey.inner_walls(0.3, 0.24, "Beton C20/25 unbewehrt", "KS P 12-1,8", [door(2.0), door(7.3), door(13.0)])
    storey.ceiling(FLOOR, SLAB + 0.1)
    for outline in (box(0.15, 0.15, 15.85, 5.28), box(0.15, 5.52, 15.85, 10.85)):
        model.space(outline, storey.z, storey.height, "Keller")


def flats(model: Builder, name: str, short: str, level: int) -> None:
    storey = Storey(model, name, short, level * 2.85, 2.65)
    ground_floor, top_floor = level == 0, level == 2
    # The ground floor opens to the garden, and its slim piers and the spine wall are too weak.
    garden = [door(1.0, 3.0), door(4.6, 2.9), door(8.9, 2.9), door(12.4, 3.0)]
    south = garden if ground_floor else [window(1.4, 2.4), window(6.9, 2.4), window(12.4, 2.4)]
    north = [window(1.9), door(7.6, 1.2) if ground_floor else window(7.6, 1.2), window(12.9)]
    gable = [window(2.0), window(7.4)]
    outer = [("Kalkzementputz", 0.02), ("Porenbeton PP2-0,35", 0.365), ("Gipsputz", 0.02)]
    storey.outer_walls(0.405, [outer] * 4, [south, gable, north, gable])
    spine = "HLz 6-0,8 NM IIa" if ground_floor else "KS XL 20-2,0"
    storey.inner_walls(
        0.405, 0.175, spine, "Kalksandstein", [door(2.0), door(3.6), door(7.3), door(11.4), door(13.0)]
    )
    for side, x in (("West", 2.6), ("Ost", 13.4)):
        boards = [("Gipskarton", 0.025), ("Mineralwolle", 0.075), ("Gipskarton", 0.025)]
        storey.wall(f"Trennwand {side}", (x, 7.0), (x, DEPTH - 0.2025), 0.125, boards, bearing=False)
    storey.ceiling(
        "Stahlbeton C25/30" if top_floor else FLOOR, SLAB if top_floor else SLAB + 0.1, roof=top_floor
    )
    for x0, x1 in ((0.2, 5.1), (5.3, 10.7), (10.9, 15.8)):
        model.space(box(x0, 0.2, x1, 5.3), storey.z, storey.height, "Wohnen")
        model.space(box(x0, 5.5, x1, 10.8), storey.z, storey.height, "Flur" if x0 == 5.3 else "Schlafen")


def build() -> Builder:
    model = Builder(name="Wohnhaus am Lindenhof")
    basement(model)
    for level, names in enumerate(
        [("Erdgeschoss", "EG"), ("1. Obergeschoss", "1.OG"), ("2. Obergeschoss", "2.OG")]
    ):
        flats(model, *names, level)
    return model


if __name__ == "__main__":
    build().write(PATH)
