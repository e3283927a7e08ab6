"""The extension in a Blender that has nothing else installed."""

import importlib
import os
import re
import subprocess
import sys
import zipfile
from pathlib import Path
from types import SimpleNamespace

import pytest

FAILS, RED = "EG Mittelwand", (196, 38, 30)


@pytest.fixture
def checked(bpy, settings, sample, extension):
    settings.model = str(sample)
    assert bpy.ops.ifccheck.check() == {"FINISHED"}, extension.state.error
    return extension.state.findings.results


def viewport(bpy):
    areas = bpy.context.window_manager.windows[0].screen.areas
    return next(area.spaces.active for area in areas if area.type == "VIEW_3D")


def test_blenders_validator_accepts_the_zip(bpy, built):
    validator = next(Path(bpy.utils.resource_path("LOCAL")).glob("scripts/*/bl_pkg/cli/blender_ext.py"))
    subprocess.run([sys.executable, validator, "validate", built], check=True)


def test_the_zip_brings_every_library_but_numpy(checked):
    profile = os.environ["BLENDER_USER_RESOURCES"]
    for name in ("ifccheck", "ifcopenshell", "shapely", "pydantic", "pint"):
        assert importlib.import_module(name).__file__.startswith(profile)
    assert not sys.modules["numpy"].__file__.startswith(profile)


def test_every_wall_gets_a_mesh_in_the_colour_of_the_other_outputs(bpy, checked, settings, sample, srgb):
    from ifccheck.outputs.words import colour

    count = len(re.findall(rb"=\s*IFCWALL(?:STANDARDCASE)?\(", sample.read_bytes()))
    assert len(settings.walls.objects) == count
    shown = {each["ifccheck_wall"].split()[0]: srgb(each) for each in settings.walls.objects}
    assert shown == {wall.guid: colour(wall) for wall in checked.walls}
    assert srgb(bpy.data.objects[FAILS]) == RED
    assert viewport(bpy).shading.color_type == "OBJECT"


def test_colours_can_be_restored_and_given_again(bpy, checked, srgb):
    bpy.ops.ifccheck.restore_colours()
    assert {srgb(each) for each in bpy.data.objects} == {(255, 255, 255)}
    assert viewport(bpy).shading.color_type == "MATERIAL"
    bpy.ops.ifccheck.colour()
    assert srgb(bpy.data.objects[FAILS]) == RED


def test_a_saved_scene_keeps_the_colours_restorable_and_forgets_the_results(bpy, checked, srgb, tmp_path):
    bpy.ops.wm.save_as_mainfile(filepath=str(tmp_path / "scene.blend"))
    bpy.ops.wm.open_mainfile(filepath=str(tmp_path / "scene.blend"))
    assert not bpy.ops.ifccheck.write_report.poll()
    assert srgb(bpy.data.objects[FAILS]) == RED
    bpy.ops.ifccheck.restore_colours()
    assert srgb(bpy.data.objects[FAILS]) == (255, 255, 255)
    bpy.context.scene.ifccheck.model = "//Büro Süd/sample.ifc"
    assert bpy.ops.ifccheck.check() == {"FINISHED"}
    assert len(bpy.data.objects) == len(checked.walls)


def test_a_rerun_replaces_the_meshes_and_keeps_the_users_objects(bpy, checked, settings):
    settings.walls.objects.link(bpy.data.objects.new("Mine", None))
    names = sorted(bpy.data.objects.keys())
    bpy.ops.ifccheck.check()
    assert sorted(bpy.data.objects.keys()) == names
    assert (len(bpy.data.collections), len(bpy.data.meshes)) == (1, len(checked.walls))


def test_a_wall_at_survey_coordinates_keeps_its_openings_and_millimetres(bpy, settings, extension):
    import bmesh

    east, north = 32_500_000.123, 5_800_000.456
    gable = ((0, 0), (5, 0), (5, 3), (2.5, 4), (0, 3))
    window = ((1, 1), (2, 1), (2, 2), (1, 2))
    apart = ((6, 0), (7, 0), (7, 3), (6, 3))
    run = SimpleNamespace(
        start=(east, north), end=(east + 4.2, north + 5.6), thickness=0.24, outline=(gable, window, apart)
    )
    walls = [SimpleNamespace(guid="a", entity=1, name="", runs=runs) for runs in ([run], [])]
    [shown] = extension.meshes.show(walls)

    solid = bmesh.new()
    solid.from_mesh(shown.data)
    assert all(edge.is_manifold for edge in solid.edges)
    assert solid.calc_volume(signed=True) == pytest.approx((5 * 3 + 5 * 1 / 2 - 1 + 3) * 0.24, rel=1e-5)
    ridge = [vertex.co + shown.location for vertex in solid.verts if vertex.co.z > 3.5]
    origin = settings.walls["origin"]
    middle = [origin[axis] + (ridge[0][axis] + ridge[1][axis]) / 2 for axis in range(3)]
    assert middle == pytest.approx([east + 2.5 * 0.6, north + 2.5 * 0.8, 4], abs=1e-4)


def test_the_panel_counts_the_verdicts_and_lists_the_walls_that_need_work(checked, panel):
    text = panel()
    for status, word in (("fail", "fails"), ("conditional", "conditional"), ("non_bearing", "non-bearing")):
        assert f"{word} {sum(wall.status == status for wall in checked.walls)} " in text
    passes = sum(map(int, re.findall(r"passes, ≤ \d+ % (\d+)", text)))
    assert passes == sum(wall.status == "pass" for wall in checked.walls)
    for wall in checked.walls:
        assert (f"{wall.name} | {wall.storey}" in text) == (wall.status not in ("pass", "non_bearing"))
    assert "engineer signs" in text


def test_a_click_selects_and_frames_the_wall_and_shows_its_remedies(bpy, checked, panel):
    listing = bpy.context.window_manager.ifccheck
    bpy.data.objects[FAILS].hide_set(True)
    listing.active = 1
    listing.active = 0
    assert [each.name for each in bpy.context.view_layer.objects.selected] == [FAILS]
    wall = next(wall for wall in checked.walls if wall.name == FAILS)
    [run] = wall.runs
    middle = [(a + b) / 2 for a, b in zip(run.start, run.end, strict=True)]
    assert viewport(bpy).region_3d.view_location[:2] == pytest.approx(middle, abs=0.01)
    for text in (wall.message, wall.remedies[0].text):
        assert text.replace(" ", "") in panel().replace(" ", "")


def test_the_three_files_are_written_beside_the_model_which_stays_as_it_is(bpy, checked, sample):
    import ifcopenshell
    from ifcopenshell.util.element import get_pset

    before, folder = sample.read_bytes(), sample.with_name("sample-check")
    for name in ("property_sets", "bcf", "bcf", "report"):
        assert getattr(bpy.ops.ifccheck, f"write_{name}")() == {"FINISHED"}
    assert sample.read_bytes() == before
    model = ifcopenshell.open(folder / "annotated.ifc")
    written = {
        wall.GlobalId: get_pset(wall, "IfcCheck_Result", "Verdict") for wall in model.by_type("IfcWall")
    }
    assert written == {wall.guid: wall.status for wall in checked.walls}
    with zipfile.ZipFile(folder / "issues.bcf") as issues:
        topics = [issues.read(name).decode() for name in issues.namelist() if name.endswith("markup.bcf")]
    assert sum(f"<Title>{FAILS} " in topic for topic in topics) == 1
    assert FAILS in (folder / "report.html").read_text(encoding="utf-8")


def test_the_language_and_the_project_file_are_those_chosen(bpy, settings, sample, tmp_path, panel):
    (project := tmp_path / "schwer.toml").write_text('[loads.floor]\nimposed = "viel"\n', encoding="utf-8")
    settings.model, settings.language, settings.project = f'"{sample}"', "de", str(project)
    assert bpy.ops.ifccheck.check() == {"CANCELLED"}
    assert "loads.floor.imposed" in panel()
    settings.project = ""
    bpy.ops.ifccheck.check()
    assert "Wände prüfen" in panel()
    assert "nicht erfüllt" in panel()
    assert "loads.floor.imposed" not in panel()


@pytest.mark.parametrize(
    ("name", "message"), [("", "Choose an IFC file"), ("absent.ifc", "absent.ifc"), ("ifccheck.toml", "IFC")]
)
def test_bad_input_is_a_message_and_leaves_no_old_verdicts(
    bpy, checked, sample, extension, panel, name, message
):
    bpy.context.scene.ifccheck.model = name and str(sample.with_name(name))
    assert bpy.ops.ifccheck.check() == {"CANCELLED"}
    assert message in str(extension.state.error)
    assert "error of its own" not in panel()
    assert FAILS not in panel()
    assert not bpy.data.objects


def test_an_unforeseen_error_is_a_message_too(bpy, checked, monkeypatch, panel):
    monkeypatch.setattr("ifccheck.api.check", lambda *_, **__: 1 / 0)
    assert bpy.ops.ifccheck.check() == {"CANCELLED"}
    assert "ZeroDivisionError" in panel()


@pytest.mark.parametrize("name", ["property_sets", "bcf", "report"])
def test_a_folder_that_cannot_be_made_is_a_message(bpy, checked, settings, sample, extension, name):
    settings.folder = str(sample / "below a file")
    assert getattr(bpy.ops.ifccheck, f"write_{name}")() == {"CANCELLED"}
    assert "disk space" in str(extension.state.error)


@pytest.mark.parametrize("name", ["sample.ifc", "ifccheck.toml"])
def test_nothing_is_written_after_an_input_has_changed(bpy, checked, sample, panel, name):
    with sample.with_name(name).open("ab") as stream:
        stream.write(b"\n")
    assert bpy.ops.ifccheck.write_report() == {"CANCELLED"}
    assert "has changed since the check" in panel()


def test_the_copy_never_replaces_the_model(bpy, settings, sample, panel):
    model = sample.rename(sample.with_name("annotated.ifc"))
    settings.model, settings.folder = str(model), str(model.parent)
    bpy.ops.ifccheck.check()
    assert bpy.ops.ifccheck.write_property_sets() == {"CANCELLED"}
    assert "would be overwritten" in panel()


def test_a_damaged_model_is_not_copied_as_a_sound_one(bpy, settings, sample, panel):
    sample.write_bytes(re.sub(rb"#\d+\s*=\s*IFCOPENINGELEMENT.*\n", b"", sample.read_bytes(), count=1))
    settings.model = str(sample)
    bpy.ops.ifccheck.check()
    assert "Damaged entities" in panel()
    assert bpy.ops.ifccheck.write_property_sets() == {"FINISHED"}
    settings.model = str(sample.with_name("sample-check") / "annotated.ifc")
    bpy.ops.ifccheck.check()
    assert "Damaged entities" in panel()


def test_switching_bonsai_on_after_a_check_asks_for_a_restart(bpy, checked, extension, monkeypatch, panel):
    assert "Restart Blender" not in panel()
    monkeypatch.setattr(extension.bonsai, "enabled", lambda: True)
    monkeypatch.setattr(extension.bonsai, "model", lambda: None)
    assert "Restart Blender" in panel()


def test_the_extension_can_be_switched_off_and_on(bpy, settings, sample, extension):
    bpy.ops.preferences.addon_disable(module=extension.__name__)
    assert not hasattr(bpy.types.Scene, "ifccheck")
    bpy.ops.preferences.addon_enable(module=extension.__name__)
    bpy.context.scene.ifccheck.model = str(sample)
    assert bpy.ops.ifccheck.check() == {"FINISHED"}
