"""The text of an IFC file: strings, statements, and the faults that are safe to mend."""

from __future__ import annotations

import base64
import hashlib
import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from string import ascii_lowercase, ascii_uppercase, digits
from typing import Any, NamedTuple

import numpy as np

_QUOTED = rb"'[^']*'|/\*.*?\*/"
STATEMENT = re.compile(rb"#(\d+)\s*=\s*(\w+)\s*\((?:[^;'/]++|" + _QUOTED + rb"|/)*;", re.DOTALL)
_STRING_OR_COMMENT = re.compile(_QUOTED, re.DOTALL)
_WHOLE_STRING = re.compile(rb"(?:'[^']*')+|/\*.*?\*/", re.DOTALL)
_AFTER_VALUE = re.compile(rb"\s*[,)/]")
_BLANK = bytes(byte if byte == ord("\n") else ord(" ") for byte in range(256))
_NEXT_STATEMENT = re.compile(rb";(?:\s|/\*(?:[^*]|\*(?!/))*\*/)*(?=#\d+\s*=)")
_NO_STATEMENT = re.compile(rb"\);[ \t\r]*\n\s*+(?!#\d+\s*=|/\*|ENDSEC)")
_TOKEN = re.compile(_QUOTED + rb"|[(),]", re.DOTALL)
# Oriented edges have two rightful stars each, and some files have very many of them.
_STAR = re.compile(rb"\*(?=\s*[,)])(?<!ORIENTEDEDGE\(\*)(?<!ORIENTEDEDGE\(\*,\*)")
_HEX = rb"[0-9A-Fa-f]"
_BACKSLASH = re.compile(
    rb"\\(?:\\|X2\\(?:%s{4})+\\X0\\|X4\\(?:%s{8})+\\X0\\|X\\%s{2}|S\\[ -~]|P[A-I]\\)?" % (_HEX, _HEX, _HEX)
)
_RAW = re.compile(rb"[\x80-\xff]+")
_UNPRINTABLE = re.compile(r"[^ -~]+")
_LETTERS = ascii_uppercase + ascii_lowercase
_GUID_DIGITS = bytes.maketrans(f"{_LETTERS}{digits}+/".encode(), f"{digits}{_LETTERS}_$".encode())


class Ref(int):
    """The number of an entity, as an attribute's value."""


class Enum(str):
    """An item of an enumeration, as an attribute's value."""


class Typed(NamedTuple):
    """A value that names its type, such as IFCLABEL('a')."""

    type: str
    value: object


def written(value: object) -> str:
    """An attribute's value as the file has it. `...` is `*`; bytes stay as they are."""
    return _WRITERS.get(type(value), _unusual)(value)


def _unusual(value: object) -> str:
    """Of a subclass, such as NumPy's floats."""
    return next((write(value) for kind, write in _WRITERS.items() if isinstance(value, kind)), "*")


def _real(value: float) -> str:
    mantissa, mark, exponent = repr(float(value)).upper().partition("E")
    return f"{mantissa if '.' in mantissa else mantissa + '.'}{mark}{exponent}"


def _listed(values: Sequence[object]) -> str:
    return f"({','.join([_WRITERS.get(type(value), _unusual)(value) for value in values])})"


def line(number: int, ifc_class: str, attributes: Sequence[object]) -> str:
    return f"#{number:d}={ifc_class.upper()}{_listed(attributes)};\n"


def global_id(seed: str) -> str:
    """A GlobalId that is the same for the same seed."""
    digest = hashlib.sha256(seed.encode("utf-8", "replace")).digest()[:16]
    return base64.b64encode(b"\0\0" + digest)[2:].translate(_GUID_DIGITS).decode()


@lru_cache(maxsize=1024)
def _quoted(text: str) -> str:
    plain = text.replace("\\", "\\\\").replace("'", "''")
    return f"'{_UNPRINTABLE.sub(lambda match: _escaped(match[0]), plain)}'"


# A class comes before its base.
_WRITERS: dict[type, Callable[[Any], str]] = {
    type(None): lambda _: "$",
    Enum: ".{}.".format,
    str: _quoted,
    bool: lambda value: ".T." if value else ".F.",
    Ref: "#{:d}".format,
    int: str,
    float: _real,
    Typed: lambda value: f"{value.type.upper()}({written(value.value)})",
    bytes: bytes.decode,
    tuple: _listed,
    list: _listed,
}


def _escaped(text: str) -> str:
    if max(text) > "\uffff":
        return f"\\X4\\{text.encode('utf-32-be', 'replace').hex().upper()}\\X0\\"
    return f"\\X2\\{text.encode('utf-16-be', 'replace').hex().upper()}\\X0\\"


def without_comments(data: bytes) -> bytes:
    """With blanks in their place, so that offsets and line numbers stay."""
    edits, last = [], data.rfind(b"/*")
    for match in _STRING_OR_COMMENT.finditer(data) if last >= 0 else ():
        if match.start() > last:
            break
        if match[0].startswith(b"/"):
            edits.append((*match.span(), match[0].translate(_BLANK)))
    return edited(data, edits)


def with_whole_strings(data: bytes) -> bytes:
    """Moves line breaks out of strings. They mean nothing there, yet would split names and escapes."""
    letters = np.frombuffer(data, np.uint8)
    quotes, breaks = (np.flatnonzero(letters == ord(mark)) for mark in "'\n")
    if not (np.searchsorted(quotes, breaks) & 1).any():
        return data
    edits = []
    for match in _WHOLE_STRING.finditer(data):
        if match[0].startswith(b"'") and b"\n" in match[0]:
            if not _AFTER_VALUE.match(data, match.end()):
                return data  # a quote is missing, and the parser will tell where
            edits.append((*match.span(), match[0].translate(None, b"\r\n") + b"\n" * match[0].count(b"\n")))
    return edited(data, edits)


def with_escapes(data: bytes) -> bytes:
    """Escape raw letters, which the parser would drop, and lone backslashes, at which it would stop."""
    if any(_mended_escape(escape) != escape for escape in set(_BACKSLASH.findall(data))):
        data = _BACKSLASH.sub(lambda match: _mended_escape(match[0]), data)
    return data if data.isascii() else _RAW.sub(lambda m: _escaped(_decoded(m[0])).encode(), data)


@lru_cache(maxsize=4096)
def _mended_escape(escape: bytes) -> bytes:
    if escape.startswith(b"\\X2"):  # Windows programs write surrogate pairs here, which belong in \X4\
        return _escaped(bytes.fromhex(escape[4:-4].decode()).decode("utf-16-be", "replace")).encode()
    return b"\\\\" if escape == b"\\" else escape


def _decoded(raw: bytes) -> str:
    """Run by run, since files that were edited or merged mix encodings."""
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        return raw.decode("cp1252", "replace")


def statement_at(data: bytes, offset: int) -> re.Match[bytes] | None:
    """The entity in whose text `offset` lies; group 1 is its number and group 2 its class."""
    position = offset
    while (position := data.rfind(b";", 0, position)) >= 0:
        if gap := _NEXT_STATEMENT.match(data, position):
            statement = STATEMENT.match(data, gap.end())
            return statement if statement and statement.end() > offset else None
    return None


def first_garbage(data: bytes) -> int | None:
    """Where a line between entities is none itself. The parser skips such lines without a word."""
    for match in _NO_STATEMENT.finditer(data, max(data.find(b"ENDSEC"), 0)):
        before = statement_at(data, match.start())
        if before is None or before.end() <= match.end():
            return match.end()
    return None


def stray_quote(data: bytes) -> int | None:
    """Where a string of a text without comments does not end. IfcOpenShell 0.8.1 reads on without a word."""
    start = max(data.find(b"ENDSEC"), 0)
    if (data.count(b"'", start) - data.count(b"\\S\\'", start)) % 2 == 0:
        return None
    lines = re.compile(rb"[^\n]+").finditer(data, start)
    return next((line.start() for line in lines if line[0].count(b"'") % 2), None)


def attribute_spans(statement: re.Match[bytes]) -> list[tuple[int, int]]:
    """Where each attribute of an entity lies in the file."""
    spans, depth, start = [], 0, 0
    for token in _TOKEN.finditer(statement.string, statement.end(2), statement.end()):
        mark = token[0]
        depth -= mark == b")"
        if (mark, depth) in ((b",", 1), (b")", 0)):
            spans.append((start, token.start()))
        if (mark, depth) in ((b",", 1), (b"(", 0)):
            start = token.end()
        depth += mark == b"("
    return spans


def misplaced_stars(data: bytes, derived: Callable[[str], Sequence[bool]]) -> list[tuple[int, int, bytes]]:
    """Edits that put `$` for each `*` whose attribute the schema does not derive."""
    edits, position = [], 0
    while star := _STAR.search(data, position):
        statement = statement_at(data, star.start())
        position = statement.end() if statement else star.end()
        if statement:
            for (start, end), is_derived in zip(
                attribute_spans(statement), derived(statement[2].decode()), strict=False
            ):
                if not is_derived and data[start:end].strip() == b"*":
                    edits.append((start, end, b"$"))
    return edits


def edited(data: bytes, edits: Sequence[tuple[int, int, bytes]]) -> bytes:
    """Replace spans, given in order."""
    if not edits:
        return data
    pieces: list[bytes | memoryview] = []
    view, position = memoryview(data), 0
    for start, end, text in edits:
        pieces += view[position:start], text
        position = end
    return b"".join([*pieces, view[position:]])
