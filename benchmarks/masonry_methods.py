"""Compares the general masonry method with the simplified one, over a grid of walls where both apply.

    python -m benchmarks.masonry_methods

The ratio is the general method's utilisation over the simplified one's, each at its worst place: above 1,
the general method is the stricter. Only walls that pass the simplified method count.
"""

from __future__ import annotations

import itertools
import statistics
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ifccheck.checks.masonry import general
from ifccheck.checks.masonry.calc_file import MasonryFile
from ifccheck.checks.masonry.member import MasonryPier
from ifccheck.checks.masonry.pier import verify
from ifccheck.checks.masonry.traits import traits_of

PRODUCTS = ("PP 2-0.4", "HLz 12-1.2 M5", "KS P 12-1.8", "KS XL 20-2.0")
SECTIONS = ((115, 115), (175, 175), (240, 240), (365, 365), (300, 150), (365, 245))  # t and a in mm
SUPPORTS = ("end", "intermediate", "roof", "centred")
HEIGHTS = (2.5, 2.75)
SPANS = (3.0, 4.5, 6.0)
STOREYS_ABOVE = (1, 3, 5)
PLACES = ("masonry.top", "masonry.middle", "masonry.foot")


class Row(NamedTuple):
    ratio: float
    general: float
    group: str
    wall: str


def wall_file(product: str, t: int, a: int, support: str, h: float, span: float, above: int) -> MasonryFile:
    """A wall of a block of flats, with the loads that its slabs bring."""
    interior, depth = support == "intermediate", max(0.16, span / 28)
    width = span if interior else span / 2
    slab = {"span": f"{span} m", "slab_thickness": f"{100 * depth:.0f} cm", "bearing_depth": f"{a} mm"}
    if interior:
        slab["other_span"] = f"{0.8 * span:.1f} m"
    g = (above + 1) * width * (25 * depth + 2) + above * h * t / 1000 * 12
    return MasonryFile.model_validate(
        {
            "exterior": not interior,
            "thickness": f"{t} mm",
            "clear_height": f"{h} m",
            "product": product,
            "building_height": "18 m",
            "slab_imposed_load": "2.7 kN/m²",
            "g_k": f"{g:.1f} kN/m",
            "q_k": f"{(above + 1) * width * 2.7:.1f} kN/m",
            "wind": f"{0 if interior else 0.8} kN/m²",
            "top": {"support": support, **slab},
            "foot": {"support": "end" if support == "roof" else support, **slab},
        }
    )


def rows() -> Iterator[Row]:
    for product, (t, a), support, h, span in itertools.product(PRODUCTS, SECTIONS, SUPPORTS, HEIGHTS, SPANS):
        if support == "intermediate" and a < t:
            continue
        for above in (0,) if support == "roof" else STOREYS_ABOVE:
            case = wall_file(product, t, a, support, h, span, above).to_case()
            member, traits = MasonryPier.of(case, 0), traits_of(case.material.masonry[0])
            finding = verify(member, traits)
            if not (finding.by_strength_alone and finding.holds):
                continue
            simplified = max(check.severity for check in finding.checks if check.id in PLACES)
            checks = general.checks(member, traits).checks
            worst = max(
                (c for c in checks if c.id in PLACES or not c.passed), key=lambda check: check.severity
            )
            yield Row(
                worst.severity / simplified,
                worst.severity,
                f"{support}, {'full' if a == t else 'partial'} bearing",
                f"{product}, t {t}, a {a}, {support}, h {h}, span {span}, {above} storeys above: "
                f"{simplified:.2f} simplified, {worst.severity:.2f} general ({worst.id})",
            )


def main() -> None:
    found = sorted(rows())
    groups = defaultdict(list)
    for row in found:
        groups[row.group].append(row)
    print("| Support | Walls | Least | Median | Greatest | Fail only the general method |")
    print("|---|---|---|---|---|---|")
    for name, group in (*sorted(groups.items()), ("all", found)):
        ratios = [row.ratio for row in group]
        figures = f"{ratios[0]:.2f} | {statistics.median(ratios):.2f} | {ratios[-1]:.2f}"
        print(f"| {name} | {len(group)} | {figures} | {sum(row.general > 1 for row in group)} |")
    for title, extremes in (("most lenient", found[:5]), ("strictest", found[:-6:-1])):
        print(f"\nWhere the general method is {title}:")
        for row in extremes:
            print(f"  {row.ratio:5.2f}  {row.wall}")


if __name__ == "__main__":
    main()
