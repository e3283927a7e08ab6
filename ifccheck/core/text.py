"""Messages in English and German, written side by side and rendered when the language is known."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Literal

Lang = Literal["en", "de"]


def number(value: float, lang: Lang, spec: str = "") -> str:
    """Format a number, with a decimal comma in German."""
    text = format(value, spec or ".6g")
    return text.replace(".", ",") if lang == "de" else text


def designation(text: str, lang: Lang) -> str:
    """A product, a bar spacing or a combination, with decimal commas in German."""
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text) if lang == "de" else text


class Designation(str):
    """Marks an argument of a `Text` as a designation. Other strings are users' text, and stay as they are."""

    __slots__ = ()


class _Number:
    __slots__ = ("lang", "value")

    def __init__(self, value: float, lang: Lang) -> None:
        self.value, self.lang = value, lang

    def __format__(self, spec: str) -> str:
        return number(self.value, self.lang, spec)


class Text:
    """A `str.format` template in both languages. Users' text goes into `args`, never into a template."""

    __slots__ = ("args", "de", "en")

    def __init__(self, en: str, de: str | None = None, /, **args: object) -> None:
        self.en, self.de, self.args = en, en if de is None else de, args

    def render(self, lang: Lang) -> str:
        template = self.de if lang == "de" else self.en
        if not self.args:
            return template
        return template.format_map({key: _rendered(value, lang) for key, value in self.args.items()})

    def __call__(self, **args: object) -> Text:
        """The same template with these arguments."""
        return Text(self.en, self.de, **{**self.args, **args})

    def __str__(self) -> str:
        return self.render("en")

    def __repr__(self) -> str:
        return f"Text({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Text) and (self.en, self.args) == (other.en, other.args)

    def __hash__(self) -> int:
        return hash(self.en)

    def __reduce__(self) -> tuple[object, ...]:
        return _restore, (self.en, self.de, self.args)


def _restore(en: str, de: str, args: dict[str, object]) -> Text:
    return Text(en, de, **args)


def _rendered(value: object, lang: Lang) -> object:
    if isinstance(value, Text):
        return value.render(lang)
    if isinstance(value, Designation):
        return designation(value, lang)
    return _Number(value, lang) if isinstance(value, float) else value


def joined(parts: Iterable[Text | str], separator: str = " ") -> Text:
    args = {f"p{i}": part for i, part in enumerate(parts)}
    return Text(separator.join(f"{{{key}}}" for key in args), **args)


def examples(items: Iterable[Text | str]) -> Text:
    """The first few of a list, for a warning."""
    listed = list(items)
    return joined([*listed[:3], "…"] if len(listed) > 3 else listed, "; ")


def squeezed(words: str) -> str:
    """Only its letters and digits, in lower case."""
    return re.sub(r"[\W_]", "", words).lower()


QUOTED = Text("“{name}”", "„{name}“")
