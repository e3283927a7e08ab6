"""The arguments of every command, which help_texts.py describes. Its code is imported only when it runs."""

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
from ifccheck.cli.help import HELP_FLAGS, Command, Program
from ifccheck.core.errors import explained
from ifccheck.core.text import Lang, Text
from ifccheck.core.version import __version__

_INTERRUPTED = Text(
    "interrupted. No file is left half-written.", "abgebrochen. Keine Datei ist halb geschrieben."
)

_STOPS = (signal.SIGINT, signal.SIGTERM)

app = typer.Typer(
    cls=Program,
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": HELP_FLAGS, "max_content_width": 110},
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


LangOption = Annotated[Language, typer.Option("--lang", metavar="en|de", case_sensitive=False)]
DebugOption = Annotated[bool, typer.Option("--debug", callback=show_tracebacks, is_eager=True)]
AsDrawnOption = Annotated[bool, typer.Option("--as-drawn")]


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
        signal.signal(number, lambda *_: None)  # SIG_IGN would complain of one that is on its way
    raise KeyboardInterrupt


def _version(asked: bool) -> None:
    if asked:
        streams.write(f"ifccheck {__version__}\n", sys.stdout)
        raise typer.Exit


@app.callback()
def _common(
    version: Annotated[bool, typer.Option("--version", callback=_version, is_eager=True)] = False,
    debug: DebugOption = False,
) -> None:
    pass


@app.command(cls=Command)
def demo(
    out: Annotated[Path, typer.Option(metavar="DIR")] = Path("ifccheck-demo"),
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    def work(lang: Lang) -> int:
        from ifccheck.cli.check import demo

        return demo(out, lang)

    _finish(work, out, lang)


@app.command(cls=Command)
def check(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL", readable=False)],
    project: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR")] = None,
    lang: LangOption = Language.en,
    previous: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    bcf_version: Annotated[BcfVersion, typer.Option(metavar="2.1|3.0")] = BcfVersion.v2_1,
    coloured: Annotated[bool, typer.Option("--coloured")] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx")] = False,
    ids: Annotated[bool, typer.Option("--ids")] = False,
    pdf: Annotated[bool, typer.Option("--pdf")] = False,
    every_wall: Annotated[bool, typer.Option("--every-wall")] = False,
    join: Annotated[bool, typer.Option("--join")] = False,
    as_drawn: AsDrawnOption = False,
    exit_zero: Annotated[bool, typer.Option("--exit-zero")] = False,
    debug: DebugOption = False,
) -> None:
    def work(lang: Lang) -> int:
        from ifccheck.cli import plan
        from ifccheck.cli.check import check

        asked = {plan.COLOURED: coloured, plan.SPREADSHEET: xlsx, plan.IDS: ids, plan.PDF: pdf or every_wall}
        extras = tuple(name for name, wanted in asked.items() if wanted)
        options = plan.Options(lang, project, previous, bcf_version.value, extras, join, as_drawn, every_wall)
        return check(models, out, options, exit_zero)

    _finish(work, models[0], lang)


@app.command(cls=Command)
def calc(
    file: Annotated[Path, typer.Argument(metavar="FILE")],
    as_json: Annotated[bool, typer.Option("--json")] = False,
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    def work(lang: Lang) -> int:
        from ifccheck.cli.calc import calc

        return calc(file, as_json, lang)

    _finish(work, file, lang)


@app.command(cls=Command)
def explain(
    folder: Annotated[Path, typer.Argument(metavar="DIR")],
    wall: Annotated[str, typer.Argument(metavar="WALL")],
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    def work(_: Lang) -> int:
        from ifccheck.cli.explain import explain

        return explain(folder, wall)

    _finish(work, folder, lang)


@app.command(cls=Command)
def init(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL")],
    out: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    force: Annotated[bool, typer.Option("--force")] = False,
    join: Annotated[bool, typer.Option("--join")] = False,
    as_drawn: AsDrawnOption = False,
    lang: LangOption = Language.en,
    debug: DebugOption = False,
) -> None:
    def work(lang: Lang) -> int:
        from ifccheck.cli.init import init

        return init(models, out, force, lang, as_drawn)

    _finish(work, models[0], lang)


@app.command("open", cls=Command)
def open_(
    models: Annotated[list[Path] | None, typer.Argument(metavar="MODEL", readable=False)] = None,
    project: Annotated[Path | None, typer.Option(metavar="FILE")] = None,
    lang: LangOption = Language.en,
    port: Annotated[int | None, typer.Option(metavar="N", min=0, max=65535)] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser")] = False,
    as_drawn: AsDrawnOption = False,
    debug: DebugOption = False,
) -> None:
    def work(lang: Lang) -> int:
        from ifccheck.cli.open import open_workbench

        return open_workbench(
            models or [], project, lang, port=port or 0, browser=not no_browser, as_drawn=as_drawn
        )

    _finish(work, "open", lang)


@app.command(cls=Command)
def schema(
    name: Annotated[Schema, typer.Argument(metavar="project|calc|results", case_sensitive=False)],
) -> None:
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
        exits.complain(explained(error, subject), lang)
        code = exits.BAD_INPUT
    raise typer.Exit(code)
