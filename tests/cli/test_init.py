from pathlib import Path

from tests.support.cli import KNOWN, files_in, model_in, run, walls_in


def test_init_writes_a_project_file_beside_the_model_that_changes_no_verdict(tmp_path):
    model = model_in(tmp_path / "in")
    run("check", model, "--out", "before")
    ran = run("init", model)
    assert (ran.code, files_in(model.parent)) == (0, {"haus.ifc", "ifccheck.toml"})
    assert KNOWN in Path("in/ifccheck.toml").read_text(encoding="utf-8")
    assert "Project file:" in run("check", model, "--out", "after").out
    assert walls_in(Path("after")) == walls_in(Path("before"))


def test_init_overwrites_only_when_forced(tmp_path):
    model = model_in(tmp_path, project="# mine")
    ran = run("init", model)
    assert (ran.code, "--force" in ran.err) == (2, True)
    assert Path("ifccheck.toml").read_text(encoding="utf-8") == "# mine"
    assert run("init", model, "--force").code == 0
    assert KNOWN in Path("ifccheck.toml").read_text(encoding="utf-8")


def test_init_never_overwrites_the_model(tmp_path):
    model = model_in(tmp_path)
    before = model.read_bytes()
    assert run("init", model, "--out", model, "--force").code == 2
    assert model.read_bytes() == before


def test_init_writes_to_another_file_or_folder_and_in_german(tmp_path):
    model = model_in(tmp_path / "in")
    assert "--project" in run("init", model, "--out", "new/statik.toml", "--lang", "de").out
    assert "Projektdatei" in Path("new/statik.toml").read_text(encoding="utf-8")
    assert run("init", model, "--out", "new").code == 0
    assert files_in(Path("new")) == {"statik.toml", "ifccheck.toml"}


def test_init_writes_nothing_for_a_bad_model(tmp_path):
    assert run("init", "missing.ifc").code == 2
    assert files_in(tmp_path) == set()
