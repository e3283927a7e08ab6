import json
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

import ifccheck
from ifccheck.results import tree
from ifccheck.results.json_file import read_results, write_results
from tests.support.cli import CONCRETE, FORMAT_1, OVERLOAD, model_in

# Users' scripts read these. A key may be added, but none may go or change its name.
VERDICT = (
    "status message utilization governing standard causes inputs values limits checks steps notes "
    "unconfirmed assumptions"
)
KEYS = {
    "Results": "format version lang model ifc_schema project_guid codes inputs load_balance self_weight "
    "storeys walls slabs assumptions warnings scope",
    "Verdict": VERDICT,
    "Wall": VERDICT + " guid entity name storey material loads origins piers runs remedies formwork",
    "Check": "id title demand capacity unit utilization passed combination pier steps",
    "Step": "symbol formula numbers value unit clause unconfirmed",
    "Value": "value unit source label",
    "Limit": "title value relation limit unit holds clause",
    "Cause": "id title",
    "Remedy": "text project utilization",
    "WallLoads": "top foot",
    "Forces": "g q",
    "Origin": "guid name kind g q",
    "Pier": "label run start end foot top g q utilization",
    "Run": "storey start end thickness outline",
    "Slab": "guids name storey kind level g q outline tributaries",
    "Tributary": "guid area outline",
    "LoadBalance": "g q",
    "Balance": "applied to_ground unrouted",
    "Assumption": "id text key walls",
    "Storey": "name elevation",
}


@pytest.fixture(scope="module")
def written(tmp_path_factory):
    folder = tmp_path_factory.mktemp("results")
    results = ifccheck.check(model_in(folder, material=CONCRETE, project=OVERLOAD), lang="de")
    write_results(results, folder / "results.json")
    return results, folder / "results.json"


@pytest.mark.parametrize("name", KEYS)
def test_no_key_of_format_1_is_lost(name):
    model = getattr(tree, f"{name}Result", None) or getattr(tree, name)
    assert set(KEYS[name].split()) <= set(model.__pydantic_fields__)


def test_the_file_holds_the_whole_tree_under_the_names_of_its_attributes(written):
    results, path = written
    assert json.loads(path.read_bytes()) == results.model_dump(mode="json")
    assert read_results(path) == results


def test_the_file_is_utf_8_with_one_wall_a_line(written):
    results, path = written
    lines = path.read_bytes().decode("utf-8").split("\n")
    walls = lines[lines.index('"walls": [') + 1 :][:4]
    assert [json.loads(line.rstrip(","))["guid"] for line in walls] == [wall.guid for wall in results.walls]
    assert "Wandfuß" in walls[0]


@pytest.mark.parametrize("value", [math.nan, math.inf])
def test_a_number_that_json_lacks_cannot_enter_the_tree(value):
    with pytest.raises(ValidationError):
        tree.WallResult(status="pass", utilization=value)
    with pytest.raises(ValidationError):
        tree.Value(value, "m", "model")


@given(st.text(), st.none() | st.floats(allow_nan=False, allow_infinity=False))
def test_any_name_and_number_come_back_unchanged(tmp_path_factory, name, utilization):
    path = tmp_path_factory.getbasetemp() / "any.json"
    results = tree.Results(
        walls=[tree.WallResult(status="fail", name=name, utilization=utilization)], warnings=[name]
    )
    write_results(results, path)
    assert read_results(path) == results


def test_a_file_of_format_1_opens_with_nothing_lost():
    """The file is as release 0.1.0 wrote it, and must never be generated again."""

    def within(old, new):
        if isinstance(old, dict):
            return all(within(value, new[key]) for key, value in old.items())
        if isinstance(old, list):
            return all(within(a, b) for a, b in zip(old, new, strict=True))
        return old == new

    assert within(json.loads(FORMAT_1.read_bytes()), read_results(FORMAT_1).model_dump(mode="json"))


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_file_that_another_tool_saved_with_more_keys_opens(tmp_path, encoding):
    data = json.loads(FORMAT_1.read_bytes())
    wall = data["walls"][0]
    data["later"] = wall["later"] = wall["inputs"]["thickness"]["later"] = 1
    (tmp_path / "results.json").write_text(json.dumps(data, indent=4), encoding=encoding)
    assert read_results(tmp_path / "results.json") == read_results(FORMAT_1)


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"", "is damaged"),
        (b'{"format": 1, "walls": [{"sta', "is damaged"),
        (b"\xff\x00\x00\x01\x80", "is damaged"),
        (b"[]", "names no format"),
        (b'{"format": true}', "names no format"),
        (b'{"format": 2, "walls": "changed"}', "format 2 needs a newer ifccheck"),
        (b'{"format": 1, "walls": [{"status": "fine"}]}', "walls.0.status"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, content, said):
    (tmp_path / "results.json").write_bytes(content)
    with pytest.raises(ifccheck.InputError, match=f"results.json: .*{said}"):
        read_results(tmp_path / "results.json")


def test_walls_that_are_not_wanted_keep_only_their_name_and_verdict():
    a, b = read_results(FORMAT_1).walls
    whole, short = read_results(FORMAT_1, lambda wall: wall.name == "A").walls
    assert whole == a
    assert (short.guid, short.name, short.status, short.checks) == (b.guid, "B", "fail", ())
