import re
from pathlib import Path

from docs import make_rules
from ifccheck.run.calc import calculate

ROOT = Path(__file__).resolve().parents[1]
RULES = [rule for rules in make_rules.families().values() for rule in rules]


def test_the_page_of_rules_is_current():
    assert make_rules.PAGE.read_text(encoding="utf-8") == make_rules.page(), "run python -m docs.make_rules"


def test_the_readme_says_how_many_rules_are_unconfirmed():
    count = sum(rule.grade == "unconfirmed" for rule in RULES)
    said = re.findall(
        r"(\d+) of the (\d+) rules are unconfirmed", make_rules.README.read_text(encoding="utf-8")
    )
    assert said == [(str(count), str(len(RULES)))], "run python -m docs.make_rules"


def test_every_rule_names_a_test_that_exists():
    sources = (path.read_text(encoding="utf-8") for path in (ROOT / "tests").rglob("test_*.py"))
    names = {name for source in sources for name in re.findall(r"^def (test_\w+)", source, re.MULTILINE)}
    assert {rule.test for rule in RULES} - names == set()


def test_every_clause_that_a_sample_prints_is_on_the_page():
    walls = [calculate(path).walls[0] for path in (ROOT / "samples" / "calc").glob("*.toml")]
    printed = {step.clause for wall in walls for check in wall.checks for step in check.steps}
    assert len(printed) > 20
    assert printed <= {rule.clause for rule in RULES}


def test_every_published_rule_names_its_source():
    published = [rule for rule in RULES if rule.grade == "published"]
    assert len(published) > 10
    assert [str(rule.title) for rule in published if not rule.source] == []
