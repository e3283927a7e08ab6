"""The one way through, in two steps: `read` the files, and `check` what was read with a project."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from ifccheck.core.memory import Memory, remembering
from ifccheck.core.progress import Progress, quiet
from ifccheck.core.text import Lang
from ifccheck.ifc.delivery import Delivery
from ifccheck.ifc.source import Opened
from ifccheck.mapping.project import Project
from ifccheck.reading import read as read
from ifccheck.reading import solids_of
from ifccheck.results.tree import Results
from ifccheck.run.analysis import analyse
from ifccheck.run.checking import Readable, check_with
from ifccheck.run.families import Families, load_project
from ifccheck.run.starter import starter_text


def check(
    delivery: Delivery,
    project: Project,
    lang: Lang = "en",
    progress: Progress = quiet,
    memory: Memory | None = None,
) -> Results:
    """With the `memory` of earlier checks it is quicker, and its results are the same."""
    with remembering(memory):
        return check_with(_readable(delivery), project, Families.for_project(project), lang, progress, memory)


def run(
    files: Opened | Sequence[Opened],
    project: Project,
    lang: Lang = "en",
    progress: Progress = quiet,
    *,
    as_drawn: bool = False,
) -> Results:
    """Both steps, with the project's errors raised before the slow one."""
    families = Families.for_project(project)
    delivery = read([files] if isinstance(files, Opened) else files, progress, as_drawn=as_drawn)
    return check_with(_readable(delivery), project, families, lang, progress)


def starter(delivery: Delivery, lang: Lang = "en") -> str:
    """The commented project file for a model."""
    analysis = analyse(
        delivery.model, load_project(None), delivery.select, partial(solids_of, delivery), lambda: None
    )
    return starter_text(delivery.model, analysis.buildings, lang)


def _readable(delivery: Delivery) -> Readable:
    return Readable(delivery.model, delivery.select, partial(solids_of, delivery))
