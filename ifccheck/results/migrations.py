"""Fills in the keys that results stored by an earlier release lack."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from pydantic import BaseModel

_NORMAL = {"masonry.top", "masonry.middle", "masonry.foot", "masonry.basement_max_load"}
_OF_CONCRETE = {"concrete.top", "concrete.buckling", "concrete.foot"}
_FORCES = {
    **{(name, "kN/m"): "N" for name in _NORMAL | _OF_CONCRETE},
    **{(name, "kNm/m"): "M" for name in {*_OF_CONCRETE, "concrete.bending"}},
    **{(name, "kN/m"): "V" for name in ("masonry.shear", "concrete.shear", "concrete.foot_joint")},
}
_FORMWORK_TITLES = {"en": "Formwork", "de": "Schalung"}


def with_force(check: Any) -> Any:
    if not isinstance(check, Mapping) or "force" in check:
        return check
    return {**check, "force": _FORCES.get((str(check.get("id")), str(check.get("unit"))))}


def with_verdicts(wall: Any, lang: str = "en") -> Any:
    """`formwork` and `verdicts.formwork` are the same, whichever is given."""
    if not isinstance(wall, Mapping):
        return wall
    if isinstance(verdicts := wall.get("verdicts"), Mapping):
        return {**wall, "formwork": verdicts.get("formwork")}
    stored = wall.get("formwork")
    added = {"title": _FORMWORK_TITLES.get(lang, ""), "required": False}
    if isinstance(stored, BaseModel):
        stored = stored.model_copy(update=added)
    elif isinstance(stored, Mapping):
        stored = {**added, **stored}
    else:
        return wall
    return {**wall, "formwork": stored, "verdicts": {"formwork": stored}}


def with_titles(results: Any) -> Any:
    """A wall alone does not know the language of its verdicts' titles."""
    if not isinstance(results, Mapping) or not isinstance(results.get("walls"), list):
        return results
    return {
        **results,
        "walls": [with_verdicts(wall, str(results.get("lang", "en"))) for wall in results["walls"]],
    }
