"""Packs what a fork has found, for the process that it was forked from."""

from __future__ import annotations

import io
import pickle
from collections.abc import Callable, Iterable
from dataclasses import Field, fields, is_dataclass
from functools import cache
from operator import attrgetter
from typing import IO, Any


class Parcels:
    """The `shared` objects were there before the fork, and come back as themselves."""

    def __init__(self, shared: Iterable[object]) -> None:
        self._shared = {id(each): each for each in shared}

    def pack(self, found: object, stream: IO[bytes]) -> None:
        _Packer(stream, self._shared).dump(found)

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
        return (_builder, (obj.builds,)) if hasattr(obj, "builds") else NotImplemented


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
    params = getattr(cls, "__dataclass_params__", None)
    if not (params and params.frozen) or cls.__dictoffset__ or not is_dataclass(cls):
        return None
    names = [field.name for field in fields(cls) if not _is_cache(field)]
    return (_builder(cls), attrgetter(*names)) if len(names) > 1 else None


def _is_cache(field: Field[Any]) -> bool:
    """It arrives empty."""
    return not (field.init or field.compare) and field.default_factory is dict


@cache
def _builder(cls: Any) -> Callable[..., object]:
    """Fills the slots in directly, as `dataclasses` writes its own methods."""
    setters = {f"set{n}": getattr(cls, field.name).__set__ for n, field in enumerate(fields(cls))}
    values = ["{}" if _is_cache(field) else f"value{n}" for n, field in enumerate(fields(cls))]
    lines = "".join(f" {setter}(made, {value})\n" for setter, value in zip(setters, values, strict=True))
    scope: dict[str, Any] = {"new": object.__new__, "cls": cls, **setters}
    names = ", ".join(filter(str.isidentifier, values))
    exec(f"def build({names}):\n made = new(cls)\n{lines} return made", scope)
    scope["build"].builds = cls
    build: Callable[..., object] = scope["build"]
    return build
