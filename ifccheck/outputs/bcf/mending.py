"""Makes well-formed XML of what tools write in its place."""

from __future__ import annotations

import codecs
import re

from ifccheck.outputs.elements import printable

_DECLARATION = re.compile(r"<\?xml\s[^>]*>")
_ENCODING = re.compile(rb"""<\?xml\s[^>]*encoding\s*=\s*["']([\w.-]+)""")
# Markup built from string templates escapes nothing.
_BARE = re.compile(
    r"<!\[CDATA\[.*?\]\]>|(&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+);)|<(?=[\s\d=]))", re.S
)


def as_utf8(data: bytes) -> bytes:
    """With a true declaration at its very start."""
    text = _DECLARATION.sub("", _decoded(data).lstrip("\ufeff \t\r\n"), count=1).rstrip("\0")
    text = _BARE.sub(lambda found: {"&": "&amp;", "<": "&lt;"}.get(found[0], found[0]), text)
    return b'<?xml version="1.0" encoding="UTF-8"?>' + printable(text).encode()


def misdeclared(data: bytes) -> bool:
    """UTF-8 that calls itself a code page is well-formed, and would be read as other letters."""
    declared = _ENCODING.search(data[:200])
    if data.isascii() or not declared or declared[1].lower() in (b"utf-8", b"utf8"):
        return False
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return False
    return True


def _decoded(data: bytes) -> str:
    """The bytes tell more than the declaration."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if 0 in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    declared = _ENCODING.search(data[:1000])
    name = declared[1].decode().lower() if declared else ""
    for encoding in (
        "utf-8",
        *([name] if name and not name.startswith(("utf", "unicode")) else []),
        "cp1252",
    ):
        try:
            return data.decode(encoding)
        except (LookupError, UnicodeError):
            continue
    return data.decode("latin-1")
