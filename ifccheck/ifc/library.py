"""Quick access to IfcOpenShell's entities, alike in 0.8 and 0.9 and safe on malformed ones."""

from __future__ import annotations

import operator
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache
from typing import Any

import ifcopenshell

Entity = Any
File = Any

# What the library raises, or makes us raise, where an attribute is absent or of the wrong type.
MALFORMED = (AttributeError, IndexError, KeyError, RuntimeError, TypeError, ValueError, ArithmeticError)
_INSTANCE = ifcopenshell.entity_instance
# An attribute by its position. 0.9 has a quicker way than indexing.
argument: Callable[[Entity, int], Any] = getattr(
    ifcopenshell.entity_instance, "get_argument", operator.getitem
)


@cache
def _declaration(qualified_class: str) -> Any:
    schema, name = qualified_class.split(".")
    return ifcopenshell.ifcopenshell_wrapper.schema_by_name(schema).declaration_by_name(name)


@cache
def derived(qualified_class: str) -> tuple[bool, ...]:
    """For each attribute of a class such as "IFC4.IfcWall", whether the schema derives it."""
    try:
        return tuple(_declaration(qualified_class).derived())
    except MALFORMED:
        return ()


@cache
def _indices(qualified_class: str) -> dict[str, int]:
    try:
        return {each.name(): i for i, each in enumerate(_declaration(qualified_class).all_attributes())}
    except MALFORMED:
        return {}


@cache
def _ancestors(qualified_class: str) -> frozenset[str]:
    found = set()
    with suppress(*MALFORMED):
        declaration = _declaration(qualified_class)
        while declaration is not None:
            found.add(declaration.name())
            declaration = declaration.supertype()
    return frozenset(found)


def is_kind_of(qualified_class: str, classes: Iterable[str]) -> bool:
    return not _ancestors(qualified_class).isdisjoint(classes)


@cache
def attribute_classes(qualified_class: str) -> tuple[tuple[str, frozenset[str]], ...]:
    """Each attribute's name, and the classes that it may refer to."""
    try:
        attributes = _declaration(qualified_class).all_attributes()
    except MALFORMED:
        return ()
    return tuple((each.name(), frozenset(_classes_in(each.type_of_attribute()))) for each in attributes)


def _classes_in(kind: Any) -> Iterator[str]:
    if hasattr(kind, "all_attributes"):
        yield kind.name()
    elif hasattr(kind, "select_list"):
        for choice in kind.select_list():
            yield from _classes_in(choice)
    elif hasattr(kind, "type_of_element"):
        yield from _classes_in(kind.type_of_element())
    elif hasattr(kind, "declared_type"):
        yield from _classes_in(kind.declared_type())


def index(entity: Entity, name: str) -> int:
    return _indices(entity.is_a(True))[name]


def get(entity: Entity, name: str) -> Any:
    """A direct attribute, or None. Unlike getattr it never loads the schema's rules, which takes a second."""
    try:
        position = _indices(entity.is_a(True)).get(name)
        return None if position is None else argument(entity, position)
    except MALFORMED:
        return None


def text(entity: Entity, name: str) -> str:
    value = get(entity, name)
    return value if isinstance(value, str) else ""


def linked(entity: Entity, name: str) -> list[Entity]:
    """The entities that an attribute refers to, be it one, a list or a typed list."""
    value = get(entity, name)
    if isinstance(value, _INSTANCE):
        if value.id():
            return [value]
        value = value[0]
    if not isinstance(value, tuple):
        return []
    return [each for each in value if isinstance(each, _INSTANCE) and each.id()]


def instances(file: File, *classes: str) -> list[Entity]:
    """Instances of those classes that the file's schema has, in the order of their numbers."""
    found: list[Entity] = []
    for name in classes:
        with suppress(RuntimeError):
            found += file.by_type(name)
    return sorted(found, key=lambda each: each.id())


def parsed(data: bytes) -> tuple[File | None, str]:
    """The model, or None at a syntax error, and what the parser had to say."""
    ifcopenshell.get_log()
    raw = ifcopenshell.ifcopenshell_wrapper.read(data.decode("ascii"))
    log = ifcopenshell.get_log()
    if not raw.good():
        return None, log
    if isinstance(raw, ifcopenshell.file):
        raw.post_init()
        return raw, log
    return ifcopenshell.file(raw), log
