"""One name has one meaning in the whole package."""

import ast
from collections import Counter
from pathlib import Path

import ifccheck

MODULES = {path: ast.parse(path.read_bytes()).body for path in Path(ifccheck.__file__).parent.rglob("*.py")}


def assigned(body):
    targets = [t for node in body for t in getattr(node, "targets", [getattr(node, "target", None)])]
    return [target.id for target in targets if isinstance(target, ast.Name)]


def twice(names):
    return [name for name, count in Counter(names).items() if count > 1]


def test_no_module_defines_a_constant_twice():
    assert [(path.name, name) for path, body in MODULES.items() for name in twice(assigned(body))] == []


def test_no_two_types_share_a_name():
    classes = [node.name for body in MODULES.values() for node in body if isinstance(node, ast.ClassDef)]
    aliases = [n for body in MODULES.values() for n in assigned(body) if n[0].isupper() and not n.isupper()]
    assert twice([*classes, *aliases]) == []
