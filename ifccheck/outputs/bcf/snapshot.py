"""The picture of a topic: its walls standing in their storey, whose other walls are cut low."""

from __future__ import annotations

import io
import statistics
from collections.abc import Iterable, Sequence

import numpy as np
from PIL import Image, ImageDraw

from ifccheck.core.model import Floats, Ints
from ifccheck.core.text import Lang, Text
from ifccheck.outputs.bcf.issues import Issue
from ifccheck.outputs.bcf.lettering import write
from ifccheck.outputs.bcf.scene import (
    Prism,
    Scene,
    Sight,
    corners,
    crossings,
    edges,
    fullest_storey,
    pieces_of,
)
from ifccheck.outputs.words import COLOURS
from ifccheck.results.tree import Point, Ring

WIDTH, HEIGHT = 640, 480

_VIEW = 408  # the height above the caption
_BORDER = 20
_KEY = (112, 64)  # the size of the key plan
_CUT = 0.5  # m above the floor
_REACH = 7.0  # m around the walls, in a storey that is too large to show whole
_WHOLE_STOREY = 24.0  # m
_MOST_STANDING = 6  # more walls would hide each other

# The palette starts with a ramp from white to ink, so that letters blend by their index.
_PAPER, _FLOOR, _BAND, _CUT_FACE, _LIT, _SHADED, _FAINT, _INK = 0, 2, 1, 20, 7, 11, 22, 31
_FACE, _SIDE, _TOP, _EDGE = 32, 33, 34, 35
_RAMP = [round(255 + (dark - 255) * step / _INK) for step in range(_INK + 1) for dark in (28, 34, 44)]

_NO_GEOMETRY = Text("The model gives no usable geometry.", "Das Modell enthält keine brauchbare Geometrie.")
_SHOWN = Text("{count} shown", "{count} gezeigt")


class Snapshots:
    def __init__(self, scene: Scene, lang: Lang) -> None:
        self._scene, self._lang = scene, lang
        self._stubs: dict[int, Floats] = {}
        self._keys: dict[bytes, tuple[Image.Image, Floats, float]] = {}

    def of(self, issue: Issue) -> bytes:
        image = Image.new("L", (WIDTH, HEIGHT), _PAPER)
        pieces = pieces_of(issue.walls)
        if not pieces:
            write(image, _BORDER, _VIEW // 2, _NO_GEOMETRY.render(self._lang), 20, _FAINT, WIDTH)
            self._caption(image, issue.heading, [issue.summary])
            return _png(image, issue.status)
        if len(issue.walls) > 1:
            pieces = fullest_storey(pieces)
            level = statistics.median_low(piece.foot for piece in pieces)
        else:
            level = min(piece.foot for piece in pieces)
        storey = self._scene.storey(level)
        self._draw(image, pieces, storey, level)
        shown = _SHOWN(count=_count(pieces)).render(self._lang) if _count(pieces) < len(issue.walls) else ""
        self._caption(image, issue.heading, [issue.summary, shown, pieces[0].run.storey])
        if len(storey):
            self._key_plan(image, pieces, storey)
        return _png(image, issue.status)

    def _draw(self, image: Image.Image, pieces: Sequence[Prism], storey: Ints, level: float) -> None:
        scene, standing = self._scene, _count(pieces) <= _MOST_STANDING
        points = corners(pieces)
        if not standing:
            points[:, 2] = level + _CUT
        ends = np.vstack([scene.ends[storey].reshape(-1, 2), points[:, :2]])
        if np.ptp(ends, axis=0).max() > _WHOLE_STOREY:
            ends = ends.clip(points[:, :2].min(axis=0) - _REACH, points[:, :2].max(axis=0) + _REACH)
        canvas = _Canvas(
            image, Sight.facing(pieces), np.vstack([points, np.c_[ends, np.full(len(ends), level)]])
        )
        low, high = canvas.ground(level)
        for slab in scene.slabs(low, high, level - 1.0, level + 0.1):
            for ring, solid in _nested(slab.outline):
                outline = canvas.flat(np.c_[ring, np.full(len(ring), level)])
                canvas.draw.polygon(outline, _FLOOR if solid else _PAPER, _LIT)

        own = {id(piece.wall) for piece in pieces}
        others = [
            index
            for index in scene.within(storey, low, high).tolist()
            if id(scene.pieces[index].wall) not in own
        ]
        for index in others:
            if index not in self._stubs:
                self._stubs[index] = _stubs(scene.pieces[index])
        low_ones = [piece for piece in pieces if not standing or piece.foot < level + _CUT]
        canvas.stubs([self._stubs[index] for index in others], [_stubs(piece) for piece in low_ones], level)
        if standing:
            # All that is above the cut is nearer to the eye than all that is below.
            for piece in sorted(
                pieces, key=lambda p: (round(p.foot), -np.dot(p.at(p.length / 2), canvas.ahead))
            ):
                canvas.wall(piece, level + _CUT if piece.top > level + _CUT else piece.foot)

    def _caption(self, image: Image.Image, heading: str, details: list[str]) -> None:
        image.paste(_BAND, (0, _VIEW, WIDTH, HEIGHT))
        image.paste(_LIT, (0, _VIEW, WIDTH, _VIEW + 1))
        image.paste(_FACE, (0, _VIEW, 8, HEIGHT))
        end = WIDTH - _KEY[0] - 16
        write(image, _BORDER, _VIEW + 12, heading, 20, _INK, end)
        write(image, _BORDER, _VIEW + 42, " · ".join(filter(None, details)), 16, _FAINT, end)

    def _key_plan(self, image: Image.Image, pieces: Iterable[Prism], storey: Ints) -> None:
        """The whole storey, with Y up."""
        name = storey.tobytes()
        if name not in self._keys:
            ends = self._scene.ends[storey]
            low, high = ends.min(axis=(0, 1)), ends.max(axis=(0, 1))
            plan = Image.new("L", _KEY, _BAND)
            scale = float(((np.array(_KEY) - 8) / np.maximum(high - low, 1.0)).min())
            self._keys[name] = plan, (low + high) / 2, scale
            _lines(plan, (ends - (low + high) / 2) * scale, _SHADED, 1)
        plan, centre, scale = self._keys[name]
        plan = plan.copy()
        _lines(plan, (np.array([(p.run.start, p.run.end) for p in pieces]) - centre) * scale, _FACE, 3)
        image.paste(plan, (WIDTH - _KEY[0] - 8, _VIEW + 4))


class _Canvas:
    """A parallel projection that fits some points into the picture."""

    def __init__(self, image: Image.Image, sight: Sight, points: Floats) -> None:
        self._image, self.draw, self.ahead = image, ImageDraw.Draw(image), sight.ahead[:2]
        axes = np.array([sight.right, -sight.up]).T
        low, high = (points @ axes).min(axis=0), (points @ axes).max(axis=0)
        size = np.array([WIDTH, _VIEW])
        scale = ((size - 2 * _BORDER) / np.maximum(high - low, 4.0)).min()
        self._axes, self._shift = axes * scale, size / 2 - (low + high) / 2 * scale

    def pixels(self, points: Floats) -> Floats:
        # Pillow's integers overflow on a slab that reaches kilometres out of the picture.
        found: Floats = (points @ self._axes + self._shift).clip(-1e5, 1e5).round()
        return found

    def flat(self, points: Floats) -> list[float]:
        found: list[float] = self.pixels(points).ravel().tolist()
        return found

    def ground(self, level: float) -> tuple[Floats, Floats]:
        """The box in plan that the picture shows at this level."""
        frame = np.array([(0, 0), (WIDTH, 0), (0, _VIEW), (WIDTH, _VIEW)])
        plan = (frame - self._shift - level * self._axes[2]) @ np.linalg.inv(self._axes[:2])
        return plan.min(axis=0) - 1.0, plan.max(axis=0) + 1.0

    def stubs(self, others: list[Floats], own: list[Floats], level: float) -> None:
        """Boxes of one height: their sides from far to near, then their tops, which nothing hides."""
        plans = np.concatenate([np.empty((0, 4, 2)), *others, *own])
        is_own = np.arange(len(plans)) >= sum(map(len, others))
        foot, top = (
            self.pixels(np.concatenate([plans, np.full((len(plans), 4, 1), z)], axis=2))
            for z in (level, level + _CUT)
        )
        inside = ((foot.max(axis=1) >= 0) & (top.min(axis=1) <= (WIDTH, _VIEW))).all(axis=1)
        foot, top, is_own = foot[inside], top[inside], is_own[inside]
        after = [1, 2, 3, 0]
        sides = np.concatenate([foot, foot[:, after], top[:, after], top], axis=2).reshape(-1, 8)
        across, down = (foot[:, after] - foot).reshape(-1, 2).T
        colours = np.where(
            is_own.repeat(4), np.where(down > 0, _FACE, _SIDE), np.where(down > 0, _LIT, _SHADED)
        )
        seen = np.flatnonzero(across > 0)
        seen = seen[np.minimum(sides[seen, 1], sides[seen, 3]).argsort(kind="stable")]
        for side, colour in zip(sides[seen].tolist(), colours[seen].tolist(), strict=True):
            self.draw.polygon(side, colour)
        for outline, mine in zip(top.reshape(-1, 8).tolist(), is_own.tolist(), strict=True):
            self.draw.polygon(outline, _EDGE if mine else _CUT_FACE)

    def wall(self, piece: Prism, cut: float) -> None:
        """The part of it above `cut`."""
        near = piece.run.thickness / 2 * (1 if np.dot(piece.front, self.ahead) < 0 else -1)
        mask = Image.new("1", self._image.size)
        faces = []
        for ring, solid in _nested(piece.run.outline):
            front, back = (
                self.pixels(np.array([(*piece.at(s, offset), max(z, cut)) for s, z in ring])).tolist()
                for offset in (near, -near)
            )
            for i, (a, b) in enumerate(edges(ring)):
                if max(a[1], b[1]) > cut:
                    j = (i + 1) % len(ring)
                    colour = _TOP if abs(b[0] - a[0]) > abs(b[1] - a[1]) else _SIDE
                    faces.append((a[1] + b[1], [*front[i], *front[j], *back[j], *back[i]], colour))
            ImageDraw.Draw(mask).polygon([value for point in front for value in point], int(solid))
        for _, outline, colour in sorted(faces):
            self.draw.polygon(outline, colour)
        if box := mask.getbbox():
            self._image.paste(_FACE, box, mask.crop(box))


def _count(pieces: Iterable[Prism]) -> int:
    return len({id(piece.wall) for piece in pieces})


def _stubs(piece: Prism) -> Floats:
    """The wall's rectangles in plan just above its foot, anticlockwise, as (n, 4, 2). Doors are gaps."""
    stops = crossings(piece.run.outline, piece.foot + min(_CUT, piece.top - piece.foot) / 2)
    if sum(stops[1::2]) - sum(stops[::2]) < piece.length / 10:  # a sliver under a roof, or a lintel
        stops = [0.0, piece.length]
    (x, y), (u, v) = piece.along, piece.front
    left = piece.run.thickness / 2 * (x * v - y * u)
    boxes = [
        (piece.at(a, -left), piece.at(b, -left), piece.at(b, left), piece.at(a, left))
        for a, b in zip(stops[::2], stops[1::2], strict=True)
    ]
    return np.array(boxes).reshape(-1, 4, 2)


def _nested(rings: Iterable[Ring]) -> list[tuple[Ring, bool]]:
    """Outer rings first, each with whether it is solid or a hole."""
    found: list[tuple[Ring, bool]] = []
    solids: list[Ring] = []
    for ring in sorted((ring for ring in rings if len(ring) > 2), key=_area, reverse=True):
        solid = not any(_contains(other, _inside(ring)) for other in solids)
        found.append((ring, solid))
        solids += [ring] if solid else []
    return found


def _area(ring: Ring) -> float:
    x, y = ring[0]
    return abs(sum((a - x) * (d - y) - (c - x) * (b - y) for (a, b), (c, d) in edges(ring)))


def _inside(ring: Ring) -> Point:
    level = (min(y for _, y in ring) + max(y for _, y in ring)) / 2
    stops = crossings([ring], level)
    return ((stops[0] + stops[1]) / 2, level) if stops else ring[0]


def _contains(ring: Ring, point: Point) -> bool:
    return sum(x < point[0] for x in crossings([ring], point[1])) % 2 == 1


def _lines(plan: Image.Image, ends: Floats, colour: int, width: int) -> None:
    draw = ImageDraw.Draw(plan)
    for line in (ends * (1, -1) + np.array(plan.size) / 2).clip(-1e4, 1e4).reshape(-1, 4).tolist():
        draw.line(line, colour, width)


def _png(image: Image.Image, status: str) -> bytes:
    tones = [(1.0, 0), (0.75, 0), (0.6, 102), (0.85, 0)]  # face, side, top and edge: a factor and white
    image.putpalette(
        [*_RAMP, *(round(c * factor + white) for factor, white in tones for c in COLOURS[status])]
    )
    stream = io.BytesIO()
    image.save(stream, "PNG", compress_level=1)
    return stream.getvalue()
