"""Finds the bearing layer of a wall or a slab, and weighs the rest."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from ifccheck.building import tolerances as tol
from ifccheck.building.members import NO_WEIGHT, BuildUp
from ifccheck.building.sizes import SIZES, nominal
from ifccheck.core.materials import Material, Weight
from ifccheck.core.rounding import steady
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

STRUCTURAL = ("masonry", "concrete")
FRAMED = ("timber", "steel")
MAY_BEAR = (*STRUCTURAL, *FRAMED, "unknown")
SELF_SUPPORTING = (*MAY_BEAR, "facing")
# m; generous for layers whose thickness the model does not give, so that the bearing one comes out thin.
_USUAL = {"air": 0.04, "insulation": 0.16, "facing": 0.115, "masonry": 0.115}
_USUAL_OTHER = 0.03
_THINNEST_OTHER = 0.12  # m; the thinnest usual bearing layer that is no masonry
_THINNEST_UNNAMED = 0.175  # m; a thinner one of unknown material would be taken for a partition or a leaf
COAT = 0.015  # m; plaster, boards and membranes whose thickness the model does not give

_COATS = ("plaster", "plasterboard", "finish")
_BEARING_ROLE = re.compile(r"load.?bearing|core|kern|(?<!nicht)(?<!nicht )trag|struct", re.IGNORECASE)
_COATS_ASSUMED = Assumption(
    "layers.coats",
    Text(
        "Plaster, boards and membranes with no thickness in the model are 15 mm thick.",
        "Putz, Platten und Bahnen ohne Dicke im Modell sind 15 mm dick.",
    ),
    "walls.thickness",
)


class Ply(NamedTuple):
    material: Material
    thickness: float | None
    role: str = ""


def weigh(plies: Iterable[tuple[Material, float]]) -> Weight:
    weights = [(m.weight.light * thickness, m.weight.heavy * thickness) for m, thickness in plies]
    return Weight(sum(w[0] for w in weights), sum(w[1] for w in weights))


def build_up(
    plies: Sequence[Ply], total: float, upright: bool, indoors: int = 0, given: float | None = None
) -> BuildUp:
    """`plies` in the order of growing offset; `total` is the thickness of the solid.

    `indoors` has the sign of the offsets there. `given` is the thickness that a user set.
    """
    if len(plies) == 1 and upright and plies[0].material.layered:
        return _unmeasured(plies[0].material, [], total, upright, given)
    if len(plies) == 1:
        return BuildUp(plies[0].material, total, assumptions=plies[0].material.assumptions)
    if any(ply.thickness is None for ply in plies):
        return _from_list(plies, total, upright, given)
    thicknesses = [ply.thickness or 0.0 for ply in plies]
    core = max(range(len(plies)), key=lambda i: _rank(plies[i], thicknesses[i], upright))
    core = _inner_leaf(plies, thicknesses, core, indoors) if indoors else core
    first, last = _joined(plies, thicknesses, core)
    # Trust the solid: where it is thinner than its layers, the bearing layer gives way.
    lacking = max(0.0, sum(thicknesses) - total)
    thickness = sum(thicknesses[first : last + 1])
    thickness = min(total, thickness - lacking if tol.SAME_SIZE < lacking < thickness / 2 else thickness)
    edges = [edge - sum(thicknesses) / 2 for edge in (0.0, *accumulate(thicknesses))]
    rest = [i for i in range(len(plies)) if not first <= i <= last and thicknesses[i] > 0]
    leaves = [i for i in rest if upright and _is_leaf(plies, thicknesses, i, core)]
    material = min((plies[i].material for i in range(first, last + 1)), key=strength)
    room = (total - thickness) / 2
    return BuildUp(
        material,
        nominal(thickness) or steady(thickness, 4),
        offset=max(-room, min(room, (edges[first] + edges[last + 1]) / 2)),
        others=weigh((plies[i].material, thicknesses[i]) for i in rest if i not in leaves),
        facing=weigh((plies[i].material, thicknesses[i]) for i in leaves) if leaves else NO_WEIGHT,
        facing_offset=(edges[leaves[0]] + edges[leaves[0] + 1]) / 2 if leaves else 0.0,
        twin=not indoors
        and len(leaves) == 1
        and plies[leaves[0]].material is material
        and abs(thicknesses[leaves[0]] - thickness) < tol.MM,
        shell=min(thicknesses[first], thicknesses[last]) if upright and last - first == 2 else None,
        assumptions=material.assumptions,
    )


def has_leaves(plies: Sequence[Ply]) -> bool:
    solid = [ply for ply in plies if ply.material.kind in SELF_SUPPORTING]
    return len(plies) > 2 and sum((ply.thickness or 0.0) >= tol.THINNEST_LEAF for ply in solid) > 1


def bears_before(inner: Material, inner_thickness: float, outer: Material, outer_thickness: float) -> bool:
    """Whether the inner one of two leaves bears, rather than being the lining of a solid wall."""
    if inner.kind not in MAY_BEAR or inner_thickness < tol.THINNEST_LEAF:
        return False
    if outer_thickness <= tol.THICKEST_FACING and outer.kind in ("masonry", "facing"):
        return True
    return inner.kind in STRUCTURAL and inner_thickness > min(tol.THICKEST_LINING, outer_thickness - tol.MM)


def _inner_leaf(plies: Sequence[Ply], thicknesses: Sequence[float], core: int, indoors: int) -> int:
    inward = range(core + 1, len(plies)) if indoors > 0 else range(core)
    leaves = [
        i
        for i in inward
        if _has_cavity(plies, i, core)
        and bears_before(plies[i].material, thicknesses[i], plies[core].material, thicknesses[core])
    ]
    return max(leaves, key=lambda i: _rank(plies[i], thicknesses[i], upright=True), default=core)


def grade(material: Material, thickness: float, upright: bool) -> int:
    """How likely a layer is the one that bears."""
    if (
        material.kind in STRUCTURAL
        and thickness >= tol.THINNEST_SOLID_LAYER
        and (upright or material.kind == "concrete")
    ):
        return 4
    if material.kind in MAY_BEAR and thickness >= tol.THINNEST_BEARING_LAYER:
        return 3
    return {"facing": 2, "air": 0}.get(material.kind, 1)


def _rank(ply: Ply, thickness: float, upright: bool) -> tuple[int, bool, float]:
    return grade(ply.material, thickness, upright), bool(_BEARING_ROLE.search(ply.role)), thickness


def _joined(plies: Sequence[Ply], thicknesses: Sequence[float], core: int) -> tuple[int, int]:
    """Concrete cast against concrete acts as one, as in double walls and lattice-girder floors."""
    first = last = core
    if plies[core].material.kind == "concrete":
        while (
            first > 0
            and plies[first - 1].material.kind == "concrete"
            and thicknesses[first - 1] > tol.CONCRETE_COAT
        ):
            first -= 1
        while last + 1 < len(plies) and plies[last + 1].material.kind == "concrete":
            if thicknesses[last + 1] <= tol.CONCRETE_COAT:
                break
            last += 1
    return first, last


def strength(material: Material) -> float:
    if material.concrete:
        return material.concrete[0].f_ck
    return material.masonry[0].f_k if material.masonry else 0.0


def _is_leaf(plies: Sequence[Ply], thicknesses: Sequence[float], index: int, core: int) -> bool:
    solid = plies[index].material.kind in ("facing", "masonry") and thicknesses[index] >= tol.THINNEST_LEAF
    return solid and _has_cavity(plies, index, core)


def _has_cavity(plies: Sequence[Ply], one: int, other: int) -> bool:
    between = plies[min(one, other) + 1 : max(one, other)]
    return any(ply.material.kind in ("air", "insulation") for ply in between)


def _from_list(plies: Sequence[Ply], total: float, upright: bool, given: float | None) -> BuildUp:
    """Materials without thicknesses: only a body with coats can be measured."""
    distinct = list({ply.material.name: ply for ply in plies}.values())
    core = max(distinct, key=lambda ply: _rank(ply, total, upright=True)).material
    rest = [ply.material for ply in distinct if ply.material is not core]
    if all(material.kind in _COATS for material in rest):
        coats = (
            (rest * 2)[: max(2, len(rest))] if total > tol.THINNEST_COATED and core.kind not in _COATS else []
        )
        return BuildUp(
            core,
            steady(total - COAT * len(coats), 4),
            others=weigh((material, COAT) for material in coats),
            assumptions=(*core.assumptions, *([_COATS_ASSUMED] if coats else [])),
        )
    return _unmeasured(core, rest, total, upright, given)


def _unmeasured(
    core: Material, rest: Sequence[Material], total: float, upright: bool, given: float | None
) -> BuildUp:
    """The bearing layer is what usual layers leave. With none listed, these are insulation and two coats."""
    thickness = total
    if upright:
        usual = [COAT if m.kind in _COATS else _USUAL.get(m.kind, _USUAL_OTHER) for m in rest]
        left = total - sum(usual or (_USUAL["insulation"], COAT, COAT))
        least = tol.PARTITION if core.kind == "masonry" else _THINNEST_OTHER
        least = max(least, _THINNEST_UNNAMED) if core.placeholder else least
        thickness = min(total, given or max(size for size in SIZES if size <= max(least, left) + tol.MM))
    # The weight is bracketed: all of the heaviest material, or a third of the bearing one.
    heaviest = max(material.weight.heavy for material in (rest if given and rest else (core, *rest)))
    others = Weight(
        0.0 if given else min(0.0, core.weight.light * (total / 3 - thickness)),
        heaviest * (total - thickness) + (0.0 if given else (heaviest - core.weight.heavy) * thickness),
    )
    return BuildUp(
        core,
        thickness,
        offset=(total - thickness) / 2,
        others=others,
        thickness_known=False,
        assumptions=core.assumptions,
    )
