"""A set of changes to a model, made either in its text or in the open file."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path

from ifccheck.core.files import atomic
from ifccheck.ifc import step
from ifccheck.ifc.library import Entity, File, index
from ifccheck.ifc.step import Ref


class FilePatch:
    """Remove first, then add: new entities take the numbers that are freed at the end of the file."""

    def __init__(self, file: File, reserved: Iterable[int] = ()) -> None:
        self.file = file
        self.removed: set[int] = set()
        self._reserved = reserved
        self._changed: dict[int, dict[int, object]] = {}
        self._added: list[tuple[Ref, str, Sequence[object]]] = []

    def last(self) -> int:
        """The highest STEP number."""
        if self._added:
            return self._added[-1][0]
        found: int = max({0, *self.file.entity_names(), *self._reserved} - self.removed)
        return found

    def add(self, ifc_class: str, *attributes: object) -> Ref:
        self._added.append((number := Ref(self.last() + 1), ifc_class, attributes))
        return number

    def change(self, entity: Entity, values: Mapping[str, object]) -> Ref:
        for name, value in values.items():
            self._changed.setdefault(entity.id(), {})[index(entity, name)] = value
        return Ref(entity.id())

    def copy(self, entity: Entity, values: Mapping[str, object]) -> Ref:
        """A shallow copy with these values, for `save` only."""
        source = f"{entity.to_string()};".encode()
        statement = step.STATEMENT.match(source)
        assert statement
        attributes: list[object] = [source[start:end] for start, end in step.attribute_spans(statement)]
        for name, value in values.items():
            attributes[index(entity, name)] = value
        return self.add(entity.is_a(), *attributes)

    def save(self, data: bytes, path: Path) -> None:
        """Write the model's text with the changes. All else stays as it is, byte for byte."""
        data = self.edited(data)
        end = data.rfind(b"ENDSEC")
        with atomic(path) as temporary, temporary.open("wb") as stream:
            stream.write(memoryview(data)[:end])
            stream.writelines(step.line(*each).encode() for each in self._added)
            stream.write(data[end:])

    def edited(self, data: bytes) -> bytes:
        """Without what is added."""
        return step.edited(data, list(self._edits(data)))

    def _edits(self, data: bytes) -> Iterator[tuple[int, int, bytes]]:
        if not (self.removed or self._changed):
            return
        for statement in step.STATEMENT.finditer(data, max(data.find(b"ENDSEC"), 0)):
            number, end = int(statement[1]), statement.end()
            if number in self.removed:
                yield statement.start(), end + data.startswith(b"\n", end), b""
            elif values := self._changed.get(number):
                for position, span in enumerate(step.attribute_spans(statement)):
                    if position in values:
                        yield *span, step.written(values[position]).encode()

    def apply(self) -> None:
        file = self.file

        def value_of(value: object) -> object:
            if isinstance(value, Ref):
                return made.get(value) or file.by_id(int(value))
            if isinstance(value, step.Typed):
                return file.create_entity(value.type, value_of(value.value))
            if isinstance(value, list):
                return [value_of(each) for each in value]
            return str(value) if isinstance(value, str) else value

        made: dict[int, Entity] = {}
        for number, values in self._changed.items():
            for position, value in values.items():
                file.by_id(number)[position] = value_of(value)
        for number in sorted(self.removed, reverse=True):
            file.remove(file.by_id(number))
        for number, ifc_class, attributes in self._added:
            made[number] = entity = file.create_entity(ifc_class, id=int(number))
            for position, value in enumerate(attributes):
                if value is not None:
                    entity[position] = value_of(value)
