"""Tells the storey at a height."""

from __future__ import annotations

from collections.abc import Sequence

from ifccheck.building import tolerances as tol
from ifccheck.core.model import Storey


def storey_at(storeys: Sequence[Storey], z: float) -> str:
    """Storeys are told by height, since tools file elements in the wrong ones."""
    below = [storey for storey in storeys if storey.elevation <= z + tol.MM]
    return below[-1].name if below else storeys[0].name if storeys else ""
