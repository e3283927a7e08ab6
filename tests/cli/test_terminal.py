import io
import os
import re
import shlex
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.cli import streams, summary, terminal
from ifccheck.core.version import __version__
from ifccheck.outputs.calculation import Marked, Section
from tests.support.cli import CALC, OUTPUTS, OVERLOAD, UNKNOWN, files_in, model_in, run, spawn, start

WALL = CALC / "ytong-partial-bearing.toml"


class Screen(io.StringIO):
    def isatty(self):
        return True


@pytest.fixture
def xterm(monkeypatch):
    for name in ("NO_COLOR", "FORCE_COLOR", "TTY_COMPATIBLE", "TTY_INTERACTIVE"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("COLUMNS", "50")


def encoded(text, encoding):
    return streams.printable(text, io.TextIOWrapper(io.BytesIO(), encoding))


@pytest.mark.parametrize(
    ("encoding", "expected"),
    [
        ("utf-8", "Φ ≥ 2 · λ − √(10⁻⁵) N/mm² „Wandfuß“"),
        ("cp1252", "Phi >= 2 · lambda - sqrt(10^-5) N/mm² „Wandfuß“"),
        ("cp850", 'Phi >= 2 · lambda - sqrt(10^-5) N/mm² "Wandfuß"'),
        ("ascii", 'Phi >= 2 * lambda - sqrt(10^-5) N/mm^2 "Wandfuss"'),
    ],
)
def test_signs_that_a_code_page_lacks_are_spelled_out(encoding, expected):
    assert encoded("Φ ≥ 2 · λ − √(10⁻⁵) N/mm² „Wandfuß“", encoding) == expected


@given(st.text(st.characters()), st.sampled_from(["utf-8", "cp1252", "cp850", "cp437", "ascii"]))
def test_any_text_becomes_one_line_that_can_be_encoded(text, encoding):
    line = encoded(text, encoding)
    assert line.encode(encoding).decode(encoding) == line
    assert len(line.splitlines()) <= 1
    assert "\x1b" not in line


@pytest.mark.parametrize("sample", sorted(CALC.glob("*.toml")), ids=lambda path: path.stem)
def test_every_sign_of_a_calculation_has_a_spelling_in_ascii(sample):
    for line in run("calc", sample, "--lang", "de").out.splitlines():
        assert "\\" not in encoded(line, "ascii")


def test_a_run_works_on_a_windows_code_page(tmp_path):
    model = model_in(tmp_path, names=["Außen Φ", *"BCD"], material=UNKNOWN)
    ran = spawn("check", model, "--lang", "de", encoding="cp850")
    assert (ran.code, ran.err) == (3, "")
    assert "Außen Phi" in ran.out
    assert "?" not in ran.out


def test_a_closed_pipe_changes_neither_the_files_nor_the_exit_code(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    process = start("check", model_in(tmp_path, material=UNKNOWN), stdout=writing)
    os.close(writing)
    assert process.communicate()[1] == b""
    assert (process.returncode, files_in(Path("haus-check"))) == (3, OUTPUTS)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs /dev/full")
def test_json_that_does_not_fit_on_the_disk_is_an_error():
    with Path("/dev/full").open("wb") as full:
        process = start("calc", WALL, "--json", stdout=full)
        errors = process.communicate()[1].decode()
    assert (process.returncode, len(errors.splitlines())) == (2, 1)


def test_markup_and_escape_sequences_in_names_stay_text(tmp_path):
    name = "[bold]A[/oops] :smile: {x} \x1b[2J"
    ran = run("check", model_in(tmp_path, names=[name, *"BCD"], material=UNKNOWN))
    for out in (ran.out, run("explain", "haus-check", name).out, run("explain", "haus-check", "oops").err):
        assert "[bold]A[/oops] :smile: {x} \\x1b[2J" in out
        assert "\x1b" not in out


def test_a_terminal_gets_colour_and_wrapped_lines_but_commands_stay_whole(monkeypatch, xterm):
    monkeypatch.setattr(sys, "stdout", screen := Screen())
    command = Marked("ifccheck check " + "long " * 20 + "path", "code")
    terminal.show([Section("Title", [(Marked("fails", "fail"), "[red]word " * 20), ("", command)])])
    lines = re.sub(r"\x1b\[[\d;]*m", "", screen.getvalue()).splitlines()
    assert "\x1b[1;31mfails" in screen.getvalue()
    assert [line.strip() for line in lines if len(line) > 50] == [command.text]
    assert "".join(lines).count("[red]word") == 20


def test_a_clause_and_a_quantity_are_not_broken_across_lines(monkeypatch, xterm):
    monkeypatch.setattr(sys, "stdout", screen := Screen())
    terminal.show([Section("Title", [["x" * n + " = 12 kN/m  [DIN EN 1996-3/NA, 4.5]"] for n in range(50)])])
    assert screen.getvalue().count("= 12 kN/m") == screen.getvalue().count("[DIN EN 1996-3/NA, 4.5]") == 50


def test_a_command_without_a_terminal_at_all_still_gives_its_exit_code():
    script = "import sys; sys.stdout = sys.stderr = None; from ifccheck.cli.main import main; main()"
    assert spawn("calc", WALL, python=("-c", script)) == (0, "", "")


def test_progress_goes_to_stderr_on_a_terminal_only(monkeypatch, capsys, xterm):
    for stream, shown in ((Screen(), True), (io.StringIO(), False)):
        monkeypatch.setattr(sys, "stderr", stream)
        with terminal.progress() as report:
            report("Checking the walls", 1, 2)
        assert ("Checking the walls" in stream.getvalue()) == shown
    assert capsys.readouterr().out == ""


def test_the_commands_that_the_summary_suggests_work(tmp_path):
    out = run("check", model_in(tmp_path / "mein Haus", project=OVERLOAD)).out
    lines = [line.strip() for line in out.splitlines() if line.strip().startswith("ifccheck ")]
    commands = [[part.strip("\"'") for part in shlex.split(line, posix=False)[1:]] for line in lines]
    assert [(command[0], run(*command).code) for command in commands] == [("explain", 0), ("check", 1)]


def test_a_dollar_in_a_global_id_is_quoted():
    assert summary.command("explain", "out", "0nkAqs$2XgwyJtKJBZBTi3").text.endswith(
        " '0nkAqs$2XgwyJtKJBZBTi3'"
    )


def test_version_prints_the_version():
    assert run("--version") == (0, f"ifccheck {__version__}\n", "")


@pytest.mark.parametrize(
    ("args", "absent"),
    [
        (["--help"], {"ifcopenshell", "pint", "pydantic", "numpy"}),
        (["check", "--help"], {"ifcopenshell", "pint", "numpy"}),  # typer itself loads pydantic here
        (["calc", WALL], {"ifcopenshell", "lxml", "jinja2"}),
    ],
)
def test_a_command_starts_without_the_libraries_it_does_not_need(args, absent):
    ran = spawn(*args, python=("-X", "importtime", "-m", "ifccheck"))
    loaded = {line.split("|")[-1].strip().split(".")[0] for line in ran.err.splitlines()}
    assert (ran.code, "typer" in loaded) == (0, True)
    assert not loaded & absent
