"""The example package in samples/plugin, installed as an office would install it."""

import importlib.util
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import ifcopenshell
import openpyxl
import pytest

import ifccheck
from tests.support.cli import CALC, ROOT, model_in, room, run, sets_in, walls_in

TITLE = "Slenderness to the office rule"
NO_INDEX = ("No matching distribution found", "Could not find a version", "Failed to fetch", "network")


@pytest.fixture(scope="module")
def target(tmp_path_factory, require):
    folder = tmp_path_factory.mktemp("plugin")
    source = shutil.copytree(ROOT / "samples" / "plugin", folder / "source")
    if importlib.util.find_spec("pip"):
        installer = [sys.executable, "-m", "pip", "install", "--retries", "1", "--disable-pip-version-check"]
    else:
        installer = [
            require(shutil.which("uv"), "needs pip or uv"),
            "pip",
            "install",
            "--python",
            sys.executable,
        ]
    if importlib.util.find_spec("hatchling"):
        installer.append("--no-build-isolation")
    done = subprocess.run([*installer, "--target", folder / "site", source], capture_output=True, text=True)
    offline = done.returncode and any(sign in done.stdout + done.stderr for sign in NO_INDEX)
    require(not offline, "needs hatchling, or a package index to fetch it from")
    assert done.returncode == 0, done.stderr
    return folder / "site"


@pytest.fixture
def installed(target, monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(target)
    monkeypatch.chdir(tmp_path)
    yield importlib.import_module("office_rules")
    del sys.modules["office_rules"]


def test_without_the_package_the_slender_wall_passes(tmp_path):
    assert run("check", model_in(tmp_path, thickness=0.135), "--out", tmp_path / "out").code == 0


def test_its_check_appears_in_every_output(installed, tmp_path):
    ran, out = run("check", model_in(tmp_path, thickness=0.135), "--out", "out", "--xlsx"), Path("out")
    wall = walls_in(out)["A"]
    assert (ran.code, wall["status"], wall["governing"]) == (1, "fail", "office.slenderness")
    assert wall["utilization"] == pytest.approx(2.5 / 0.135 / 18)
    assert TITLE in ran.out
    assert "λ = h / t = 2.5 / 0.135 = 18.52  [Office rules, 3.1]" in run("explain", out, "A").out
    assert (
        sets_in(ifcopenshell.open(out / "annotated.ifc"))["A"]["IfcCheck_Result"]["GoverningCheck"]
        == wall["governing"]
    )
    with zipfile.ZipFile(out / "issues.bcf") as bcf:
        markups = [bcf.read(name) for name in bcf.namelist() if name.endswith("markup.bcf")]
    (markup,) = (each for each in markups if b"<Title>A (EG)" in each)  # the bracing has a topic too
    assert TITLE in markup.decode()
    assert TITLE in (out / "report.html").read_text(encoding="utf-8")
    assert any(TITLE in str(row) for row in openpyxl.load_workbook(out / "walls.xlsx").active.values)


def test_its_remedy_mends_the_wall(installed, tmp_path):
    model = model_in(tmp_path, thickness=0.135)
    (remedy,) = next(wall for wall in ifccheck.check(model, lang="de").walls if wall.name == "A").remedies
    assert remedy.text == "Wanddicke auf 15 cm erhöhen"  # 2.5 m / 18 = 13.9 cm
    Path("ifccheck.toml").write_text(remedy.project, encoding="utf-8")
    assert run("check", model).code == 0


def test_calc_runs_it_too(installed):
    assert f"{TITLE} (office.slenderness)" in run("calc", CALC / "silka-interior.toml").out


@pytest.mark.parametrize("method", ["applies", "run"])
def test_a_check_that_raises_makes_its_wall_unverified_and_no_other(installed, monkeypatch, method):
    sound = getattr(installed.Slenderness, method)

    def faulty(self, wall):
        return 1 / 0 if wall.thickness > 0.25 else sound(self, wall)

    monkeypatch.setattr(installed.Slenderness, method, faulty)
    walls = {wall.name: wall for wall in ifccheck.check(room(thickness=0.3).file).walls}
    assert [walls[name].status for name in "ABCD"] == ["unverified", "pass", "pass", "pass"]
    assert "Slenderness could not handle this wall (ZeroDivisionError" in walls["A"].message


def test_a_check_that_cannot_be_loaded_stops_the_run(installed, monkeypatch, tmp_path):
    monkeypatch.delattr(installed, "Slenderness")
    ran = run("check", model_in(tmp_path))
    assert (ran.code, "“slenderness” (office_rules:Slenderness) cannot be loaded" in ran.err) == (2, True)
