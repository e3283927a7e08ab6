import ctypes
import re
import sys
from types import SimpleNamespace

import pytest
import typer

from ifccheck.cli import help_texts
from ifccheck.cli.help import system_language
from ifccheck.cli.main import app
from tests.support.cli import CALC, ROOT, run, spawn

PROGRAM = typer.main.get_command(app)
COMMANDS = {"": PROGRAM, **PROGRAM.commands}
ENGLISH = re.compile(r"\b(usage|options|arguments|commands|default|the|of|and|with|file|model|dir)\b", re.I)
WALL = CALC / "ytong-partial-bearing.toml"


@pytest.fixture(autouse=True)
def no_system_language(monkeypatch):
    for name in ("LANGUAGE", "LC_ALL", "LC_MESSAGES"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("LANG", "C.UTF-8")


def names(command):
    return {max(p.opts, key=len) if p.param_type_name == "option" else p.metavar for p in command.params}


@pytest.mark.parametrize("name", COMMANDS)
def test_every_command_argument_and_option_has_its_help_in_both_languages(name):
    said, command = help_texts.HELP[name] if name else help_texts.PROGRAM, COMMANDS[name]
    known = help_texts.COMMON | said.parameters
    assert said.parameters.keys() <= names(command) <= known.keys(), "see ifccheck/cli/help_texts.py"
    assert [text for text in (said.summary, *said.more, *known.values()) if text.de == text.en] == []
    # A text that is given to typer would never be shown.
    assert [each for each in (command, *command.params) if each.help] == []


@pytest.mark.parametrize("name", COMMANDS)
def test_the_german_help_has_every_option_and_no_english(name):
    german, english = run(*name.split(), "--help", "--lang", "de"), run(*name.split(), "--help")
    assert (german.code, english.code) == (0, 0)
    assert german.out.startswith(f"Aufruf: ifccheck {name}")
    assert english.out.startswith(f"Usage: ifccheck {name}")
    assert ENGLISH.findall(german.out) == []
    for flag in (flag for flag in names(COMMANDS[name]) if flag.startswith("--")):
        assert f"\n  {flag} " in german.out and f"\n  {flag} " in english.out


def test_the_manual_names_every_command_and_option():
    page = (ROOT / "docs" / "commands.md").read_text(encoding="utf-8")
    wanted = {flag for command in COMMANDS.values() for flag in names(command) if flag.startswith("--")}
    wanted |= {f"`ifccheck {name}" for name in PROGRAM.commands}
    assert sorted(word for word in wanted if word not in page) == []


@pytest.mark.parametrize(
    "line",
    [
        "--lang de check --help",
        "check --lang de -h",
        "check --help --lang=DE",
        "check haus.ifc --lang en --help --lang de",
    ],
)
def test_the_language_may_stand_anywhere(line):
    assert run(*line.split()) == run("check", "--help", "--lang", "de")


def test_a_language_before_the_command_is_that_of_the_run():
    ran = run("--lang", "de", "calc", WALL)
    assert "Wandkopf" in ran.out
    assert ran == run("calc", WALL, "--lang", "de") == run("calc", "--lang", "de", "--", WALL)


@pytest.mark.parametrize("words", [["--lang", "fr"], ["--lang"], ["--lang=de", "--lang=fr"]])
def test_an_unknown_language_is_refused(words):
    ran = run("calc", WALL, *words)
    assert (ran.code, ran.out, "--lang" in ran.err) == (2, "", True)


@pytest.mark.parametrize(
    ("line", "german", "english"),
    [
        ("check", "MODELL fehlt. Hilfe: ifccheck check --help --lang de", "Missing argument"),
        ("check a.ifc --pfd", "Die Option --pfd gibt es hier nicht.", "No such option"),
        ("prüfe", "Den Befehl „prüfe“ gibt es nicht.", "No such command"),
        ("check a.ifc --out", "Nach --out fehlt der Wert.", "requires an argument"),
        ("check a.ifc --bcf-version 4", "Der Wert für --bcf-version ist ungültig.", "Invalid value"),
        ("calc meine wand.toml", "„wand.toml“ ist überzählig.", "unexpected extra"),
    ],
)
def test_a_wrong_command_line_is_explained_in_the_language_given(line, german, english):
    for words, message in ((["--lang", "de"], f"Fehler: {german}"), ([], english)):
        ran = run(*words, *line.split())
        assert (ran.code, ran.out) == (2, "")
        assert message in ran.err


def test_the_systems_language_decides_the_help_and_nothing_else(monkeypatch):
    english = run("calc", WALL)
    monkeypatch.setenv("LANG", "de_AT.UTF-8")
    assert run("--help").out.startswith("Aufruf: ")
    assert run("--help", "--lang", "en").out.startswith("Usage: ")
    assert run("calc", WALL) == english
    monkeypatch.setenv("LC_ALL", "en_GB.UTF-8")
    assert run("--help").out.startswith("Usage: ")


# de-DE, de-CH, en-US and nl-NL in Microsoft's list of language identifiers
@pytest.mark.parametrize(("language", "lang"), [(0x407, "de"), (0x807, "de"), (0x409, "en"), (0x413, "en")])
def test_on_windows_it_is_the_language_of_the_desktop(monkeypatch, language, lang):
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: language)
    with monkeypatch.context() as patch:
        patch.delenv("LANG")
        patch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
        patch.setattr(sys, "platform", "win32")
        found = system_language()
    assert found == lang


def test_the_german_help_suits_the_code_page_of_windows():
    ran = spawn("--lang", "de", "check", "--help", encoding="cp850")
    assert (ran.code, "Rückgabewerte" in ran.out) == (0, True)
