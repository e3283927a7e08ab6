"""Makes frozen dataclasses quickly. A run makes millions, and `dataclasses` takes a call to set each field.

Both functions write a method from the fields' names, as `dataclasses` does, in which the new object is of a
subclass without the lock until its slots are filled.
"""

from __future__ import annotations

import inspect
from collections.abc import Callable
from dataclasses import MISSING, Field, fields
from functools import cache, wraps
from typing import Any, TypeVar

T = TypeVar("T")


def quick(cls: type[T]) -> type[T]:
    """Goes above `@dataclass(frozen=True, slots=True)`, and changes nothing but the time that it takes."""
    record: Any = cls
    usual, own = record.__init__, fields(record)
    parameters = inspect.signature(usual).parameters
    names = list(parameters)[1:]
    assert not any(field.kw_only for field in own)
    scope = {"usual": usual, "cls": cls, "Open": _opened(cls), "put": object.__setattr__}
    lines = [
        f"if type(self) is not cls: return usual(self, {', '.join(names)})",
        "put(self, '__class__', Open)",
    ]
    for field in own:
        value = field.name
        if field.default_factory is not MISSING:
            scope[f"make_{value}"] = field.default_factory
            if field.init:
                scope["unset"] = parameters[value].default
            value = f"make_{value}() if {value} is unset else {value}" if field.init else f"make_{value}()"
        lines.append(f"self.{field.name} = {value}")
    lines += ["self.__class__ = cls", *["self.__post_init__()"] * hasattr(cls, "__post_init__")]
    made = _defined(["self", *names], lines, scope)
    made.__defaults__ = usual.__defaults__
    record.__init__ = wraps(usual)(made)
    return cls


@cache
def builder(cls: Any) -> Callable[..., Any]:
    """Takes a value for each of the `stored` fields, and checks none. A private cache starts empty."""
    names = stored(cls)
    lines = [f"made.{field.name} = {'{}' if _is_cache(field) else field.name}" for field in fields(cls)]
    scope = {"cls": cls, "Open": _opened(cls), "new": object.__new__}
    made: Callable[..., Any] = _defined(
        names, ["made = new(Open)", *lines, "made.__class__ = cls", "return made"], scope
    )
    made.builds = cls  # type: ignore[attr-defined]
    return made


def is_record(cls: type) -> bool:
    """A frozen dataclass with slots."""
    return getattr(getattr(cls, "__dataclass_params__", None), "frozen", False) and not cls.__dictoffset__


def stored(cls: Any) -> list[str]:
    return [field.name for field in fields(cls) if not _is_cache(field)]


def _is_cache(field: Field[Any]) -> bool:
    return not (field.init or field.compare) and field.default_factory is dict


def _opened(cls: type) -> type:
    unlocked = {"__slots__": (), "__setattr__": object.__setattr__, "__delattr__": object.__delattr__}
    return type(cls.__name__, (cls,), unlocked)


def _defined(parameters: list[str], lines: list[str], scope: dict[str, Any]) -> Any:
    exec("\n ".join([f"def method({', '.join(parameters)}):", *lines]), scope)
    return scope["method"]
