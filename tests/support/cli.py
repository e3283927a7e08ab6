"""Runs the command, and builds one-room models whose verdicts are known."""

import contextlib
import io
import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

import ifcopenshell
import ifcopenshell.util.element

from ifccheck.cli.main import app
from samples.builder import Builder

ROOT = Path(__file__).resolve().parents[2]
CALC = ROOT / "samples" / "calc"
FORMAT_1 = ROOT / "tests" / "results" / "format-1.json"
OUTPUTS = {"results.json", "annotated.ifc", "issues.bcf", "report.html"}

KNOWN, CONCRETE, UNKNOWN = "KS XL 20-2,0", "Stahlbeton C25/30", "Naturstein"
# 1.35 · 5000 kN/m is far above the 0.24 m · 0.85 · 12.9 N/mm² / 1.5 = 1754 kN/m of the full section.
OVERLOAD = '[[walls]]\nselect = "IfcWall, Name=A"\ng_k = "5000 kN/m"\n'
# Full liquid pressure, 62.5 kN/m², on a 21 mm sheet that spans a metre.
BAD_FORMWORK = '[formwork]\nconsistency = "F6"\nrise_rate = "5 m/h"\nbeam_spacing = "1 m"\n'


class Ran(NamedTuple):
    code: int
    out: str
    err: str


def run(*args):
    """In this process, which is quick."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            app([str(arg) for arg in args], prog_name="ifccheck")
        except SystemExit as stop:
            return Ran(stop.code, out.getvalue(), err.getvalue())
    raise AssertionError("the command did not exit")


def start(*args, env=None, python=("-m", "ifccheck"), **streams):
    """As a process of its own."""
    paths = [str(ROOT), *filter(None, [os.environ.get("PYTHONPATH")])]
    return subprocess.Popen(
        [sys.executable, *python, *map(str, args)],
        env={**os.environ, "PYTHONPATH": os.pathsep.join(paths), **(env or {})},
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **streams},
    )


def spawn(*args, encoding="utf-8", **options):
    process = start(*args, env={"PYTHONIOENCODING": encoding}, **options)
    out, err = process.communicate()
    return Ran(process.returncode, out.decode(encoding), err.decode(encoding))


def room(material=KNOWN, schema="IFC4", names="ABCD", thickness=0.24, guids=(None,) * 4):
    """Four walls, 2.5 m high, under a flat roof of 4 m by 4 m. Only the first is of `material`."""
    builder = Builder(schema)
    builder.storey("EG", 0)
    corners = [(0, 0), (4, 0), (4, 4), (0, 4)]
    outline = [(-0.12, -0.12), (4.12, -0.12), (4.12, 4.12), (-0.12, 4.12)]
    builder.slab(outline, -0.2, 0.2, CONCRETE, name="Sohle", predefined_type="BASESLAB")
    for i, name in enumerate(names):
        size, made_of = (0.24, KNOWN) if i else (thickness, material)
        ends = corners[i], corners[(i + 1) % 4]
        builder.wall(*ends, 0, 2.5, size, made_of, name=name, guid=guids[i], load_bearing=True)
    builder.slab(outline, 2.5, 0.2, CONCRETE, name="Dach")
    return builder


def model_in(folder, name="haus.ifc", project=None, **options):
    folder.mkdir(parents=True, exist_ok=True)
    if project is not None:
        (folder / "ifccheck.toml").write_text(project, encoding="utf-8")
    return room(**options).write(folder / name)


def walls_in(folder):
    return {wall["name"]: wall for wall in json.loads((folder / "results.json").read_bytes())["walls"]}


def files_in(folder):
    return {path.name for path in folder.iterdir()}


def our_sets(wall):
    found = ifcopenshell.util.element.get_psets(wall)
    return {
        name: {key: value for key, value in values.items() if key != "id"}
        for name, values in found.items()
        if name.startswith("IfcCheck_")
    }


def sets_in(file):
    """By the wall's name."""
    return {wall.Name: our_sets(wall) for wall in file.by_type("IfcWall")}
