from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifccheck.cli import batch, exits, plan
from ifccheck.results.labels import SCOPE
from tests.support import crashing
from tests.support.cli import OUTPUTS, OVERLOAD, files_in, model_in, spawn, walls_in


def test_each_model_gets_its_folder_and_project_file_and_a_bad_one_stops_no_other(tmp_path):
    Path("bad.ifc").write_bytes(b"%PDF")
    models = ["bad.ifc", model_in(tmp_path / "a"), model_in(tmp_path / "b", "Haus.IFC", project=OVERLOAD)]
    ran = spawn("check", *models, "--out", "out", "--exit-zero")
    assert ran.code == 2
    assert len(ran.err.splitlines()) == 1
    assert "bad.ifc" in ran.err
    assert files_in(Path("out")) == {"haus", "Haus-2"}
    assert files_in(Path("out/haus")) == files_in(Path("out/Haus-2")) == OUTPUTS
    assert [walls_in(Path("out", name))["A"]["status"] for name in ("haus", "Haus-2")] == ["pass", "fail"]
    overview = ran.out.split("All models\n")[1].splitlines()
    assert [line.split()[0] for line in overview[:3]] == ["error", "passes", "fails"]
    assert ran.out.count(str(SCOPE)) == 1


def test_a_worker_that_dies_costs_one_model_and_leaves_no_file():
    jobs = plan.plan([Path(f"{name}.ifc") for name in ("crash", "a", "b", "c")], Path("out"), plan.Options())
    outcomes = dict(batch.run_all(jobs, crashing.work))
    assert {position: done.code for position, done in outcomes.items()} == {0: 2, 1: 0, 2: 0, 3: 0}
    assert "crash.ifc: the check crashed" in str(outcomes[0].errors[0])
    assert files_in(Path("out/crash")) == set()


@pytest.mark.parametrize(("graver", "milder"), list(combinations((2, 1, 3, 0), 2)))
def test_the_gravest_exit_code_wins(graver, milder):
    assert exits.gravest([milder, graver, milder]) == graver


def test_without_out_each_model_gets_its_default_folder_once():
    jobs = plan.plan([Path("a.ifc"), Path("b.ifczip"), Path("x/../a.ifc")], None, plan.Options())
    assert [job.folder for job in jobs] == [Path("a-check"), Path("b-check")]


@given(st.lists(st.sampled_from(["a", "A", "a-2", "A-3", "a.", "..", "b"]), min_size=2, max_size=8))
def test_no_two_models_share_a_folder_even_on_windows(stems):
    models = [Path(f"in{position}/{stem}.ifc") for position, stem in enumerate(stems)]
    folders = [job.folder for job in plan.plan(models, Path("out"), plan.Options())]
    assert len({folder.name.casefold().rstrip(".") for folder in folders}) == len(models)
    assert {folder.resolve().parent for folder in folders} == {Path("out").resolve()}
