"""No crash ends with the exit code of a verdict."""

import pytest

from tests.support.cli import OVERLOAD, model_in, spawn

# As on Windows and macOS, where the child is a new interpreter.
SPAWNED = ("-c", "import ifccheck.cli.start as s; s._forked = s._spawned; s.main()")
WAYS = pytest.mark.parametrize("python", [("-m", "ifccheck"), SPAWNED])


def broken(folder, monkeypatch, library, code):
    (folder / "site").mkdir()
    (folder / "site" / f"{library}.py").write_text(code, encoding="utf-8")
    monkeypatch.setenv("PYTHONPATH", str(folder / "site"))


@WAYS
@pytest.mark.parametrize(
    "code", ["import os; os.abort()", "import os; os._exit(0)", "import os; os._exit(3)"]
)
def test_a_crash_of_the_ifc_library_gets_a_message(tmp_path, monkeypatch, python, code):
    broken(tmp_path, monkeypatch, "ifcopenshell", code)
    ran = spawn("check", model_in(tmp_path), "--exit-zero", python=python)
    assert (ran.code, ran.err.startswith("Error: the check crashed")) == (2, True)


@pytest.mark.parametrize("command", ["calc", "check"])
def test_a_broken_install_gets_a_message(tmp_path, monkeypatch, command):
    broken(tmp_path, monkeypatch, "typer", "raise TypeError('too old')")
    ran = spawn(command, "x", "--lang", "de")
    assert (ran.code, ran.err.count("\n")) == (2, 1)
    assert "konnte nicht laufen (TypeError: too old)" in ran.err


@WAYS
def test_the_verdicts_exit_code_comes_through(tmp_path, python):
    assert spawn("check", model_in(tmp_path, project=OVERLOAD), python=python).code == 1
