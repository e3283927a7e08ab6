import json
import re
import tomllib
from pathlib import Path

import pytest
from jsonschema import Draft202012Validator

from tests.support.cli import CALC, CONCRETE, FORMAT_1, OVERLOAD, ROOT, model_in, run

SCHEMAS = ROOT / "docs" / "schemas"


def stored(name):
    return json.loads((SCHEMAS / f"{name}.json").read_bytes())


def faults(name, data):
    return [error.message for error in Draft202012Validator(stored(name)).iter_errors(data)]


def toml(path):
    return tomllib.loads(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", ["project", "calc", "results"])
def test_the_stored_schema_is_the_one_that_the_command_prints(name):
    printed = json.loads(run("schema", name).out)
    Draft202012Validator.check_schema(printed)
    assert printed == stored(name), "run python -m docs.make_keys"


@pytest.mark.parametrize("sample", sorted(CALC.glob("*.toml")), ids=lambda path: path.stem)
def test_each_calc_sample_follows_the_schema(sample):
    assert faults("calc", toml(sample)) == []


def test_the_sample_project_and_the_examples_of_the_manual_follow_the_schema():
    manual = (ROOT / "docs" / "project-file.md").read_text(encoding="utf-8")
    examples = [tomllib.loads(block) for block in re.findall(r"```toml\n(.*?)```", manual, re.DOTALL)]
    assert examples
    for data in (toml(ROOT / "samples" / "building" / "ifccheck.toml"), *examples):
        assert faults("project", data) == []


def test_real_results_follow_the_schema(tmp_path):
    run("check", model_in(tmp_path, material=CONCRETE, project=OVERLOAD), "--out", "out")
    for path in (Path("out/results.json"), FORMAT_1):
        assert faults("results", json.loads(path.read_bytes())) == []


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("project", {"code": {}}),
        ("project", {"loads": {"floor": {"imposed": 1.5}}}),
        ("project", {"walls": [{"bearing": True}]}),
        ("calc", {"kind": "masonry"}),
        ("calc", {"kind": "timber", "thickness": "24 cm"}),
        ("results", {}),
        ("results", {"format": 1, "load_balance": {}, "walls": [{"status": "fine"}]}),
    ],
)
def test_the_schemas_refuse_what_is_wrong(name, data):
    assert faults(name, data)
