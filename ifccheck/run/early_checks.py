"""Keeps checks working that were written when `WallCheck` had fewer attributes."""

from __future__ import annotations

import inspect

from ifccheck.core.family import Aspect, WallCheck

_FIRST_ATTRIBUTES = ("applies", "run", "changes", "proves_strength", "building_stage")


def as_written(check: WallCheck) -> WallCheck:
    """One that uses a later attribute's name for something of its own is seen through the first ones only."""
    if not _has_namesakes(check):
        return check
    seen: WallCheck = type(type(check).__name__, (WallCheck,), {})()
    for name in _FIRST_ATTRIBUTES:
        setattr(seen, name, getattr(check, name))
    return seen


def _has_namesakes(check: WallCheck) -> bool:
    try:
        inspect.signature(check.prepare).bind("settings", "path")
    except TypeError:
        return True
    models: tuple[object, ...] = (check.keys, check.project_keys, check.calc_file)
    aspect: object = check.aspect
    return not isinstance(aspect, Aspect) or not all(m is None or isinstance(m, type) for m in models)
