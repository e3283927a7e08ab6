"""Packs what a fork has found, for the process that it was forked from."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Iterable
from functools import cache
from operator import attrgetter
from typing import IO, Any

from ifccheck.core.records import builder, is_record, stored


class Parcels:
    """The `shared` objects were there before the fork, and come back as themselves."""

    def __init__(self, shared: Iterable[object]) -> None:
        self._shared = {id(each): each for each in shared}

    def pack(self, found: object) -> memoryview:
        _Packer(stream := io.BytesIO(), self._shared).dump(found)
        return stream.getbuffer()

    def unpack(self, data: bytes) -> Any:
        return _Unpacker(data, self._shared).load()


class _Packer(pickle.Pickler):
    def __init__(self, stream: IO[bytes], shared: dict[int, object]) -> None:
        super().__init__(stream, pickle.HIGHEST_PROTOCOL)
        self._shared = shared

    def reducer_override(self, obj: Any) -> Any:
        if id(obj) in self._shared:
            return _original, (id(obj),)
        if layout := _layout(type(obj)):  # type: ignore[arg-type]
            return layout[0], layout[1](obj)
        return (builder, (obj.builds,)) if hasattr(obj, "builds") else NotImplemented


class _Unpacker(pickle.Unpickler):
    def __init__(self, data: bytes, shared: dict[int, object]) -> None:
        super().__init__(io.BytesIO(data))
        self._shared = shared

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) == (__name__, _original.__name__):
            return self._shared.__getitem__
        return super().find_class(module, name)


def _original(number: int) -> object:
    raise AssertionError("only a parcel's receiver knows the shared objects")


@cache
def _layout(cls: type) -> tuple[Callable[..., object], Callable[[object], tuple[object, ...]]] | None:
    """For frozen dataclasses with slots, whose own way through pickle is five times as slow."""
    names = stored(cls) if is_record(cls) else []
    return (builder(cls), attrgetter(*names)) if len(names) > 1 else None
