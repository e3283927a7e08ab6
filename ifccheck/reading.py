"""The first step of the pipeline, which needs no project and none of the checks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from ifccheck.building.joining.placing import placed
from ifccheck.core.model import Element, ModelFile, element_id
from ifccheck.core.moves import Move
from ifccheck.core.progress import Progress, quiet
from ifccheck.ifc.delivery import Delivery, named_apart
from ifccheck.ifc.georeference import map_conversions
from ifccheck.ifc.reader import read_model, read_solids
from ifccheck.ifc.source import Opened


def read(files: Sequence[Opened], progress: Progress = quiet, *, as_drawn: bool = False) -> Delivery:
    """Meshes the files and joins them. No project has a say in it, and `check` leaves it as it is."""
    files = named_apart(files)
    models = [read_model(opened, partial(progress, "geometry")) for opened in files]
    if len(models) == 1:
        only = placed(models[0], 0, Move())
        return Delivery(files, replace(only, files=(ModelFile(only.name, only.schema, only.project_guid),)))
    from ifccheck.building.joining.merge import join  # its libraries would delay every run's reading

    return Delivery(files, join(models, [map_conversions(opened.file) for opened in files], as_drawn))


def solids_of(delivery: Delivery, ids: Sequence[int]) -> list[Element]:
    """Elements that `read` left unmeshed."""
    found: list[Element] = []
    for index, (opened, file) in enumerate(zip(delivery.files, delivery.model.files, strict=True)):
        first, last = element_id(index, 0), element_id(index + 1, 0)
        if numbers := [number - first for number in ids if first <= number < last]:
            own = replace(delivery.model, name=file.name, elements=read_solids(opened, numbers), storeys=())
            found += placed(own, index, Move(file.turn, file.shift)).elements
    return found
