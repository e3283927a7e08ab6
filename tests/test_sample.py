import re
import tomllib

import ifcopenshell.validate
import pytest

import ifccheck
from samples import make_building

PROJECT = make_building.PATH.with_name("ifccheck.toml").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def walls():
    return {wall.name: wall for wall in ifccheck.check(make_building.PATH).walls}


def test_the_sample_is_what_its_script_makes():
    assert make_building.PATH.read_text(encoding="ascii") == make_building.build().text()


def test_the_sample_is_valid_ifc():
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(str(make_building.PATH), log)
    assert log.statements == []


def test_the_sample_has_walls_that_pass_fail_and_are_conditional(walls):
    assert {wall.status for wall in walls.values()} == {"pass", "fail", "conditional", "non_bearing"}


def test_the_sample_has_each_kind_of_basement_wall(walls):
    def ids(name):
        return {check.id for check in walls[name].checks}

    assert "masonry.basement_min_load" in ids("KG Außenwand Ost")
    assert "concrete.bending" in ids("KG Außenwand West")
    assert "concrete.interface" in ids("KG Außenwand Nord")
    assert "concrete.buckling" in ids("KG Mittelwand") - {"concrete.bending"}


def test_each_remedy_applied_through_the_project_file_gives_a_pass(walls):
    to_mend = [wall for wall in walls.values() if wall.status in ("fail", "conditional")]
    assert len(to_mend) > 3
    for wall in to_mend:
        assert wall.remedies, wall.name
        for remedy in wall.remedies:
            results = ifccheck.check(make_building.PATH, tomllib.loads(PROJECT + remedy.project))
            mended = next(other for other in results.walls if other.guid == wall.guid)
            assert (mended.status, mended.utilization) == (
                "pass",
                pytest.approx(remedy.utilization, rel=0.01),
            )


def test_german_results_have_decimal_commas_in_products_and_no_english_in_clauses():
    walls = ifccheck.check(make_building.PATH, lang="de").walls
    texts = [remedy.text for wall in walls for remedy in wall.remedies if "verwenden" in remedy.text]
    assert texts and not any(re.search(r"\d\.\d", text) for text in texts)
    clauses = " ".join({limit.clause for wall in walls for limit in wall.limits})
    assert "Tabelle" in clauses and "Table" not in clauses
