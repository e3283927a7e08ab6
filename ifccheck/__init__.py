"""Checks the walls of IFC building models to the German standards.

The names in `__all__` are the whole public API. Each loads on first use, so the command starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from ifccheck.core.version import __version__

if TYPE_CHECKING:
    from ifccheck.api import check, write_annotated, write_bcf, write_pdf, write_property_sets, write_report
    from ifccheck.core.building_case import BuildingCase
    from ifccheck.core.case import WallCase
    from ifccheck.core.errors import InputError
    from ifccheck.core.family import Aspect, BuildingCheck, WallCheck
    from ifccheck.core.keys import Keys, quantity
    from ifccheck.core.outcome import Change, Check, Outcome, Reason
    from ifccheck.core.sources import Sourced
    from ifccheck.core.steps import Calc, Rule
    from ifccheck.core.text import Text
    from ifccheck.results.tree import Results
else:

    def __getattr__(name: str) -> object:
        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"ifccheck.{module}"), name)
        raise AttributeError(f"module 'ifccheck' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


_HOMES = {
    "api": ("check", "write_annotated", "write_bcf", "write_pdf", "write_property_sets", "write_report"),
    "core.case": ("WallCase",),
    "core.errors": ("InputError",),
    "core.outcome": ("Change", "Check", "Outcome", "Reason"),
    "core.family": ("Aspect", "BuildingCheck", "WallCheck"),
    "core.building_case": ("BuildingCase",),
    "core.keys": ("Keys", "quantity"),
    "core.sources": ("Sourced",),
    "core.steps": ("Calc", "Rule"),
    "core.text": ("Text",),
    "results.tree": ("Results",),
}

__all__ = [
    "Aspect",
    "BuildingCase",
    "BuildingCheck",
    "Calc",
    "Change",
    "Check",
    "InputError",
    "Keys",
    "Outcome",
    "Reason",
    "Results",
    "Rule",
    "Sourced",
    "Text",
    "WallCase",
    "WallCheck",
    "__version__",
    "check",
    "quantity",
    "write_annotated",
    "write_bcf",
    "write_pdf",
    "write_property_sets",
    "write_report",
]
