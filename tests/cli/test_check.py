import json
import zipfile
from pathlib import Path

import ifcopenshell
import pytest

from ifccheck.cli import exits
from ifccheck.core.data import data_path
from ifccheck.results import tree
from ifccheck.results.labels import SCOPE
from samples.builder import Builder
from tests.support.cli import (
    BAD_FORMWORK,
    CONCRETE,
    OUTPUTS,
    OVERLOAD,
    UNKNOWN,
    files_in,
    model_in,
    run,
    spawn,
    walls_in,
)

OUT = Path("haus-check")


def test_a_sound_model_gets_four_files_in_a_folder_named_after_it(tmp_path):
    model = model_in(tmp_path / "Pläne")
    before = model.read_bytes()
    ran = run("check", model)
    assert (ran.code, ran.err) == (0, "")
    assert files_in(OUT) == OUTPUTS
    assert model.read_bytes() == before
    assert files_in(model.parent) == {"haus.ifc"}
    assert all(str(OUT / name) in ran.out for name in OUTPUTS)
    assert ran.out.count(str(SCOPE)) == 1
    assert "ifccheck init" in ran.out


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"project": OVERLOAD}, 1),
        ({"material": UNKNOWN}, 3),
        ({"material": CONCRETE}, 0),
        ({"material": CONCRETE, "project": BAD_FORMWORK}, 1),
    ],
)
def test_the_exit_code_tells_the_verdict_unless_asked_not_to(tmp_path, options, code):
    model = model_in(tmp_path, **options)
    assert run("check", model).code == code
    assert run("check", model, "--exit-zero").code == 0


@pytest.mark.parametrize(
    ("statuses", "code"),
    [
        ([], 3),
        (["non_bearing"], 3),
        (["pass", "non_bearing"], 0),
        (["pass", "conditional"], 3),
        (["pass", "unverified"], 3),
        (["unverified", "fail", "pass"], 1),
    ],
)
def test_only_passing_and_non_bearing_walls_give_exit_code_zero(statuses, code):
    assert (
        exits.exit_code(tree.Results(walls=[tree.WallResult(status=status) for status in statuses])) == code
    )


def test_a_model_without_walls_gets_its_files_and_exit_code_three():
    ran = run("check", Builder().write(Path("haus.ifc")))
    assert (ran.code, files_in(OUT)) == (3, OUTPUTS)
    assert "no IfcWall" in ran.out


def test_a_named_project_file_replaces_the_one_beside_the_model(tmp_path):
    model = model_in(tmp_path, project=OVERLOAD)
    Path("other.toml").write_text("", encoding="utf-8")
    ran = run("check", model, "--project", "other.toml")
    assert ran.code == 0
    assert "Project file: other.toml" in ran.out


@pytest.mark.parametrize(
    ("args", "named"),
    [
        (["missing.ifc"], "missing.ifc"),
        (["empty.ifc"], "empty.ifc: the file is empty"),
        (["."], "Error: ."),
        (["haus.ifc", "--project", "missing.toml"], "missing.toml"),
        (["haus.ifc", "--project", "typo.toml"], 'Did you mean "codes"'),
        (["haus.ifc", "--previous", "missing.bcf"], "missing.bcf"),
        (["haus.ifc", "--previous", "typo.toml"], "typo.toml"),
        (["haus.ifc", "--out", "typo.toml/below"], "typo.toml: is not a folder"),
        (["haus.ifc", "empty.ifc", "--previous", "old.bcf"], "one by one"),
        (["haus.ifc", "--lang", "fr"], "--lang"),
        (["haus.ifc", "--bcf-version", "2.0"], "--bcf-version"),
        ([], "MODEL"),
    ],
)
def test_bad_input_gets_a_message_and_exit_code_two_even_with_exit_zero(tmp_path, args, named):
    model_in(tmp_path)
    Path("empty.ifc").touch()
    Path("typo.toml").write_text("[code]\n", encoding="utf-8")
    ran = run("check", *args, "--exit-zero")
    assert (ran.code, ran.out) == (2, "")
    assert named in ran.err
    assert "error of its own" not in ran.err
    assert files_in(tmp_path) == {"haus.ifc", "empty.ifc", "typo.toml"}


def test_an_unexpected_exception_is_a_message_and_no_traceback(tmp_path, monkeypatch):
    monkeypatch.setattr("ifccheck.run.checking.check_with", lambda *_, **__: 1 / 0)
    ran = run("check", model_in(tmp_path))
    assert ran.code == 2
    assert "haus.ifc" in ran.err
    assert "ZeroDivisionError" in ran.err
    assert len(ran.err.splitlines()) == 1


def test_the_summary_names_the_worst_wall_with_its_cause_and_first_remedy(tmp_path):
    project = '[[walls]]\nselect = "IfcWall, Name=A"\ng_k = "400 kN/m"\n'
    out = run("check", model_in(tmp_path, material="KS L 8-1,4 NM IIa", project=project)).out
    wall = walls_in(OUT)["A"]
    worst = out.split("Worst walls\n")[1].splitlines()
    assert worst[0].split()[0] == "fails"
    assert wall["guid"] in worst[0]
    assert wall["message"] in worst[1]
    assert wall["remedies"][0]["text"] in worst[2]
    results = json.loads((OUT / "results.json").read_bytes())
    assert results["assumptions"][0]["text"] in out
    assert f"{results['load_balance']['g']['applied']:.1f}" in out


def test_warnings_and_failing_formwork_reach_the_terminal(tmp_path):
    project = BAD_FORMWORK + '[materials."Nirgends*"]\nf_k = "5 N/mm²"\n'
    out = run("check", model_in(tmp_path, material=CONCRETE, project=project)).out
    assert "Nirgends*" in out.split("Warnings\n")[1]
    assert walls_in(OUT)["A"]["formwork"]["message"] in out.split("Formwork\n")[1]


def test_german_covers_the_terminal_and_errors_but_not_the_keys(tmp_path):
    ran = run("check", model_in(tmp_path, project=OVERLOAD), "--lang", "DE")
    assert "Nachweis nicht erbracht" in ran.out
    assert "Lastbilanz" in ran.out
    assert " 0,0\n" in ran.out
    assert " the " not in ran.out
    assert walls_in(OUT)["A"]["status"] == "fail"
    assert run("check", "fehlt.ifc", "--lang", "de").err.startswith("Fehler: fehlt.ifc: es gibt keine Datei")


def test_further_files_come_on_request_and_are_called_old_afterwards(tmp_path):
    model = model_in(tmp_path)
    assert run("check", model, "--coloured", "--xlsx", "--ids", "--bcf-version", "3.0").code == 0
    assert files_in(OUT) == OUTPUTS | {"coloured.ifc", "walls.xlsx", "requirements.ids"}
    assert len(ifcopenshell.open(OUT / "coloured.ifc").by_type("IfcStyledItem")) == 4
    with zipfile.ZipFile(OUT / "issues.bcf") as bcf:
        assert b'VersionId="3.0"' in bcf.read("bcf.version")
    assert run("check", model).out.count("left from an earlier run") == 3


def test_the_same_input_gives_the_same_files_in_another_process(tmp_path):
    model = model_in(tmp_path, project=OVERLOAD)
    assert run("check", model, "--out", "first").code == spawn("check", model, "--out", "second").code == 1
    for name in ("results.json", "annotated.ifc"):
        assert Path("first", name).read_bytes() == Path("second", name).read_bytes()


def test_the_demo_exits_with_zero_though_walls_fail_and_may_be_repeated():
    assert run("demo").code == 0
    assert files_in(Path("ifccheck-demo")) == OUTPUTS | {"sample.ifc", "ifccheck.toml"}
    assert "fail" in {wall["status"] for wall in walls_in(Path("ifccheck-demo")).values()}
    again = run("demo", "--lang", "de")
    assert (again.code, "Wände" in again.out) == (0, True)


@pytest.mark.parametrize("name", ["sample.ifc", "ifccheck.toml"])
def test_the_demo_keeps_a_sample_that_was_edited(tmp_path, name):
    edited = data_path(f"samples/building/{name}").read_bytes() + b"\n"
    Path(name).write_bytes(edited)
    ran = run("demo", "--out", ".")
    assert ran.code == 2
    assert "ifccheck check sample.ifc --out ." in ran.err
    assert (files_in(tmp_path), Path(name).read_bytes()) == ({name}, edited)


def test_the_last_rounds_bcf_is_updated_in_place_and_the_terminal_says_what_changed(tmp_path):
    def changes(project, *options):
        out = run("check", model_in(tmp_path, names=["A", "Beta", "C", "D"], project=project), *options).out
        listed = out.partition("BCF topics since the last round\n")[2].partition("\n\n")[0]
        return [" ".join(line.split()) for line in listed.splitlines()]

    previous = "--previous", OUT / "issues.bcf"
    assert changes(OVERLOAD) == []
    second = changes(OVERLOAD.replace("Name=A", "Name=Beta"), *previous)
    assert second[::2] == ["1 mended and closed", "1 new"]
    assert ["Beta" in title for title in second[1::2]] == [False, True]
    assert "1 reopened" in changes(OVERLOAD, *previous)
    assert changes(OVERLOAD, *previous) == ["0 mended and closed", "0 new", "1 still open"]
