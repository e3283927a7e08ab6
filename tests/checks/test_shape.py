"""Every family has the same files, and reads typed keys."""

import ast
import re
from pathlib import Path

import pytest

import ifccheck.checks
from ifccheck.run.families import BUILT_IN

FOLDER = Path(ifccheck.checks.__file__).parent
PACKAGES = sorted(path.parent for path in FOLDER.glob("*/__init__.py"))
SOURCES = {path.relative_to(FOLDER).as_posix(): path.read_text("utf-8") for path in FOLDER.rglob("*.py")}


@pytest.mark.parametrize("package", PACKAGES, ids=lambda path: path.name)
def test_a_family_has_the_usual_files_and_declares_its_keys_and_its_calc_file(package):
    usual = {"family", "keys", "calc_file", "check", "remedies", "texts"}
    assert usual - {path.stem for path in package.glob("*.py")} == set()
    prefix = f"ifccheck.checks.{package.name}."
    (family,) = (each for each in BUILT_IN if each.__module__ == prefix + "family")
    assert (family.keys.__module__, family.calc_file.__module__) == (prefix + "keys", prefix + "calc_file")


def test_no_check_reads_untyped_settings():
    untyped = re.compile(r"\.setting\(|(Mapping|dict)\[str, Any\]")
    assert [name for name, source in SOURCES.items() if untyped.search(source)] == []


def decides_by_name(source):
    """The lines that compare an id, a cause or a text with a string, or look into one."""
    name = r"\.(id|cause|en|de)"
    compared = rf"{name}(\.\w+with\(| (==|!=|in|not in) [({{\[]?')|' (==|!=|in|not in) [\w.]+{name}\b"
    return [
        node.lineno
        for node in ast.walk(ast.parse(source))
        if isinstance(node, ast.Compare | ast.Call)
        if re.search(compared, ast.unparse(node))
    ]


def test_no_check_decides_by_an_id_or_by_words():
    for line in ("c.id == 'a'", "r.cause in ('a', 'b')", "c.id.startswith('a')", "'thin' in r.detail.en"):
        assert decides_by_name(line) == [1]
    assert {name: lines for name, source in SOURCES.items() if (lines := decides_by_name(source))} == {}
