"""Prints sections and progress. No text is ever read as markup."""

from __future__ import annotations

import re
import sys
import textwrap
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TextIO

from rich.cells import cell_len
from rich.console import Console
from rich.text import Text as Styled

from ifccheck.cli.streams import printable, write
from ifccheck.outputs.calculation import Marked, Section

_STYLES = {
    "fail": "bold red",
    "unverified": "magenta",
    "conditional": "yellow",
    "pass": "cyan",
    "non_bearing": "dim",
}
_INDENT, _GAP = 2, 2
_NARROWEST = 24  # a column that would be narrower moves to a line of its own
_UNBROKEN = re.compile(r"\[[^][]*\]|\d (?:%|kN|N/|[cm]?m\b|c?m[²³])|= \S")  # a clause, a unit, an equals sign

Report = Callable[[str, int, int], None]


def show(sections: Iterable[Section]) -> None:
    """Lines are wrapped on a terminal only, so that a pipe gets each fact on one line."""
    stream = sys.stdout
    console = Console(file=stream, highlight=False, soft_wrap=True)
    width = console.width - 1 if stream.isatty() else None
    lines = [line for section in sections for line in (*_lines(section, stream, width), Styled())]
    if stream.isatty():
        console.print(Styled("\n").join(lines))
    else:
        write("".join(f"{line.plain}\n" for line in lines), stream)


@contextmanager
def progress() -> Iterator[Report]:
    """A bar on stderr that leaves nothing behind, and only on a terminal."""
    if not sys.stderr.isatty():
        yield lambda *_: None
        return
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = TextColumn("{task.description}", markup=False), BarColumn(), TimeElapsedColumn()
    console = Console(stderr=True)
    with Progress(
        *columns, console=console, transient=True, refresh_per_second=4, redirect_stdout=False
    ) as bar:
        task = bar.add_task("")

        def report(label: str, done: int, total: int) -> None:
            # One more than the total, since a bar that is full stops its clock.
            bar.update(task, description=printable(label, sys.stderr), completed=done, total=total + 1)

        yield report


def _lines(section: Section, stream: TextIO, width: int | None) -> Iterator[Styled]:
    if section.heading:
        yield Styled(printable(section.heading, stream), "bold")
    rows = [[_marked(cell, stream) for cell in row] for row in section.rows]
    widths: dict[int, int] = {}
    for row in rows:
        for column, cell in enumerate(row):
            if len(row) > 1 and (column < len(row) - 1 or column in section.numeric):
                widths[column] = max(widths.get(column, 0), cell_len(cell.text))
    indent = _INDENT if section.heading else 0
    for row in rows:
        line = Styled(" " * indent)
        for column, cell in enumerate(row):
            spare = widths.get(column, 0) - cell_len(cell.text) if len(row) > 1 else 0
            right = column in section.numeric
            line.append(" " * spare * right)
            start, pieces = line.cell_len, [cell.text]
            if width and start + cell_len(cell.text) > width and cell.status != "code":
                if width - start < _NARROWEST:
                    line.rstrip()
                    yield line
                    start = indent + 2 * _GAP
                    line = Styled(" " * start)
                hanging = " " * (2 * _GAP if len(row) == 1 and indent else 0)
                pieces = _wrapped(cell.text, max(width - start, _NARROWEST), hanging)
            for piece in pieces[:-1]:
                yield line.append(piece, _STYLES.get(cell.status))
                line = Styled(" " * start)
            line.append(pieces[-1], _STYLES.get(cell.status)).append(" " * (spare * (not right) + _GAP))
        line.rstrip()
        yield line


def _wrapped(text: str, width: int, hanging: str) -> list[str]:
    # `printable` has left no NUL, so it can stand for a space that must not break.
    tied = _UNBROKEN.sub(
        lambda found: found[0].replace(" ", "\0" if len(found[0]) < width - 10 else " "), text
    )
    lines = textwrap.wrap(
        tied, width, subsequent_indent=hanging, break_long_words=False, break_on_hyphens=False
    )
    return [line.replace("\0", " ") for line in lines] or [""]


def _marked(cell: str | Marked, stream: TextIO) -> Marked:
    text, status = cell if isinstance(cell, Marked) else (cell, "")
    return Marked(printable(text, stream), status)
