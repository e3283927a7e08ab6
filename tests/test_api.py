import re
import shutil
import zipfile
from pathlib import Path

import ifcopenshell
import pytest

import ifccheck
from ifccheck.core.data import data_path
from ifccheck.results.json_file import read_results
from tests.support.cli import CONCRETE, OVERLOAD, ROOT, files_in, model_in, room, run, sets_in, spawn
from tests.support.ifc import SCHEMAS, entity, schema_errors
from tests.support.plugins import install

MANUAL = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
HEAVY = {"walls": [{"select": "IfcWall, Name=A", "g_k": "5000 kN/m"}]}
TWINS = ["0" * 22, "0" * 22, None, None]


def statuses(results):
    return {wall.name: wall.status for wall in results.walls}


def verdicts(file):
    return {name: sets.get("IfcCheck_Result", {}).get("Verdict") for name, sets in sets_in(file).items()}


def renumbered(file):
    """As a host saves it that numbers the entities anew: the walls A and B swap their numbers."""
    a, b = (f"#{entity(file, name).id()}" for name in "AB")
    text = re.sub(r"#\d+", lambda found: {a: b, b: a}.get(found[0], found[0]), file.to_string())
    return ifcopenshell.file.from_string(text)


def test_a_path_gives_the_results_of_the_command_and_writes_nothing(tmp_path):
    model = model_in(tmp_path, project=OVERLOAD)
    results = ifccheck.check(str(model))
    assert files_in(tmp_path) == {"haus.ifc", "ifccheck.toml"}
    assert statuses(results)["A"] == "fail"
    run("check", model, "--out", tmp_path / "out")
    assert read_results(tmp_path / "out" / "results.json") == results


@pytest.mark.parametrize("schema", SCHEMAS)
def test_an_open_model_stays_unchanged_and_gives_the_same_results(tmp_path, schema):
    path = model_in(tmp_path, schema=schema, material=CONCRETE)
    file = ifcopenshell.open(path)
    before = file.to_string()
    results = ifccheck.check(file)
    assert file.to_string() == before
    names = {"model": True, "files": {"__all__": {"name"}}, "walls": {"__all__": {"file"}}}
    assert results.model_dump(exclude=names) == ifccheck.check(path).model_dump(exclude=names)


def test_a_project_is_a_path_or_a_mapping_and_an_empty_one_replaces_the_file_beside(tmp_path):
    model = model_in(tmp_path, project=OVERLOAD)
    assert ifccheck.check(model, HEAVY) == ifccheck.check(model, tmp_path / "ifccheck.toml")
    assert statuses(ifccheck.check(model, {}))["A"] == "pass"


def test_bad_input_raises_an_input_error_in_both_languages(tmp_path):
    with pytest.raises(ifccheck.InputError, match=r"missing\.ifc") as caught:
        ifccheck.check(tmp_path / "missing.ifc")
    assert "keine Datei" in caught.value.text.render("de")
    with pytest.raises(ifccheck.InputError, match='Did you mean "codes"'):
        ifccheck.check(room().file, {"code": {}})


def test_a_wrong_argument_is_the_callers_error(tmp_path):
    with pytest.raises(ValueError, match="lang"):
        ifccheck.check(room().file, lang="fr")
    with pytest.raises(TypeError):
        ifccheck.check(None)
    with pytest.raises(ValueError, match="version"):
        ifccheck.write_bcf(ifccheck.Results(), tmp_path / "issues.bcf", version="2.0")


@pytest.mark.parametrize("schema", SCHEMAS)
def test_property_sets_in_an_open_model_are_those_of_the_command_and_replace_earlier_ones(tmp_path, schema):
    model = model_in(tmp_path, schema=schema, material=CONCRETE)
    file = ifcopenshell.open(model)
    errors = schema_errors(file)
    ifccheck.write_property_sets(file, ifccheck.check(file, HEAVY))
    assert verdicts(file)["A"] == "fail"
    ifccheck.write_property_sets(file, ifccheck.check(file))
    run("check", model, "--out", tmp_path / "out")
    annotated = ifcopenshell.open(tmp_path / "out" / "annotated.ifc")
    assert sets_in(file) == sets_in(annotated)
    assert (len(list(file)), schema_errors(file)) == (len(list(annotated)), errors)


def test_property_sets_find_their_walls_though_the_host_numbers_them_anew():
    file = room().file
    host = renumbered(file)
    ifccheck.write_property_sets(host, ifccheck.check(file, HEAVY))
    assert verdicts(host) == {"A": "fail", "B": "pass", "C": "pass", "D": "pass"}


def test_results_of_another_model_are_refused_and_change_nothing():
    host = room(guids=["1" * 22, None, None, None]).file
    before = host.to_string()
    with pytest.raises(ifccheck.InputError, match="is not in this model"):
        ifccheck.write_property_sets(host, ifccheck.check(room().file))
    assert host.to_string() == before


def test_walls_that_share_a_global_id_get_their_sets_only_while_their_numbers_hold():
    file = room(guids=TWINS).file
    results = ifccheck.check(file)
    with pytest.raises(ifccheck.InputError, match="cannot be told apart"):
        ifccheck.write_property_sets(renumbered(file), results)
    ifccheck.write_property_sets(file, results)
    assert verdicts(file) == statuses(results)


def test_an_annotated_copy_of_a_file_is_that_of_the_command_and_never_replaces_the_file(tmp_path):
    model = model_in(tmp_path, project=OVERLOAD)
    before, results = model.read_bytes(), ifccheck.check(model)
    ifccheck.write_annotated(str(model), results, tmp_path / "copy.ifc")
    run("check", model, "--out", tmp_path / "out")
    assert (tmp_path / "copy.ifc").read_bytes() == (tmp_path / "out" / "annotated.ifc").read_bytes()
    with pytest.raises(ifccheck.InputError, match="would be overwritten"):
        ifccheck.write_annotated(model, results, tmp_path / "out" / ".." / "haus.ifc")
    assert model.read_bytes() == before


def test_bcf_and_report_are_written_from_the_results_alone(tmp_path):
    results = ifccheck.check(room().file, HEAVY)
    guid = next(wall.guid for wall in results.walls if wall.name == "A")
    ifccheck.write_report(results, str(tmp_path / "report.html"))
    ifccheck.write_bcf(results, str(tmp_path / "first.bcf"))
    ifccheck.write_bcf(ifccheck.check(room().file), tmp_path / "second.bcf", previous=tmp_path / "first.bcf")
    assert guid in (tmp_path / "report.html").read_text(encoding="utf-8")
    with zipfile.ZipFile(tmp_path / "second.bcf") as bcf:
        (markup,) = (bcf.read(name) for name in bcf.namelist() if name.endswith("markup.bcf"))
    assert b'TopicStatus="Closed"' in markup


def test_the_manual_names_exactly_what_is_public():
    table = MANUAL.split("## What is public")[1].split("\n## ")[0]
    assert sorted(re.findall(r"^\| `(\w+)", table, re.MULTILINE)) == sorted(ifccheck.__all__)
    assert all(getattr(ifccheck, name) for name in dir(ifccheck))
    assert not hasattr(ifccheck, "open_model")


def test_importing_the_package_loads_no_library():
    script = "import ifccheck, sys; ifccheck.WallCheck, ifccheck.check; print(*sys.modules)"
    loaded = set(spawn(python=("-c", script)).out.split())
    assert "ifccheck.api" in loaded
    assert not loaded & {"ifcopenshell", "numpy", "pint", "pydantic", "typer"}


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    shutil.copytree(data_path("samples/building"), "ifccheck-demo")
    examples = re.findall(r"```python\n(.*?)```", MANUAL, re.DOTALL)
    names = {}
    for example in examples:
        exec(example, names)
    assert "EG Mittelwand" in capsys.readouterr().out
    assert files_in(tmp_path) == {"ifccheck-demo", "checked.ifc", "copy.ifc", "issues.bcf", "report.html"}
    assert "fail" in verdicts(ifcopenshell.open(Path("checked.ifc"))).values()

    install(monkeypatch, names["Slenderness"])
    wall = ifccheck.check(room().file).walls[0]
    assert [check.demand for check in wall.checks if check.id == "office.slenderness"] == [2.5 / 0.24]
