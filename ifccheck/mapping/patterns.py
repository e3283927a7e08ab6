"""How names are compared: the catalogue's regular expressions, and the project file's wildcards."""

from __future__ import annotations

import fnmatch
import re
import unicodedata
from collections.abc import Mapping
from contextlib import suppress
from functools import lru_cache

_NUMBER = re.compile(r"(\d+(?:[-./]\d+)+|\d{3,})")
_UMLAUTS = {"ä": "(?:ä|ae?)?", "ö": "(?:ö|oe?)?", "ü": "(?:ü|ue?)?", "ß": "(?:ss)?"}
_SPELLED_OUT = {"ä": "ae?", "ö": "oe?", "ü": "ue?", "å": "aa?", "æ": "ae", "ø": "oe?", "ł": "l"}


@lru_cache(maxsize=4096)
def words(name: str) -> str:
    """A name as the catalogue's patterns see it: "KS_L-P12-1,4" is "ks l p 12-1.4"."""
    with suppress(UnicodeError):
        name = name.encode("cp1252").decode("utf-8")  # UTF-8 that was read as Windows-1252
    text = unicodedata.normalize("NFKC", name[:300]).casefold().replace("?", "").replace("\ufffd", "")
    text = re.sub(r"(?<=\d),(?=\d)", ".", re.sub("[‐-―−]", "-", text))
    text = re.sub(r"(?<=\d) *([-/]) *(?=\d)", r"\1", text)
    text = re.sub(r"(?<!\d)[-./]|[-./](?!\d)|[^\w.+/-]|_", " ", text)
    text = re.sub(r"(?<=\d)(?=[^\W\d])|(?<=[^\W\d])(?=\d)", " ", text)
    return " ".join(text.split())


def compiled(pattern: str) -> re.Pattern[str]:
    """A pattern of the catalogue. Exports spell umlauts in many ways, or lose them."""
    return re.compile(re.sub("[äöüß]", lambda umlaut: _UMLAUTS[umlaut[0]], _one_line(pattern)), re.IGNORECASE)


def term_pattern(pattern: str) -> str:
    """A term of another language, whose accents people leave out."""

    def either(found: re.Match[str]) -> str:
        letter = found[0]
        if len(letter) > 1:
            return letter
        return f"(?:{letter}|{_SPELLED_OUT.get(letter, unicodedata.normalize('NFD', letter)[0])})"

    return re.sub(r"\[[^]]*\]|[à-ž]", either, _one_line(pattern))


class Glossary:
    """Puts the terms of other languages into the words that the catalogue's patterns know."""

    def __init__(self, terms: Mapping[str, str]) -> None:
        self._words = {f"t{number}": word for number, word in enumerate(terms)}
        self._terms = re.compile(
            "|".join(f"(?P<{group}>{term_pattern(terms[word])})" for group, word in self._words.items())
            or "(?!)"
        )
        self._stretch = lru_cache(maxsize=4096)(self._translated)

    def translated(self, text: str) -> str:
        """`text` as `words` gives it. Walls differ in their numbers, so those split it for the cache."""
        return " ".join("".join(map(self._stretch, _NUMBER.split(text))).split())

    def _translated(self, text: str) -> str:
        if _NUMBER.fullmatch(text):
            return text
        return self._terms.sub(lambda found: f" {self._words[found.lastgroup or '']} ", text)


def _one_line(pattern: str) -> str:
    return re.sub(r"\n\s*", "", pattern.strip())


def matches(pattern: str, name: str) -> bool:
    """`*` is any text and `?` any letter; `[*]` and `[?]` are those signs. Case and spacing do not count."""
    return _wildcard(pattern).match(_plain(name)) is not None


def literal(name: str) -> str:
    """The wildcard pattern that matches this name alone."""
    return re.sub(r"[*?]", r"[\g<0>]", name)


@lru_cache(maxsize=4096)
def _wildcard(pattern: str) -> re.Pattern[str]:
    return re.compile(fnmatch.translate(re.sub(r"\[(?![*?]\])", "[[]", _plain(pattern))))


def _plain(text: str) -> str:
    text = re.sub("[\ud800-\udfff]", "\ufffd", text)
    return " ".join(unicodedata.normalize("NFC", text).lower().split())
