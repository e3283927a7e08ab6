"""Makes stdout and stderr safe on every code page and in a closed pipe."""

from __future__ import annotations

import codecs
import errno
import io
import os
import re
import sys
import unicodedata
from typing import TextIO

_HANDLER = "ifccheck.spelled_out"
_SPELLED = {
    **{"≤": "<=", "≥": ">=", "≈": "~", "±": "+/-", "−": "-", "–": "-", "—": "-", "→": "->", "∞": "inf"},
    **{"·": "*", "×": "x", "√": "sqrt", "°": " deg", "‰": " per mille", "§": "sec.", "Ø": "d", "⌀": "d"},
    **{"“": '"', "”": '"', "„": '"', "‘": "'", "’": "'", "‚": "'", "ø": "d", "µ": "mu", "λ": "lambda"},
    **{"ä": "ae", "ö": "oe", "ü": "ue", "Ä": "Ae", "Ö": "Oe", "Ü": "Ue", "ß": "ss"},
}
_POWER = re.compile("[⁻⁰¹²³⁴-⁹]+")
# Control characters, line separators and marks that turn the writing direction.
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]")


def prepare() -> None:
    """For what others print, such as the help."""
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # closed, or started by pythonw
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=_HANDLER)


def printable(text: str, stream: TextIO) -> str:
    """One line that the stream can encode, and that cannot steer the terminal."""
    text = _CONTROL.sub(lambda found: " " if found[0] in "\t\r\n" else ascii(found[0])[1:-1], text)
    encoding = stream.encoding or "utf-8"
    return text.encode(encoding, _HANDLER).decode(encoding)


def write(text: str, stream: TextIO) -> None:
    """A reader that has gone, such as `head`, changes neither the files nor the exit code."""
    try:
        stream.write(text)
        stream.flush()
    except OSError as error:
        # Python flushes once more when it exits.
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        if error.errno not in (errno.EPIPE, errno.EINVAL):  # the latter is how Windows says it
            raise


def _spelled_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    if power := _POWER.match(error.object, error.start):
        return "^" + unicodedata.normalize("NFKD", power[0]).replace("−", "-"), power.end()
    char = error.object[error.start]
    if char in _SPELLED:
        return _SPELLED[char], error.start + 1
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(char, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title(), error.start + 1
    plain = unicodedata.normalize("NFKD", char).encode("ascii", "ignore").decode()
    return plain or ascii(char)[1:-1], error.start + 1


codecs.register_error(_HANDLER, _spelled_out)
