"""Decides which walls bear. Geometry and material come first; flags count where they tell walls apart."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from ifccheck.building import tolerances as tol
from ifccheck.building.buildup import FRAMED, MAY_BEAR, STRUCTURAL
from ifccheck.building.contacts import backing
from ifccheck.building.element_inputs import ElementInputs
from ifccheck.building.members import Column, Floor, Piece, Role, Wall
from ifccheck.building.plan import Index
from ifccheck.core.materials import Material
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_NO_FLAGS = Assumption(
    "bearing.flags",
    Text(
        "The model's LoadBearing flags do not tell walls apart, so material, thickness and what rests on a "
        "wall decide whether it bears.",
        "Die LoadBearing-Angaben des Modells unterscheiden die Wände nicht. Baustoff, Dicke und Auflast "
        "entscheiden, ob eine Wand trägt.",
    ),
    "walls.bearing",
)
_SET = Text("It is set to be non-bearing.", "Sie ist als nichttragend festgelegt.")
_FLAGGED = Text("The model flags it as non-bearing.", "Das Modell kennzeichnet sie als nichttragend.")
_MATERIAL = Text("Its material ({name}) bears no load.", "Ihr Baustoff ({name}) trägt keine Lasten ab.")
_FACING = Text("It is a facing leaf.", "Sie ist eine Vormauerschale.")
_GROUP = Text(
    "It only groups other walls, which have verdicts of their own.",
    "Sie fasst nur andere Wände zusammen, die eigene Ergebnisse haben.",
)
_STUDS = Text("It is a light partition.", "Sie ist eine leichte Trennwand.")
_TOO_THIN = Text("It is too thin to bear.", "Sie ist zu dünn, um zu tragen.")
_TIGHT = Text(
    "“{name}” ({guid}) is flagged as non-bearing, yet stands tight under a bearing wall. It will take load "
    "unless a joint parts it from the slab. Set `bearing` for it.",
    "„{name}“ ({guid}) ist als nichttragend gekennzeichnet, steht aber ohne Fuge unter einer tragenden Wand. "
    "Ohne Fuge zur Decke erhält sie Last. `bearing` dafür setzen.",
)
_MORE_TIGHT = Text(
    "{count} more walls that are flagged as non-bearing stand tight under bearing walls.",
    "{count} weitere als nichttragend gekennzeichnete Wände stehen ohne Fuge unter tragenden Wänden.",
)
_MOST_LISTED = 10


def decide(walls: Sequence[Wall], columns: Index[Column], inputs: ElementInputs) -> None:
    flags = {wall.element.load_bearing for wall in walls}
    believed = {True, False} <= flags
    ignored = _flagged_false_throughout(walls, columns) if believed else set()
    for wall in walls:
        flag = wall.element.load_bearing
        if flag is False and (not believed or wall in ignored):
            flag = None
        if wall.material.kind == "facing" and _stands_alone(wall, columns):
            _use_as(wall, inputs.as_masonry(wall.material))
        elif _is_named_by_its_coat(wall):
            unnamed = inputs.materials.unnamed(wall.material.name)
            _use_as(wall, inputs.materials.overridden(unnamed, wall.settings))
        wall.role, wall.why_not_bearing = _role(wall, flag, told_apart=believed)
        if flag is None and wall.keys.bearing is None and wall.role != "non_bearing":
            wall.assumptions.append(_NO_FLAGS)
    # From the top down: masonry straight under a bearing wall bears, whatever its flag says.
    for piece in sorted((p for wall in walls for p in wall.pieces), key=lambda p: -p.bottom):
        why = piece.wall.why_not_bearing
        under_bearing = not piece.carries and any(stack.piece.wall.role == "bearing" for stack in piece.above)
        needed = under_bearing if why is _FLAGGED else why is _FACING and _holds_alone(piece)
        if needed and piece.wall.material.is_massive:
            piece.wall.role, piece.wall.why_not_bearing = "bearing", None


def _holds_alone(leaf: Piece) -> bool:
    """A bearing wall stands on it and on nothing else, as on the inner leaf of a lift shaft."""
    return any(
        upper.wall.role == "bearing"
        and not any(contact.depth for contact in upper.stands_on)
        and all(stack.piece.wall.role == "non_bearing" for stack in upper.below)
        for upper in (stack.piece for stack in leaf.above)
    )


def _role(wall: Wall, flag: bool | None, told_apart: bool) -> tuple[Role, Text | None]:
    kind = wall.material.kind
    thickness = wall.keys.thickness or max((piece.thickness for piece in wall.pieces), default=0.0)
    if wall.element.members:
        return "non_bearing", _GROUP
    if wall.keys.bearing is not None:
        return ("bearing", None) if wall.keys.bearing else ("non_bearing", _SET)
    if kind == "facing" or (kind in (*STRUCTURAL, "unknown") and _is_outer_leaf(wall, thickness)):
        return "non_bearing", _FACING
    if kind not in MAY_BEAR:
        if flag and told_apart and _may_be_frame(wall):
            return "bearing", None
        # Where every wall is flagged, one that is too thick for a partition is tried both ways.
        if flag and _may_be_frame(wall, tol.UNKNOWN_PARTITION):
            return "doubtful", None
        return "non_bearing", _MATERIAL(name=wall.material.name)
    if flag is False:
        return "non_bearing", _FLAGGED
    thin = thickness <= tol.PARTITION + tol.HAIR
    # Some tools flag every wall as bearing.
    if flag and (told_apart or not thin):
        return "bearing", None
    if kind in FRAMED:
        under_concrete = any(c.floor.is_concrete for piece in wall.pieces for c in piece.carries)
        return ("non_bearing", _STUDS) if under_concrete or kind == "steel" else ("doubtful", None)
    if (
        wall.pieces
        and thickness < (tol.THINNEST_CONCRETE if kind == "concrete" else tol.PARTITION - tol.MM)
        and not flag
    ):
        return "non_bearing", _TOO_THIN
    if (kind == "masonry" and thin) or (kind == "unknown" and thickness < tol.UNKNOWN_PARTITION):
        return "doubtful", None
    return "bearing", None


def _is_outer_leaf(wall: Wall, thickness: float) -> bool:
    """A thin leaf in front of a solid wall: with no slab on it, or with none but a rim beyond it."""
    if thickness > tol.THICKEST_FACING:
        return False
    unloaded = not any(c.depth > tol.SLACK for piece in wall.pieces for c in piece.carries)
    if (
        unloaded
        and thickness <= tol.PARTITION + tol.HAIR
        and wall.material.kind == "masonry"
        and any(map(_backed, wall.pieces))
    ):
        return True
    carrying = [piece for piece in wall.pieces if piece.carries]
    return all(map(_faces_outwards, carrying)) if carrying else any(map(_faces_outwards, wall.pieces))


def _faces_outwards(piece: Piece) -> bool:
    """The walls behind it carry its slabs, and these end at it."""
    floors = {contact.floor for contact in piece.carries}
    covered, behind = 0.0, set[Floor]()
    for other, offset in backing(piece, tol.CAVITY):
        solid = other.wall.material.kind in STRUCTURAL and other.thickness > piece.thickness - tol.MM
        if not (solid and other.carries) or other.wall.keys.bearing is False:
            continue
        start, end, _ = piece.axis.shadow(other.axis)
        front = piece.faces[0] - tol.OVERHANG if offset > 0 else piece.faces[1] + tol.OVERHANG
        at = piece.axis.at((start + end) / 2, front)
        beside = (c.floor for c in (*piece.carries, *other.carries))
        if not any(shapely.contains_xy(floor.outline, *at) for floor in beside if not floor.pitched):
            covered += end - start
            behind |= {contact.floor for contact in other.carries}
    return covered > piece.axis.length / 2 and floors <= behind


def _may_be_frame(wall: Wall, thinnest: float = tol.THINNEST_LEAF) -> bool:
    """Stud walls are often named after their insulation or their boards. Cladding has a wall behind it."""
    return any(
        piece.faces[1] - piece.faces[0] >= thinnest
        and (piece.carries or piece.above)
        and not any(
            other.wall.material.kind in (*STRUCTURAL, *FRAMED) for other, _ in backing(piece, tol.LINING)
        )
        for piece in wall.pieces
    )


def _backed(piece: Piece) -> bool:
    return any(
        other.wall.material.kind in (*STRUCTURAL, *FRAMED) and other.thickness > piece.thickness
        for other, _ in backing(piece, tol.CAVITY)
    )


def _stands_alone(wall: Wall, columns: Index[Column]) -> bool:
    """Facing brick under a slab with no wall or column behind it has to bear."""
    return any(
        not _backed(piece)
        and not columns.near(
            piece.band, tol.BESIDE_WALL, piece.top - tol.BELOW_HEAD, piece.top - tol.BELOW_HEAD
        )
        and sum(c.end - c.start for c in piece.carries if c.depth > tol.SLACK and c.floor.is_concrete)
        > tol.SHORTEST_SPAN
        for piece in wall.pieces
    )


def _is_named_by_its_coat(wall: Wall) -> bool:
    """No plaster or paint is as thick as a wall. Cladding may be, but has a wall behind it."""
    return wall.material.kind in ("plaster", "finish") and any(
        piece.thickness > tol.PARTITION - tol.MM
        and (piece.carries or piece.above)
        and not any(
            other.thickness > tol.THINNEST_COATED and other.wall.material.kind not in ("insulation", "air")
            for other, _ in backing(piece, tol.LINING)
        )
        for piece in wall.pieces
    )


def _use_as(wall: Wall, material: Material) -> None:
    wall.material = material
    wall.assumptions += wall.material.assumptions
    for piece in wall.pieces:
        piece.build_up = replace(piece.build_up, material=wall.material)


def _flagged_false_throughout(walls: Sequence[Wall], columns: Index[Column]) -> set[Wall]:
    """The solid walls under floors that would have nothing to rest on if their flags were true."""
    under: dict[Floor, list[Wall]] = {}
    for wall in walls:
        if wall.material.kind in STRUCTURAL or wall.element.load_bearing:
            for floor in {contact.floor for piece in wall.pieces for contact in piece.carries}:
                under.setdefault(floor, []).append(wall)
    found: set[Wall] = set()
    for floor, supports in under.items():
        if all(wall.element.load_bearing is False for wall in supports):
            standing = columns.near(
                floor.outline, tol.NEAR, floor.low - tol.DEEPEST_SLAB, floor.high - tol.SHORTEST_BAR
            )
            if len(standing) < 3:
                found.update(supports)
    return found


def tight_under_bearing(walls: Sequence[Wall]) -> list[Text]:
    """Warnings for the flags that the storey above belies."""
    tight = [
        wall.element
        for wall in walls
        if wall.why_not_bearing is _FLAGGED
        and any(
            sum(s.end - s.start for s in piece.above if s.piece.wall.role == "bearing")
            > piece.axis.length / 2
            for piece in wall.pieces
        )
    ]
    listed = [_TIGHT(name=element.name, guid=element.guid) for element in tight[:_MOST_LISTED]]
    return listed + [_MORE_TIGHT(count=len(tight) - len(listed))] * (len(tight) > len(listed))


def bear_fill(walls: Sequence[Wall]) -> None:
    """A wall with fill against it is structural, whatever its flag says."""
    for wall in walls:
        if any(piece.fill_height() for piece in wall.pieces) and wall.keys.bearing is not False:
            wall.role, wall.why_not_bearing = "bearing", None
