"""The extension beside a stand-in for Bonsai, which brings real, older wheels in its own manifest."""

import os
import sys
import time
import zipfile
from pathlib import Path

import pytest

FAILS, RED = "EG Mittelwand", (196, 38, 30)
MANIFEST = """schema_version = "1.0.0"
id = "bonsai"
version = "0.8.0"
name = "Stand-in"
tagline = "Stands in for Bonsai"
maintainer = "Tests"
type = "add-on"
blender_version_min = "4.2.0"
license = ["SPDX:GPL-3.0-or-later"]
wheels = {}
"""


@pytest.fixture(scope="module")
def wheels(built):
    if "IFCCHECK_BONSAI_WHEELS" not in os.environ:
        pytest.skip("needs a process of its own: run .ci/blender")
    return sorted(Path(os.environ["IFCCHECK_BONSAI_WHEELS"]).glob("*.whl"))


@pytest.fixture(scope="module")
def extension(wheels, built, install, tmp_path_factory):
    folder, source = tmp_path_factory.mktemp("bonsai"), Path(__file__).with_name("stand_in")
    with zipfile.ZipFile(own := folder / "bonsai-0.8.0-py3-none-any.whl", "w") as wheel:
        wheel.write(source / "tool.py", "bonsai/tool.py")
        wheel.write(source / "store.py", "bonsai/bim/ifc.py")
        wheel.writestr("bonsai-0.8.0.dist-info/RECORD", "bonsai/tool.py,,\nbonsai/bim/ifc.py,,\n")
    places = {f"wheels/{path.name}": path for path in (own, *wheels)}
    with zipfile.ZipFile(folder / "bonsai.zip", "w") as archive:
        archive.writestr("blender_manifest.toml", MANIFEST.format([f"./{place}" for place in places]))
        archive.write(source / "addon.py", "__init__.py")
        for place, path in places.items():
            archive.write(path, place)
    install(folder / "bonsai.zip")
    install(built)
    return sys.modules["bl_ext.user_default.ifccheck"]


@pytest.fixture
def bonsai(bpy, settings, sample):
    """With the sample open, and an object for each wall and slab."""
    import ifcopenshell
    from bonsai.tool import Ifc

    Ifc.file, Ifc.path, Ifc.objects = ifcopenshell.open(sample), str(sample), {}
    for element in (*Ifc.file.by_type("IfcWall"), *Ifc.file.by_type("IfcSlab")):
        Ifc.objects[element.id()] = shown = bpy.data.objects.new(element.Name, bpy.data.meshes.new("mesh"))
        shown.color = (0.25, 0.5, 0.75, 1.0)
        bpy.context.scene.collection.objects.link(shown)
    yield Ifc
    Ifc.file = Ifc.moved = Ifc.edited = None


def verdicts(model):
    from ifcopenshell.util.element import get_pset

    return {wall.Name: get_pset(wall, "IfcCheck_Result", "Verdict") for wall in model.by_type("IfcWall")}


def test_bonsais_libraries_stay_installed_and_are_the_ones_in_use(bpy, bonsai, wheels, panel):
    assert bpy.ops.ifccheck.check() == {"FINISHED"}
    shared = Path(sys.modules["ifccheck"].__file__).parents[1]
    for name in ("ifcopenshell", "shapely"):
        version = next(path.name.split("-")[1] for path in wheels if path.name.startswith(name))
        assert [path.name for path in shared.glob(f"{name}-*")] == [f"{name}-{version}.dist-info"]
        assert Path(sys.modules[name].__file__).is_relative_to(shared)
    assert sys.modules["ifcopenshell"].version.startswith("0.8.")
    assert "Restart" not in panel()


def test_the_check_colours_bonsais_walls_and_leaves_its_model_alone(bpy, bonsai, srgb):
    before, count = bonsai.file.to_string(), len(bpy.data.objects)
    bpy.ops.ifccheck.check()
    assert srgb(bpy.data.objects[FAILS]) == RED
    assert tuple(bonsai.get_object(bonsai.file.by_type("IfcSlab")[0]).color) == (0.25, 0.5, 0.75, 1.0)
    assert (bonsai.file.to_string(), len(bpy.data.objects)) == (before, count)

    bpy.ops.ifccheck.check()
    bpy.ops.ifccheck.restore_colours()
    assert {tuple(each.color) for each in bpy.data.objects} == {(0.25, 0.5, 0.75, 1.0)}


def test_the_project_file_beside_bonsais_model_is_read(bpy, bonsai, sample, panel):
    sample.with_name("ifccheck.toml").write_text("[sitte]\n", encoding="utf-8")
    assert bpy.ops.ifccheck.check() == {"CANCELLED"}
    assert "sitte" in panel()


def test_a_click_selects_bonsais_object_or_says_that_it_is_not_loaded(bpy, bonsai, panel):
    bpy.ops.ifccheck.check()
    listing = bpy.context.window_manager.ifccheck
    listing.active = 0
    assert bpy.context.view_layer.objects.active.name == FAILS
    bonsai.objects.clear()
    listing.active = 1
    assert "has no object" in panel()


def test_property_sets_are_one_step_of_bonsais_undo(bpy, bonsai, sample, extension):
    model, on_disk = bonsai.file, sample.read_bytes()
    bpy.ops.ifccheck.check()
    for _ in range(2):
        assert bpy.ops.ifccheck.write_property_sets() == {"FINISHED"}
        assert extension.state.error is None
    written = verdicts(model)
    assert written[FAILS] == "fail"
    assert all(written.values())
    model.undo()
    assert verdicts(model) == written
    model.undo()
    assert not any(verdicts(model).values())
    assert bpy.ops.ifccheck.write_report() == {"FINISHED"}
    model.redo()
    assert verdicts(model) == written
    assert bpy.ops.ifccheck.write_bcf() == {"FINISHED"}
    assert sample.read_bytes() == on_disk


def test_results_are_not_written_into_a_model_that_was_edited_since(bpy, bonsai, panel):
    bpy.ops.ifccheck.check()
    bonsai.file.header.file_name.name = "saved under another name"
    assert bpy.ops.ifccheck.write_report() == {"FINISHED"}
    bonsai.file.by_type("IfcMaterial")[0].Name = "Lehm"
    assert bpy.ops.ifccheck.write_property_sets() == {"CANCELLED"}
    assert "has changed since the check" in panel()
    assert not any(verdicts(bonsai.file).values())


def test_objects_that_differ_from_the_model_are_warned_of(bpy, bonsai, panel):
    bpy.ops.ifccheck.check()
    assert "moved or edited" not in panel()
    bonsai.moved, bonsai.edited = bpy.data.objects[:2]
    bpy.ops.ifccheck.check()
    assert "checked as they were before: 2." in panel()


@pytest.mark.parametrize("write", ["write_property_sets", "write_bcf", "write_report", "open_workbench"])
def test_nothing_is_written_after_a_move_that_is_not_saved(bpy, bonsai, sample, panel, write):
    bpy.ops.ifccheck.check()
    bonsai.moved = bpy.data.objects[FAILS]
    assert getattr(bpy.ops.ifccheck, write)() == {"CANCELLED"}
    assert "Save the model in Bonsai" in panel()
    assert not any(verdicts(bonsai.file).values())
    assert not sample.with_name("sample-check").exists()


def test_a_reference_that_bonsai_dropped_on_opening_still_counts(bpy, bonsai, sample, extension):
    import ifcopenshell

    bpy.ops.ifccheck.check()
    passing = {wall.guid for wall in extension.state.findings.results.walls if wall.status == "pass"}
    link = next(
        r for r in bonsai.file.by_type("IfcRelVoidsElement") if r.RelatingBuildingElement.GlobalId in passing
    )
    guid, opening = link.RelatingBuildingElement.GlobalId, link.RelatedOpeningElement.id()
    sample.write_bytes(sample.read_bytes().replace(b",#%d);" % opening, b",#999999);"))
    bonsai.file = ifcopenshell.file.from_string(ifcopenshell.open(sample).to_string())
    bpy.ops.ifccheck.check()
    results = extension.state.findings.results
    assert next(wall.status for wall in results.walls if wall.guid == guid) == "unverified"
    assert "#999999" in " ".join(results.warnings)


def test_the_panel_has_the_bracing_verdict_and_positions_that_select_their_walls(
    bpy, bonsai, panel, extension
):
    bpy.ops.ifccheck.check()
    position = extension.state.findings.results.positions[-1]
    assert "Bracing" in panel()
    assert position.id in panel()
    bpy.context.window_manager.ifccheck.active_position = len(extension.state.findings.results.positions) - 1
    assert len(bpy.context.selected_objects) == len(position.walls)


def test_the_workbench_starts_with_the_saved_model(bpy, bonsai, extension, monkeypatch, tmp_path):
    # A browser that writes down the address that it is given.
    browser, visited = tmp_path / "browser", tmp_path / "visited"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{visited}"\n', encoding="utf-8")
    browser.chmod(0o755)
    monkeypatch.setenv("BROWSER", str(browser))
    bpy.ops.ifccheck.check()
    assert bpy.ops.ifccheck.open_workbench() == {"FINISHED"}
    try:
        while not (visited.exists() and visited.read_text()) and extension.workbench.process.poll() is None:
            time.sleep(0.1)
        assert visited.read_text().startswith("http://127.0.0.1:")
    finally:
        extension.workbench.stop()


@pytest.mark.parametrize("unsaved", ["", str(Path.cwd())])
def test_a_model_that_was_never_saved_needs_a_folder(bpy, bonsai, settings, panel, tmp_path, unsaved):
    bonsai.path = unsaved
    bpy.ops.ifccheck.check()
    assert bpy.ops.ifccheck.write_report() == {"CANCELLED"}
    assert "Choose a folder" in panel()
    settings.folder = "//results"
    assert bpy.ops.ifccheck.write_report() == {"CANCELLED"}
    assert "Choose a full path" in panel()
    settings.folder = str(tmp_path)
    bpy.ops.ifccheck.write_report()
    assert (tmp_path / "report.html").is_file()


def test_a_file_can_be_checked_while_bonsai_has_a_model_open(bpy, bonsai, settings, sample):
    settings.source, settings.model = "FILE", str(sample)
    bpy.ops.ifccheck.check()
    assert bpy.ops.ifccheck.write_property_sets() == {"FINISHED"}
    assert len(settings.walls.objects) == len(bonsai.file.by_type("IfcWall"))
    assert b"IfcCheck_Result" in (sample.with_name("sample-check") / "annotated.ifc").read_bytes()
    assert not any(verdicts(bonsai.file).values())
