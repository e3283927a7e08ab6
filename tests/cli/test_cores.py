"""The number of cores, and the fate of a worker, change no byte of the results."""

import sys
from pathlib import Path

import pytest

from benchmarks.large_building import build
from tests.support.cli import OUTPUTS, ROOT, model_in, start

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="forks only on Linux")

SAMPLE = ROOT / "samples" / "building" / "sample.ifc"
COMMAND = "\nimport ifccheck.cli.start as s; s.main()"
# The first fork is the command itself, and the later ones are its workers.
COUNTS = """
import os
depth = []
def born():
    depth.append(1)
    if len(depth) > 1:
        os.write(2, b"worker\\n")
os.register_at_fork(after_in_child=born)
"""
CRASHES = """
from ifccheck.checks.masonry.family import Masonry
run = Masonry.run
Masonry.run = lambda *args: os._exit({code}) if len(depth) >= {depth} else run(*args)
"""
SMALL_PORTIONS = """
from ifccheck.run import buildings, checking, walls
walls._ROUND, buildings._BATCH, checking._MOST_SHARED = 20, (5, 5), {most_shared}
"""


def checked(model, out, cores, code=""):
    env = {"IFCCHECK_CORES": str(cores), "SOURCE_DATE_EPOCH": "1700000000"}
    python = ("-c", COUNTS + code + COMMAND)
    process = start("check", model, "--out", out, "--xlsx", "--coloured", env=env, python=python)
    errors = process.communicate()[1].decode()
    return process.returncode, {path.name: path.read_bytes() for path in Path(out).glob("*")}, errors


def test_the_files_are_the_same_on_one_core_on_three_and_when_workers_die():
    code, files, errors = checked(SAMPLE, "one", 1)
    assert (code, files.keys(), errors) == (1, {*OUTPUTS, "walls.xlsx", "coloured.ifc"}, "")
    for out, mishap in (("three", ""), ("dying", CRASHES.format(code=0, depth=2))):
        other_code, other_files, errors = checked(SAMPLE, out, 3, mishap)
        assert set(errors.split()) == {"worker"}
        assert other_code == code
        assert [name for name in files | other_files if files.get(name) != other_files.get(name)] == []


@pytest.mark.parametrize("most_shared", [1000, 10])
def test_so_are_those_of_a_tall_building_that_is_checked_in_rounds(most_shared, tmp_path):
    model = build(48, 12).write(tmp_path / "tall.ifc")
    code, files, _ = checked(model, "one", 1)
    assert checked(model, "three", 3, SMALL_PORTIONS.format(most_shared=most_shared))[:2] == (code, files)
    assert b'"status":"fail"' in files["results.json"]


def test_a_crash_in_every_process_gives_no_verdict(tmp_path):
    code, files, errors = checked(model_in(tmp_path), "out", 2, CRASHES.format(code=0, depth=1))
    assert (code, files, "the check crashed" in errors) == (2, {}, True)


def test_the_api_starts_no_process(tmp_path):
    host = f"""
import sys, ifccheck, ifcopenshell, numpy.testing  # which asks `lscpu` in some versions
def refuse(event, _):
    if event in ("os.fork", "os.forkpty", "os.exec", "os.posix_spawn", "os.system", "subprocess.Popen"):
        print(event)
        raise PermissionError
sys.addaudithook(refuse)
results = ifccheck.check({str(SAMPLE)!r})
ifccheck.write_report(results, "report.html")
ifccheck.write_bcf(results, "issues.bcf")
ifccheck.write_annotated({str(SAMPLE)!r}, results, "annotated.ifc")
print(any(wall.status == "pass" for wall in results.walls))
"""
    assert start(python=("-c", host), env={"IFCCHECK_CORES": "4"}).communicate() == (b"True\n", b"")
