"""What the check of one pier finds, and what the wall's outcome passes on to its remedies."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Flag, auto
from operator import attrgetter
from typing import NamedTuple

from ifccheck.core.outcome import Check, Limit, Outcome, Reason
from ifccheck.core.records import quick
from ifccheck.core.sources import Assumption
from ifccheck.core.text import Text

_PASSED = attrgetter("passed")


class Lack(Flag):
    """What a wall lacks, by what would mend it."""

    NOTHING = 0
    STRENGTH = auto()
    WEIGHT = auto()
    UNITS = auto()  # that the infill table allows
    SIZE = auto()
    BEARING = auto()
    RING_BEAM = auto()
    POSTS = auto()
    SEAT = auto()
    PADSTONE = auto()


class PostedField(NamedTuple):
    """A field of wall that posts must hold."""

    spacing: float
    modelled: bool


@dataclass(slots=True)
class Finding:
    checks: list[Check] = field(default_factory=list)
    limits: list[Limit] = field(default_factory=list)
    missing: list[Reason] = field(default_factory=list)
    conditions: list[Reason] = field(default_factory=list)
    notes: list[Text] = field(default_factory=list)
    assumptions: list[Assumption] = field(default_factory=list)
    # Why the general method took over, by the rule's title, so that piers with the same reason give it once.
    why_general: dict[Text, Text] = field(default_factory=dict)
    general: bool = False  # it rests on that method, if only for the wind
    by_strength_alone: bool = True  # False once stiffness, creep or mortar had a say
    # By how much f_k must grow: to meet the simplified method (0 outside it), and at the very least.
    scale: float = 0.0
    least_scale: float = 0.0
    lacks: Lack = Lack.NOTHING
    by_table: bool = False  # it rests on the infill table
    posts: PostedField | None = None
    seat: float = 0.0  # m that its lintels need
    padstone: tuple[float, str] | None = None  # the length that one must have, and the load on it

    @property
    def holds(self) -> bool:
        return not self.missing and hold(self.checks)

    @property
    def severity(self) -> float:
        return max((check.severity for check in self.checks), default=math.inf)


@quick
@dataclass(frozen=True, slots=True)
class MasonryOutcome(Outcome):
    lacks: Lack = Lack.NOTHING
    f_k: float = 0.0  # that it was calculated with
    least_weight: float = 0.0  # kN/m³ that a condition asks for


def hold(checks: Iterable[Check]) -> bool:
    return all(map(_PASSED, checks))
