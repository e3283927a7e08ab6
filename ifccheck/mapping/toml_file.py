"""Reads TOML as people save it, and says in one message everything that is wrong with it."""

from __future__ import annotations

import codecs
import difflib
import json
import re
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar, get_args, get_origin

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from ifccheck.core.errors import InputError
from ifccheck.core.keys import Invalid, folded, parts_of
from ifccheck.core.text import Text, joined

M = TypeVar("M", bound=BaseModel)

MAX_BYTES = 20_000_000
_MAX_LISTED = 30

_UNREADABLE = Text(
    "{path}: cannot be read ({cause}). Check the name and the folder.",
    "{path}: kann nicht gelesen werden ({cause}). Bitte Namen und Ordner prüfen.",
)
_NO_FILE = Text("no such file", "Datei nicht gefunden")
_NOT_TOML = Text(
    "{path}: is not a TOML text file of at most 20 MB. Check the name, or save it as plain text in UTF-8.",
    "{path}: ist keine TOML-Textdatei bis 20 MB. Bitte Namen prüfen oder als Text in UTF-8 speichern.",
)
_SYNTAX = Text(
    "{path}, line {line}: not valid TOML ({cause}): {content}\n{hint}",
    "{path}, Zeile {line}: kein gültiges TOML: {content}\n{hint}",
)
_TWICE = Text(
    "A table or key may stand only once: merge the two.",
    "Eine Tabelle oder ein Schlüssel darf nur einmal vorkommen: bitte zusammenführen.",
)
_QUOTES = Text(
    'Text and quantities stand in straight quotes, as in span = "4,5 m"; yes and no are true and false.',
    'Texte und Größen stehen in geraden Anführungszeichen, etwa span = "4,5 m"; ja/nein heißt true/false.',
)
_BACKSLASH = Text(
    "Put text with a backslash in 'single quotes'.",
    "Text mit einem Backslash bitte in 'einfache Anführungszeichen' setzen.",
)
_UNKNOWN = Text("unknown key. {hint}", "unbekannter Schlüssel. {hint}")
_NEAREST = Text('Did you mean "{name}"?', 'Ist "{name}" gemeint?')
_KNOWN = Text("Possible here: {names}.", "Hier möglich: {names}.")
_TABLE = Text("must be a table, headed by [name].", "muss eine Tabelle mit der Überschrift [Name] sein.")
_LIST = Text(
    "must be a list. A table that may repeat has double brackets: [[name]].",
    "muss eine Liste sein. Wiederholbare Tabellen stehen in doppelten Klammern: [[Name]].",
)
_BOOL = Text("must be true or false, not {given}.", "muss true oder false sein, nicht {given}.")
_WHOLE = Text("must be a whole number, not {given}.", "muss eine ganze Zahl sein, nicht {given}.")
_NUMBER = Text("must be a plain number, not {given}.", "muss eine reine Zahl sein, nicht {given}.")
_MESSAGES = {
    "missing": Text("is missing. Add it.", "fehlt. Bitte ergänzen."),
    "literal_error": Text(
        "must be one of {expected}, not {given}.", "erlaubt sind {expected}, nicht {given}."
    ),
    "string_type": Text("must be text in quotes, not {given}.", "muss Text in Anführungszeichen sein."),
    "string_too_short": Text("must not be empty.", "darf nicht leer sein."),
    "greater_than": Text("must be more than {gt}, not {given}.", "muss größer als {gt} sein, nicht {given}."),
    "greater_than_equal": Text(
        "must be at least {ge}, not {given}.", "muss mindestens {ge} sein, nicht {given}."
    ),
    "less_than": Text("must be less than {lt}, not {given}.", "muss kleiner als {lt} sein, nicht {given}."),
    "less_than_equal": Text("must be at most {le}, not {given}.", "darf höchstens {le} sein, nicht {given}."),
    **dict.fromkeys(("model_type", "dict_type", "model_attributes_type"), _TABLE),
    **dict.fromkeys(("list_type", "tuple_type"), _LIST),
    **dict.fromkeys(("bool_type", "bool_parsing"), _BOOL),
    **dict.fromkeys(("int_type", "int_parsing", "int_from_float"), _WHOLE),
    **dict.fromkeys(("float_type", "float_parsing", "finite_number"), _NUMBER),
}


def read_toml(path: str | Path) -> dict[str, Any]:
    return parse_toml(toml_text(toml_bytes(path), path), path)


def toml_bytes(path: str | Path) -> bytes:
    try:
        with Path(path).open("rb") as file:
            return file.read(MAX_BYTES + 1)
    except OSError as error:
        cause = _NO_FILE if isinstance(error, FileNotFoundError) else error.strerror or str(error)
        raise InputError(_UNREADABLE(path=str(path), cause=cause)) from error


def toml_text(raw: bytes, path: str | Path) -> str:
    text = _decoded(raw) if len(raw) <= MAX_BYTES else None
    if text is None:
        raise InputError(_NOT_TOML(path=str(path)))
    # A second byte order mark comes with files joined together.
    return re.sub(r"\r+\n?", "\n", text).replace("\ufeff", "").rstrip("\x1a")


def plain_spaces(text: str) -> str:
    """No-break spaces come with text pasted from documents."""
    return re.sub("[\u00a0\u2009\u202f]", " ", text)


def parse_toml(text: str, path: str | Path) -> dict[str, Any]:
    text = plain_spaces(text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_syntax_error(str(error), text, str(path))) from error
    except (RecursionError, ValueError) as error:
        raise InputError(_NOT_TOML(path=str(path))) from error


def validated(model: type[M], data: Mapping[str, Any], path: str | Path, context: object = None) -> M:
    """`data` as a `model`, or an InputError with one line for each fault."""
    try:
        return model.model_validate(data, context=context)
    except ValidationError as error:
        faults = error.errors(include_url=False)
        lines = [
            joined(filter(None, (str(path), _place(fault["loc"]), _cause(model, fault))), ": ")
            for fault in faults[:_MAX_LISTED]
        ]
        if len(faults) > _MAX_LISTED:
            lines.append(Text("and {n} more.", "und {n} weitere.", n=len(faults) - _MAX_LISTED))
        raise InputError(joined(lines, "\n")) from error


def suggestion(given: str, known: Iterable[str]) -> Text:
    """The nearest of `known`, or all of them where none is near."""
    names = {folded(name): name for name in known}
    nearest = difflib.get_close_matches(folded(given), names, n=1)
    return _NEAREST(name=names[nearest[0]]) if nearest else _KNOWN(names=", ".join(names.values()))


def toml_string(text: str) -> str:
    """Any text as a TOML string on one line."""
    quoted = json.dumps(text, ensure_ascii=False)
    quoted = re.sub("[\ud800-\udfff]", "\ufffd", quoted)
    return "".join(c if c.isprintable() or c > "\uffff" else f"\\u{ord(c):04x}" for c in quoted)


def _decoded(raw: bytes) -> str | None:
    try:
        if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
            text = raw.decode("utf-32")
        elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            text = raw.decode("utf-16")
        elif 0 in raw[:2]:
            text = raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le")
        else:
            # Line by line, since a remedy may be appended in another encoding than the file's.
            text = "".join(map(_narrow, raw.removeprefix(codecs.BOM_UTF8).splitlines(keepends=True)))
    except UnicodeDecodeError:
        return None
    return None if "\0" in text else text


def _narrow(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        if not re.search(rb"[\xc2\xc3][\x80-\xbf]|\xe2[\x80-\xbf]{2}", line):
            return line.decode("cp1252")
    # Umlauts in UTF-8 beside a stray byte: only that one is from the code page.
    text = line.decode("utf-8", "surrogateescape")
    return re.sub("[\udc80-\udcff]", lambda stray: bytes([ord(stray[0]) & 0xFF]).decode("cp1252"), text)


def _syntax_error(message: str, text: str, path: str) -> Text:
    lines = text.rstrip().split("\n")
    found = re.search(r"at line (\d+)", message)
    line = min(int(found[1]), len(lines)) if found else len(lines)
    cause, content = message.rpartition(" (at ")[0], lines[line - 1].strip()[:120]
    hint = (
        _TWICE if re.search("twice|overwrite|redefine", cause) else _BACKSLASH if "\\" in content else _QUOTES
    )
    return _SYNTAX(path=path, line=line, cause=cause, content=content, hint=hint)


def _place(loc: Sequence[int | str]) -> str:
    """Such as `walls[2].span`, where entries count from one."""
    return "".join(
        f"[{part + 1}]"
        if isinstance(part, int)
        else "." + (part if re.fullmatch(r"[\w-]+", part) else toml_string(part))
        for part in loc
        if part != "[key]"
    ).lstrip(".")


def _cause(model: type[BaseModel], fault: ErrorDetails) -> Text:
    context = fault.get("ctx", {})
    if "error" in context:
        error = context["error"]
        return error.text if isinstance(error, Invalid) else joined([str(error)])
    if fault["type"] == "extra_forbidden":
        return _UNKNOWN(hint=suggestion(str(fault["loc"][-1]), _keys_at(model, fault["loc"][:-1])))
    if fault["type"] not in _MESSAGES:
        return joined([fault["msg"]])
    given = json.dumps(fault["input"], ensure_ascii=False, default=str, skipkeys=True)[:80]
    if "expected" in context:
        context = {"expected": context["expected"].replace(" or ", ", ").replace("'", '"')}
    return _MESSAGES[fault["type"]](given=given, **context)


def _keys_at(model: type[BaseModel], loc: Sequence[int | str]) -> list[str]:
    if not loc:
        return [field.alias or key for key, field in model.model_fields.items()]
    field = next((f for key, f in model.model_fields.items() if loc[0] in (key, f.alias)), None)
    depth = 1
    for part in parts_of(field.annotation if field else None):
        if get_origin(part) in (dict, list, tuple, Mapping, Sequence):
            depth += 1
        elif isinstance(part, type) and not get_args(part) and issubclass(part, BaseModel):
            return _keys_at(part, loc[depth:])
    return []
