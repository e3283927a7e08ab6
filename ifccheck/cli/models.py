"""A job's IFC files. With a second core, a fork reads and keeps them while the rest of the program loads."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from importlib import import_module
from operator import attrgetter, methodcaller
from typing import TYPE_CHECKING

from ifccheck.api import open_path
from ifccheck.core.keeper import Keeper

if TYPE_CHECKING:
    from ifccheck.cli.plan import Job
    from ifccheck.core.model import Element
    from ifccheck.ifc.delivery import Delivery
    from ifccheck.reading import Progress
    from ifccheck.results.tree import Results

_NEEDED_LATER = (
    "scipy.linalg.lapack",
    "ifccheck.outputs.report.write",
    "ifccheck.outputs.bcf.replace",
    "ifccheck.outputs.property_sets",
)


def keeper_for(job: Job, progress: Progress) -> Keeper[Delivery]:
    from ifccheck.reading import read

    def make(notify: Progress) -> Delivery:
        return read([open_path(model) for model in job.models], notify, as_drawn=job.options.as_drawn)

    return Keeper(make, progress)


def checked(job: Job, files: Keeper[Delivery], progress: Progress) -> Results:
    """The project's errors are raised before those of the models."""
    model = files.ask(attrgetter("model"))

    from ifccheck import pipeline, reading
    from ifccheck.run.families import Families, load_project

    def select(query: str) -> set[int]:
        found: set[int] = files.ask(methodcaller("select", query))()
        return found

    def solids(ids: Sequence[int]) -> list[Element]:
        return files.ask(partial(reading.solids_of, ids=ids))()

    project = load_project(job.project)
    families = Families.for_project(project)
    for name in _NEEDED_LATER if files.is_apart else ():
        import_module(name)
    source = pipeline.Readable(model(), select, solids)
    return pipeline.check_with(source, project, families, job.options.lang, progress)
