"""A job's IFC files. With a second core, a fork reads and keeps them while the rest of the program loads."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from functools import partial
from importlib import import_module
from operator import attrgetter, methodcaller
from typing import TYPE_CHECKING, NamedTuple

from ifccheck.api import buildings_in, open_path
from ifccheck.cli.plan import COLOURED
from ifccheck.core.keeper import Keeper

if TYPE_CHECKING:
    from ifccheck.cli.plan import Job
    from ifccheck.core.model import Element
    from ifccheck.core.progress import Progress
    from ifccheck.ifc.appendix import BareText
    from ifccheck.ifc.delivery import Delivery
    from ifccheck.mapping.project import Project
    from ifccheck.results.tree import Results

_NEEDED_LATER = ("ifccheck.outputs.bcf.replace", "ifccheck.outputs.property_sets")


class Annotatable(NamedTuple):
    text: BareText
    buildings: dict[str, int]


@contextmanager
def kept(job: Job) -> Iterator[Keeper[Delivery]]:
    def make(notify: Progress) -> Delivery:
        from ifccheck.reading import read

        return read([open_path(model) for model in job.models], notify, as_drawn=job.options.as_drawn)

    with closing(Keeper(make)) as files:
        files.start()
        yield files


def checked(job: Job, files: Keeper[Delivery], progress: Progress) -> tuple[Results, list[Annotatable]]:
    """The project's errors are raised before those of the models.

    The open models are let go of as early as can be, unless they are to be coloured.
    """
    files.notify = progress
    model = files.ask(attrgetter("model"))

    from ifccheck.run import checking
    from ifccheck.run.families import Families, load_project

    def select(query: str) -> set[int]:
        found: set[int] = files.ask(methodcaller("select", query))()
        return found

    def solids(ids: Sequence[int]) -> list[Element]:
        return files.ask(partial(_solids, ids))()

    project = load_project(job.project)
    families = Families.for_project(project)
    if files.is_apart:
        _warm_up(project)
    found, texts = model(), files.ask(_annotatable)

    def release() -> None:
        texts()
        if COLOURED not in job.files:
            files.let_go()

    source = checking.Readable(found, select, solids, release)
    return checking.check_with(source, project, families, job.options.lang, progress), texts()


def _annotatable(delivery: Delivery) -> list[Annotatable]:
    from ifccheck.ifc.annotate import bare_text

    return [Annotatable(bare_text(opened), buildings_in(opened.file)) for opened in delivery.files]


def _solids(ids: Sequence[int], delivery: Delivery) -> list[Element]:
    from ifccheck.reading import solids_of

    return solids_of(delivery, ids)


def _warm_up(project: Project) -> None:
    """What is made on first use costs nothing while this process waits, and every later fork has it."""
    from ifccheck.loads.plate.solver import blas
    from ifccheck.mapping.materials import Materials
    from ifccheck.mapping.uses import default_loads
    from ifccheck.outputs.report.write import template
    from ifccheck.results.tree import Branch

    for name in _NEEDED_LATER:
        import_module(name)
    Materials(project)
    default_loads()
    blas()
    template()
    waiting = Branch.__subclasses__()
    for model in waiting:
        waiting += model.__subclasses__()
        model.model_rebuild()
