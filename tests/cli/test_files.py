"""Inputs are never overwritten, and outputs are whole or absent."""

import os
import signal
import sys
from pathlib import Path

import pytest

from ifccheck.core.files import atomic, staged
from ifccheck.results import json_file
from tests.support.cli import OUTPUTS, OVERLOAD, files_in, model_in, run, start

posix = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals, links or limits")


@pytest.mark.parametrize(
    ("name", "args"),
    [
        ("annotated.ifc", ["out/annotated.ifc"]),
        ("annotated.ifc", ["out/../out/annotated.ifc"]),
        ("coloured.ifc", ["out/coloured.ifc", "--coloured"]),
        ("results.json", ["haus.ifc", "--project", "out/results.json"]),
        ("report.html", ["haus.ifc", "--previous", "out/report.html"]),
    ],
)
def test_an_input_that_is_also_an_output_is_refused_before_the_work(tmp_path, name, args):
    model_in(tmp_path)
    precious = model_in(tmp_path / "out", name)
    before = precious.read_bytes()
    ran = run("check", *args, "--out", "out")
    assert ran.code == 2
    assert "is an input" in ran.err
    assert (files_in(precious.parent), precious.read_bytes()) == ({name}, before)


def test_a_coloured_copy_may_be_checked_where_no_new_one_is_asked_for(tmp_path):
    assert run("check", model_in(tmp_path, "coloured.ifc"), "--out", ".").code == 0


@posix
def test_an_input_is_known_behind_a_link(tmp_path):
    model = model_in(tmp_path / "out", "annotated.ifc")
    Path("haus.ifc").symlink_to(model)
    Path("link").symlink_to("out")
    assert "is an input" in run("check", "haus.ifc", "--out", "link").err


def test_one_model_of_a_batch_is_not_overwritten_by_another(tmp_path):
    ran = run("check", model_in(tmp_path), model_in(tmp_path / "haus-check", "annotated.ifc"))
    assert ran.code == 2
    assert "is an input" in ran.err


def test_a_locked_output_stays_as_it_was_and_costs_none_of_the_others(tmp_path, monkeypatch):
    model, replace = model_in(tmp_path), Path.replace
    Path("out").mkdir()
    Path("out/annotated.ifc").write_bytes(b"open in a viewer")

    def as_on_windows(path, target):
        if Path(target).name == "annotated.ifc":
            raise PermissionError(13, "Access is denied")
        return replace(path, target)

    monkeypatch.setattr(Path, "replace", as_on_windows)
    ran = run("check", model, "--out", "out", "--exit-zero")
    assert ran.code == 2
    assert "annotated.ifc: cannot be written (Access is denied)" in ran.err
    assert "left from an earlier run" in ran.out
    assert files_in(Path("out")) == OUTPUTS
    assert Path("out/annotated.ifc").read_bytes() == b"open in a viewer"


@posix
def test_a_full_disk_leaves_no_file_half_written(tmp_path):
    import resource

    def little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))

    model = model_in(tmp_path, project=OVERLOAD)
    env = {"PYTHONDONTWRITEBYTECODE": "1"}
    process = start(
        "check", model, "--out", "out", "--xlsx", "--ids", "--coloured", env=env, preexec_fn=little_room
    )
    errors = process.communicate()[1].decode().splitlines()
    assert process.returncode == 2
    assert [": cannot be written" in line for line in errors] == [True] * 7
    assert files_in(Path("out")) == set()


def test_an_interrupt_while_writing_keeps_the_earlier_file(tmp_path, monkeypatch):
    model = model_in(tmp_path)
    run("check", model, "--out", "out")
    before = Path("out/results.json").read_bytes()

    def interrupted(value):
        raise KeyboardInterrupt

    monkeypatch.setattr(json_file, "to_json", interrupted)
    ran = run("check", model, "--out", "out")
    assert (ran.code, "interrupted" in ran.err) == (130, True)
    assert (files_in(Path("out")), Path("out/results.json").read_bytes()) == (OUTPUTS, before)


def test_old_parts_of_a_killed_run_are_removed_and_nothing_else(tmp_path):
    def left(name, owner):
        with staged(owner), atomic(Path("out", name)) as temporary:
            temporary.write_bytes(b"half")
        return temporary

    old, foreign, young = left("report.html", 1), left("notes.html", 1), left("report.html", 2)
    for part in (old, foreign):
        os.utime(part, (0, 0))
    run("check", model_in(tmp_path), "--out", "out")
    assert files_in(Path("out")) == OUTPUTS | {foreign.name, young.name}


def contents(folder):
    return {path.name: path.read_bytes() for path in Path(folder).iterdir()}


@pytest.mark.parametrize("writer", ["report.write.write_report", "bcf.write._pack", "ids.write_ids"])
def test_an_interrupt_in_any_output_leaves_all_of_the_earlier_run(tmp_path, monkeypatch, writer):
    run("check", model_in(tmp_path), "--out", "out", "--ids")
    before = contents("out")

    def interrupted(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(f"ifccheck.outputs.{writer}", interrupted)
    assert run("check", model_in(tmp_path, project=OVERLOAD), "--out", "out", "--ids").code == 130
    assert contents("out") == before


def test_an_interrupt_waits_until_all_outputs_are_in_place(tmp_path, monkeypatch):
    run("check", model_in(tmp_path), "--out", "out")
    before, replace = contents("out"), Path.replace

    def pressed_after(path, target):
        replace(path, target)
        signal.raise_signal(signal.SIGINT)

    model = model_in(tmp_path, project=OVERLOAD)
    monkeypatch.setattr(Path, "replace", pressed_after)
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert run("check", model, "--out", "out").code == 130
    finally:
        signal.signal(signal.SIGINT, handler)
    assert {name for name, content in contents("out").items() if content != before[name]} == OUTPUTS


@posix
@pytest.mark.parametrize(
    ("number", "models"), [(signal.SIGTERM, ["a.ifc"]), (signal.SIGINT, ["a.ifc", "b.ifc"])]
)
def test_a_signal_ends_a_run_with_one_line(number, models):
    """The project file is a named pipe, so the run waits there until the signal comes."""
    os.mkfifo("slow.toml")
    process = start(
        "check",
        *models,
        "--project",
        "slow.toml",
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    with Path("slow.toml").open("wb"):
        os.killpg(process.pid, number)
        errors = process.communicate()[1].decode()
    assert (process.returncode, errors) == (130, "Error: interrupted. No file is left half-written.\n")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux allows such a name")
def test_a_file_name_that_is_not_unicode_is_no_obstacle(tmp_path):
    model = model_in(tmp_path, os.fsdecode("Häuser.ifc".encode("cp850")))
    assert (run("check", model, "--out", "out").code, files_in(Path("out"))) == (0, OUTPUTS)
    assert run("init", model).code == 0
