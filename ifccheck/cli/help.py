"""`--help` in English and German. Typer's own has English headings, and one language for all texts."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

import typer
from typer.core import TyperCommand, TyperGroup

from ifccheck.cli import exits
from ifccheck.cli import help_texts as texts
from ifccheck.core.text import Lang, Text

HELP_FLAGS = ("-h", "--help")
_LANG = "ifccheck.help_language"
# In the order in which gettext reads them.
_LOCALE_VARIABLES = ("LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG")
_WINDOWS_GERMAN = 0x07

# Contexts, formatters and parameters are `Any`: they are click's in older typers, and private in newer ones.
_USAGE_ERROR: Any = typer.BadParameter.__base__


class Command(TyperCommand):
    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write(ctx, formatter, texts.HELP[str(self.name)])


class Program(TyperGroup):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        """`--lang` may stand anywhere, and with `--help` also after a command that has none."""
        end = args.index("--") if "--" in args else len(args)
        given, words = _without_lang(args[:end])
        ctx.meta[_LANG] = given
        if given and (not words or set(HELP_FLAGS).intersection(words)):
            args = words
        elif given:
            args = [*words[: (at := _after_command(words))], f"--lang={given}", *words[at:], *args[end:]]
        with _usage_errors(ctx):
            return super().parse_args(ctx, args)

    def invoke(self, ctx: Any) -> Any:
        with _usage_errors(ctx):
            return super().invoke(ctx)

    def format_help(self, ctx: Any, formatter: Any) -> None:
        _write(ctx, formatter, texts.PROGRAM, list(self.commands))


def system_language() -> Lang:
    if name := next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), None):
        return "de" if name.lower().startswith("de") else "en"
    if sys.platform == "win32":
        import ctypes

        # The low ten bits are the language, and the rest is the country.
        if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _WINDOWS_GERMAN:
            return "de"
    return "en"


@contextmanager
def _usage_errors(ctx: Any) -> Iterator[None]:
    """With `--lang de`, in German. The parser has only English, so one that is worded anew stays so."""
    try:
        yield
    except _USAGE_ERROR as error:
        message = " ".join(error.format_message().split())
        for pattern, german in texts.USAGE_ERRORS if ctx.meta[_LANG] == "de" else ():
            if found := re.match(pattern, message):
                cause = german.format(*(_placeholder(word, "de") for word in found.groups()))
                exits.complain(texts.SEE_HELP(cause=cause, command=(error.ctx or ctx).command_path), "de")
                raise typer.Exit(exits.BAD_INPUT) from None
        raise


def _without_lang(args: Sequence[str]) -> tuple[str | None, list[str]]:
    """The last language given, and the other words. None if one is unknown, for the parser to refuse."""
    given, words, rest = None, [], iter(args)
    for word in rest:
        flag, equals, value = word.partition("=")
        if flag != "--lang":
            words.append(word)
        elif (given := (value if equals else next(rest, "")).lower()) not in ("en", "de"):
            return None, list(args)
    return given, words


def _after_command(words: Sequence[str]) -> int:
    return next((i for i, word in enumerate(words, 1) if not word.startswith("-")), len(words))


def _write(ctx: Any, formatter: Any, said: texts.CommandHelp, commands: Sequence[str] = ()) -> None:
    lang: Lang = ctx.meta.get(_LANG) or system_language()
    parameters = ctx.command.get_params(ctx)
    arguments = [each for each in parameters if each.param_type_name == "argument"]
    options = [each for each in parameters if each.param_type_name == "option"]
    known = texts.COMMON | said.parameters

    usage = [f"[{_placeholder('OPTIONS', lang)}]", *(_as_used(each, lang) for each in arguments)]
    usage += [f"{_placeholder('COMMAND', lang)} ..."] if commands else []
    formatter.write_usage(ctx.command_path, " ".join(usage), texts.USAGE.render(lang))
    with formatter.indentation():
        for paragraph in (said.summary, *said.more):
            formatter.write_paragraph()
            formatter.write_text(paragraph.render(lang))
    for heading, rows in (
        (texts.ARGUMENTS, [(_placeholder(each.metavar, lang), known[each.metavar]) for each in arguments]),
        (texts.OPTIONS, [_option(each, known, lang) for each in options]),
        (texts.COMMANDS, [(name, texts.HELP[name].summary) for name in commands]),
    ):
        if rows:
            with formatter.section(heading.render(lang)):
                formatter.write_dl([(term, text.render(lang)) for term, text in rows])


def _placeholder(name: str, lang: Lang) -> str:
    return texts.PLACEHOLDERS[name].render(lang) if name in texts.PLACEHOLDERS else name


def _as_used(argument: Any, lang: Lang) -> str:
    name = _placeholder(argument.metavar, lang) + ("..." if argument.nargs != 1 else "")
    return name if argument.required else f"[{name}]"


def _option(option: Any, known: dict[str, Text], lang: Lang) -> tuple[str, Text]:
    flags = sorted(option.opts, key=len)
    term, text = ", ".join(flags), known[flags[-1]]
    if option.is_flag:
        return term, text
    if option.default:
        default = texts.DEFAULT(value=str(option.default))
        text = Text("{text} {default}", text=text, default=default)
    return f"{term} {_placeholder(option.metavar, lang)}", text
