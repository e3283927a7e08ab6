"""Every reference of a file, read from its text at once. Through the library that would take seconds."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

import numpy as np
from numpy.typing import NDArray

from ifccheck.core.model import Ints
from ifccheck.ifc.library import attribute_classes, is_kind_of

_CHUNK = 1 << 20  # bytes; small enough for the processor's cache
_MARKS = bytes(byte in b"'#=()," for byte in range(256))
_NAME = re.compile(rb"=\s*(\w*)")
_LONGEST_NUMBER = 12
_MOST_ATTRIBUTES = 64
_RELATIONSHIPS = (
    "IfcRelAggregates",
    "IfcRelContainedInSpatialStructure",
    "IfcRelVoidsElement",
    "IfcRelDefinesByType",
    "IfcRelDefinesByProperties",
    "IfcRelAssociatesMaterial",
)
# Exporters list types and zones where the schema wants elements or storeys, which hides no load.
_ANY_OBJECT = ("RelatedObjects", "RelatedElements", "RelatingStructure")
_UNREAD = ("IfcRelationship", "IfcPresentationLayerAssignment", "IfcOwnerHistory", "IfcShapeAspect")


@dataclass(frozen=True, slots=True)
class References:
    """Entities are counted in the order of the text. The last four arrays have a row for each reference."""

    schema: str
    names: list[str]  # of the classes, in capitals
    numbers: Ints  # each entity's STEP number
    classes: Ints  # each entity's index in `names`
    holders: Ints
    attributes: Ints
    targets: Ints  # -1 where the entity is missing
    offsets: Ints  # of the # in the text

    def of_kind(self, *kinds: str) -> NDArray[np.bool_]:
        """For each entity, whether it is of one of these classes or their subclasses."""
        chosen = [is_kind_of(f"{self.schema}.{name}", kinds) for name in self.names]
        return np.array(chosen, dtype=bool)[self.classes]

    def count(self, *names: str) -> int:
        return int(self.of_kind(*names).sum())

    def misdirected(self) -> list[int]:
        """The references that lead to a class which the schema does not allow there."""
        present = np.flatnonzero(self.targets >= 0)
        size = len(self.names)
        place = self.classes[self.holders[present]] * _MOST_ATTRIBUTES + self.attributes[present]
        keys = place * size + self.classes[self.targets[present]]
        wrong = []
        for key in np.unique(keys).tolist():
            holder, attribute = divmod(key // size, _MOST_ATTRIBUTES)
            if not _fits(self.schema, self.names[holder], attribute, self.names[key % size]):
                wrong.append(key)
        return [int(each) for each in present[np.isin(keys, wrong)]] if wrong else []


@cache
def _fits(schema: str, holder: str, attribute: int, target: str) -> bool:
    """Also true where nothing is read, and for unknown classes, which the parser reports."""
    holder, target = f"{schema}.{holder}", f"{schema}.{target}"
    attributes = attribute_classes(holder)
    if attribute >= len(attributes) or not attribute_classes(target):
        return True
    name, allowed = attributes[attribute]
    if is_kind_of(holder, _UNREAD) and not is_kind_of(holder, _RELATIONSHIPS):
        return True
    return is_kind_of(target, ("IfcObjectDefinition",) if name in _ANY_OBJECT else allowed)


def read_references(data: bytes, schema: str) -> References:
    """`data` has no comments."""
    names: dict[bytes, int] = {}
    columns: list[list[Ints]] = [[] for _ in range(6)]
    before = 0
    for start, end in _chunks(data):
        numbers, words, holders, attributes, targets, offsets = _scan(data[start:end])
        for word in set(words):
            names.setdefault(word, len(names))
        classes = np.fromiter(map(names.__getitem__, words), np.int64, len(words))
        found = (numbers, classes, holders + before, attributes, targets, offsets + start)
        for column, part in zip(columns, found, strict=True):
            column.append(part)
        before += len(numbers)
    numbers, classes, holders, attributes, wanted, offsets = map(np.concatenate, columns)
    order = np.argsort(numbers, kind="stable")
    targets = order[np.searchsorted(numbers[order], wanted, side="right") - 1]
    targets[numbers[targets] != wanted] = -1
    listed = [name.decode().upper() for name in names]
    return References(schema, listed, numbers, classes, holders, attributes, targets, offsets)


def _chunks(data: bytes) -> Iterator[tuple[int, int]]:
    """Whole statements."""
    start = 0
    while start < len(data):
        end = data.find(b";", start + _CHUNK) + 1 or len(data)
        quotes = data.count(b"'", start, end)
        while quotes % 2 and end < len(data):
            begin, end = end, data.find(b";", data.find(b"'", end) + 1 or len(data)) + 1 or len(data)
            quotes += data.count(b"'", begin, end)
        yield start, end
        start = end


def _scan(text: bytes) -> tuple[Ints, list[bytes], Ints, Ints, Ints, Ints]:
    letters = np.frombuffer(text + b" " * _LONGEST_NUMBER, np.uint8)
    at = np.flatnonzero(np.frombuffer(text.translate(_MARKS), np.bool_))
    marks = letters[at]
    is_equals = marks == ord("=")
    in_code = np.cumsum(marks == ord("'"), dtype=np.uint8) & 1 == 0
    words = _NAME.findall(text)
    if not (real := in_code[is_equals]).all():
        words = [word for word, keep in zip(words, real.tolist(), strict=True) if keep]
    at, marks = at[in_code], marks[in_code]

    steps = (marks == ord("(")).view(np.int8) - (marks == ord(")")).view(np.int8)
    commas = np.cumsum((marks == ord(",")) & (np.cumsum(steps, dtype=np.int8) == 1), dtype=np.int32)
    hashes, equals = np.flatnonzero(marks == ord("#")), np.flatnonzero(marks == ord("="))
    values = _numbers(letters, at[hashes] + 1)
    defines = np.append(marks, 0)[hashes + 1] == ord("=")
    if defines.sum() != len(equals):  # a syntax error, which the parser will find
        nothing = np.zeros(0, np.int64)
        return nothing, [], nothing, nothing, nothing, nothing
    holders = np.cumsum(defines) - 1
    refers = ~defines & (holders >= 0)
    holders, hashes = holders[refers], hashes[refers]
    attributes = np.minimum(commas[hashes] - commas[equals[holders]], _MOST_ATTRIBUTES - 1)
    return values[defines], words, holders, attributes, values[refers], at[hashes]


def _numbers(letters: NDArray[np.uint8], starts: Ints) -> Ints:
    values, running = np.zeros(len(starts), np.int64), np.ones(len(starts), bool)
    for place in range(_LONGEST_NUMBER):
        digits = letters[starts + place] - np.uint8(ord("0"))
        running &= digits < 10
        if not running.any():
            break
        values = np.where(running, values * 10 + digits, values)
    return values
