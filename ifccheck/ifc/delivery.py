"""The files of one building, read once and checked as often as wanted."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from ifccheck.core.model import Model, ModelFile, element_id
from ifccheck.ifc.reader import read_model
from ifccheck.ifc.select import select
from ifccheck.ifc.source import Opened


@dataclass(frozen=True, eq=False)
class Delivery:
    files: tuple[Opened, ...]  # in the order of `model.files`
    model: Model

    def select(self, query: str) -> set[int]:
        """The ids of the elements that a selector finds, in any file."""
        return {
            element_id(index, number)
            for index, opened in enumerate(self.files)
            for number in select(opened, query)
        }


def read_delivery(files: Sequence[Opened], progress: Callable[[int, int], None] | None = None) -> Delivery:
    (opened,) = files
    model = read_model(opened, progress)
    elements = tuple(replace(element, file=opened.name) for element in model.elements)
    listed = (ModelFile(opened.name, model.schema, model.project_guid),)
    return Delivery((opened,), replace(model, elements=elements, files=listed))
