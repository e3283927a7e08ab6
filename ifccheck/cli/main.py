"""The arguments of every command. A command's code is imported only when it runs."""

import gc
import signal
import sys
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from typing import Annotated, NoReturn

import typer

from ifccheck.cli import exits, streams
from ifccheck.cli.debug import show_tracebacks
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__

_INTERRUPTED = Text(
    "interrupted. No file is left half-written.", "abgebrochen. Keine Datei ist halb geschrieben."
)

_STOPS = (signal.SIGINT, signal.SIGTERM)

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
    epilog="Start with: ifccheck demo",
)


class Language(StrEnum):
    en = "en"
    de = "de"


class BcfVersion(StrEnum):
    v2_1 = "2.1"
    v3_0 = "3.0"


class Schema(StrEnum):
    project = "project"
    calc = "calc"
    results = "results"


LangOption = Annotated[Language, typer.Option("--lang", case_sensitive=False, help="Language of all texts.")]
DebugOption = Annotated[
    bool,
    typer.Option("--debug", callback=show_tracebacks, is_eager=True, help="Print the tracebacks of errors."),
]
AsDrawnOption = Annotated[
    bool,
    typer.Option(
        "--as-drawn", help="Join the files in their own coordinates, even if they seem not to line up."
    ),
]


def main() -> None:
    streams.prepare()
    # A pipeline that cancels a job sends SIGTERM, which should clean up as Ctrl+C does.
    for number in _STOPS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    # A run makes millions of objects that stay alive, which the collector would walk again and again.
    gc.disable()
    try:
        app(prog_name="ifccheck")
    finally:
        gc.freeze()  # or it walks them once more at exit


def _stop(*_: object) -> NoReturn:
    """A second signal must not cut the cleaning up short."""
    for number in _STOPS:
        signal.signal(number, signal.SIG_IGN)
    raise KeyboardInterrupt


def _version(asked: bool) -> None:
    if asked:
        streams.write(f"ifccheck {__version__}\n", sys.stdout)
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
    debug: DebugOption = False,
) -> None:
    """Checks the walls of IFC building models to the German standards."""


@app.command()
def demo(
    out: Annotated[Path, typer.Option(metavar="DIR", help="Folder for the sample and its results.")] = Path(
        "ifccheck-demo"
    ),
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    """Copy the sample building to a folder, and check it."""

    def work(lang: Lang) -> int:
        from ifccheck.cli.check import demo

        return demo(out, lang)

    _finish(work, out, lang)


@app.command()
def check(
    models: Annotated[
        list[Path], typer.Argument(metavar="MODEL", help=".ifc or .ifczip files.", readable=False)
    ],
    project: Annotated[
        Path | None,
        typer.Option(metavar="FILE", help="Project file. Default: ifccheck.toml beside the model."),
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Default: <model name>-check. Several models get a subfolder each."),
    ] = None,
    lang: LangOption = Language.en,
    previous: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The last round's BCF, whose comments are kept.")
    ] = None,
    bcf_version: Annotated[BcfVersion, typer.Option(help="Version of issues.bcf.")] = BcfVersion.v2_1,
    coloured: Annotated[bool, typer.Option("--coloured", help="Also write coloured.ifc.")] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write walls.xlsx.")] = False,
    ids: Annotated[bool, typer.Option("--ids", help="Also write requirements.ids.")] = False,
    pdf: Annotated[
        bool, typer.Option("--pdf", help="Also write report.pdf. Needs Chromium, Chrome or Edge.")
    ] = False,
    every_wall: Annotated[
        bool, typer.Option("--every-wall", help="Write report.pdf with every wall in full.")
    ] = False,
    join: Annotated[bool, typer.Option("--join", help="Check the files as one building.")] = False,
    as_drawn: AsDrawnOption = False,
    exit_zero: Annotated[bool, typer.Option("--exit-zero", help="Exit with 0 in place of 1 and 3.")] = False,
    debug: DebugOption = False,
) -> None:
    """Check every wall of a model.

    Writes results.json, annotated.ifc, issues.bcf and report.html.

    \b
    Exit codes:
      0  every bearing wall passes
      1  a verdict on a wall or a building is a failure
      2  bad input, or a file could not be written
      3  walls are conditional or unverified, or there was nothing to check
    """

    def work(lang: Lang) -> int:
        from ifccheck.cli import plan
        from ifccheck.cli.check import check

        asked = {plan.COLOURED: coloured, plan.SPREADSHEET: xlsx, plan.IDS: ids, plan.PDF: pdf or every_wall}
        extras = tuple(name for name, wanted in asked.items() if wanted)
        options = plan.Options(lang, project, previous, bcf_version.value, extras, join, as_drawn, every_wall)
        return check(models, out, options, exit_zero)

    _finish(work, models[0], lang)


@app.command()
def calc(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A TOML file that describes the wall.")],
    as_json: Annotated[bool, typer.Option("--json", help="Print one wall object of results.json.")] = False,
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    """Check one wall from a TOML file, without a model.

    The exit codes are those of check.
    """

    def work(lang: Lang) -> int:
        from ifccheck.cli.calc import calc

        return calc(file, as_json, lang)

    _finish(work, file, lang)


@app.command()
def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that check wrote.")],
    wall: Annotated[
        str, typer.Argument(metavar="WALL", help="GlobalId or name of a wall, a position, or an aspect.")
    ],
    debug: DebugOption = False,
) -> None:
    """Print the calculation of one wall of a checked model."""

    def work(_: Lang) -> int:
        from ifccheck.cli.explain import explain

        return explain(folder, wall)

    _finish(work, folder)


@app.command()
def init(
    models: Annotated[
        list[Path], typer.Argument(metavar="MODEL", help="The .ifc or .ifczip files of one building.")
    ],
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: ifccheck.toml beside the model.")
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
    join: Annotated[
        bool, typer.Option("--join", help="As for check; several files are always joined.")
    ] = False,
    as_drawn: AsDrawnOption = False,
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    """Write a commented project file for a model."""

    def work(lang: Lang) -> int:
        from ifccheck.cli.init import init

        return init(models, out, force, lang, as_drawn)

    _finish(work, models[0], lang)


@app.command()
def schema(
    name: Annotated[Schema, typer.Argument(metavar="project|calc|results", case_sensitive=False)],
) -> None:
    """Print the JSON Schema of project, calc or result files."""

    def work(_: Lang) -> int:
        from ifccheck.cli.schema import schema

        return schema(name.value)

    _finish(work, name.value)


def _finish(work: Callable[[Lang], int], subject: object, language: Language = Language.en) -> NoReturn:
    """Whatever goes wrong ends as a message and an exit code."""
    lang: Lang = language.value
    try:
        code = work(lang)
    except KeyboardInterrupt:
        exits.complain(_INTERRUPTED, lang)
        code = exits.INTERRUPTED
    except Exception as error:
        exits.complain(exits.explained(error, subject), lang)
        code = exits.BAD_INPUT
    raise typer.Exit(code)
