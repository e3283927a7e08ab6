"""How a run tells where it is."""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal

Stage = Literal["open", "geometry", "structure", "loads", "checks"]
Progress = Callable[[Stage, int, int], None]


def quiet(stage: Stage, done: int, total: int) -> None:
    pass
