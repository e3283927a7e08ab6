"""Finds the bearing layer of a wall or a slab, and weighs the rest."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import accumulate
from typing import NamedTuple

from ifccheck.building import tolerances as tol
from ifccheck.building.members import NO_WEIGHT, BuildUp
from ifccheck.core.materials import Material, Weight
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

STRUCTURAL = ("masonry", "concrete")
FRAMED = ("timber", "steel")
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


def build_up(plies: Sequence[Ply], total: float, upright: bool) -> BuildUp:
    """`plies` in the order of growing offset; `total` is the thickness of the solid."""
    given = [ply.thickness for ply in plies]
    if len(plies) == 1:
        return BuildUp(plies[0].material, total, assumptions=plies[0].material.assumptions)
    if any(thickness is None for thickness in given):
        return _from_list(plies, total)
    thicknesses = [thickness or 0.0 for thickness in given]
    core = max(range(len(plies)), key=lambda i: _rank(plies[i], thicknesses[i], upright))
    first, last = _joined(plies, thicknesses, core, upright)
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
        round(thickness, 4),
        offset=max(-room, min(room, (edges[first] + edges[last + 1]) / 2)),
        others=weigh((plies[i].material, thicknesses[i]) for i in rest if i not in leaves),
        facing=weigh((plies[i].material, thicknesses[i]) for i in leaves) if leaves else NO_WEIGHT,
        facing_offset=(edges[leaves[0]] + edges[leaves[0] + 1]) / 2 if leaves else 0.0,
        twin=len(leaves) == 1
        and plies[leaves[0]].material is material
        and abs(thicknesses[leaves[0]] - thickness) < tol.MM,
        shell=min(thicknesses[first], thicknesses[last]) if upright and last - first == 2 else None,
        assumptions=material.assumptions,
    )


def grade(material: Material, thickness: float, upright: bool) -> int:
    """How likely a layer is the one that bears."""
    if (
        material.kind in STRUCTURAL
        and thickness >= tol.THINNEST_SOLID_LAYER
        and (upright or material.kind == "concrete")
    ):
        return 4
    if material.kind in (*STRUCTURAL, *FRAMED, "unknown") and thickness >= tol.THINNEST_BEARING_LAYER:
        return 3
    return {"facing": 2, "air": 0}.get(material.kind, 1)


def _rank(ply: Ply, thickness: float, upright: bool) -> tuple[int, bool, float]:
    return grade(ply.material, thickness, upright), bool(_BEARING_ROLE.search(ply.role)), thickness


def _joined(plies: Sequence[Ply], thicknesses: Sequence[float], core: int, upright: bool) -> tuple[int, int]:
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
    return (
        material.concrete[0].f_ck
        if material.concrete
        else material.masonry[0].f_k
        if material.masonry
        else 0.0
    )


def _is_leaf(plies: Sequence[Ply], thicknesses: Sequence[float], index: int, core: int) -> bool:
    between = plies[min(index, core) + 1 : max(index, core)]
    cavity = any(ply.material.kind in ("air", "insulation") for ply in between)
    return (
        plies[index].material.kind in ("facing", "masonry")
        and thicknesses[index] >= tol.THINNEST_LEAF
        and cavity
    )


def _from_list(plies: Sequence[Ply], total: float) -> BuildUp:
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
            round(total - COAT * len(coats), 4),
            others=weigh((material, COAT) for material in coats),
            assumptions=(*core.assumptions, *([_COATS_ASSUMED] if coats else [])),
        )
    # The weight is bracketed: all of the heaviest material, or a third of the bearing one.
    heaviest = max(material.weight.heavy for material in (core, *rest))
    others = Weight(-core.weight.light * total * 2 / 3, (heaviest - core.weight.heavy) * total)
    return BuildUp(core, total, others=others, thickness_known=False, assumptions=core.assumptions)
