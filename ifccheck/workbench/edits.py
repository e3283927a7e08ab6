"""Changes the text of a project file, and leaves its comments and order as they are.

tomlkit gathers the entries of `[[walls]]` in one place when it writes, and later entries win. So the text is
cut into its tables, and only the table that changes goes through the library.
"""

from __future__ import annotations

import copy
import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text
from ifccheck.mapping.toml_file import toml_string

KeyPath = Sequence[str | int]  # a number is an entry of a repeated table

_NO_PLACE = Text(
    "The change does not fit into the project file as it is laid out ({place}). Make it in an editor.",
    "Die Änderung passt nicht in den Aufbau der Projektdatei ({place}). Bitte im Editor vornehmen.",
)
_GLOBAL_IDS = re.compile(r"\s*[0-9A-Za-z_$]{22}(\s*[,+]\s*[0-9A-Za-z_$]{22})*\s*")


def with_values(text: str, table: KeyPath, values: Mapping[str, Any]) -> str:
    """None removes a key. A key of a nested table is "table.key"."""
    for key, value in values.items():
        text = _with_value(text, [*table, *key.split(".")], value)
    return text


def with_lines(text: str, lines: str, comment: str = "") -> str:
    """Appends tables, such as those of a remedy."""
    if text.rstrip().endswith(lines.strip()):
        return text
    remark = " ".join("".join(c if c.isprintable() else " " for c in comment).split())
    appended = _appended(text, (f"# {remark}\n" if remark else "") + lines.strip())
    if _parsed(appended) is not None:
        return appended
    # The file has one of these tables already, or has written it inline.
    if (added := _parsed(lines)) is None:
        raise InputError(_NO_PLACE(place=lines.strip()[:40]))
    for path, value in _leaves(added):
        if isinstance(value, list) and all(isinstance(entry, dict) for entry in value):
            value = [*(_at(tomllib.loads(text), path) or ()), *value]
        text = _with_value(text, path, value)
    return text


def with_entry(text: str, table: str, values: Mapping[str, Any]) -> str:
    """Appends an entry to a repeated table."""
    lines = "".join(f"{_dotted(key.split('.'))} = {_inline(value)}\n" for key, value in values.items())
    return with_lines(text, f"[[{_dotted([table])}]]\n{lines}")


def without_entry(text: str, table: str, index: int) -> str:
    tables = _tables(text)
    if (place := _entry_place(tables, table, index)) is None:
        entries = tomllib.loads(text).get(table, [])
        return _with_value(text, [table], entries[:index] + entries[index + 1 :])
    tables[place] = _cut(tables[place])[1].lstrip("\n")
    return "".join(tables)


def with_selection(text: str, table: str, guids: Sequence[str], values: Mapping[str, Any]) -> str:
    """Sets keys of these elements in the last entry, which wins. None takes back what was set by GlobalId."""
    for key in (key for key, value in values.items() if value is None):
        chosen = set(guids)
        text = "".join(_taken_back(each, table, chosen, key) for each in _tables(text))
    if not (given := {key: value for key, value in values.items() if value is not None}):
        return text
    entries = tomllib.loads(text).get(table, [])
    if entries and set(_guids(entries[-1])) == set(guids):
        return with_values(text, [table, len(entries) - 1], given)
    return with_entry(text, table, {"select": ", ".join(guids), **given})


def _taken_back(text: str, table: str, guids: set[str], key: str) -> str:
    for index, entry in reversed(list(enumerate(tomllib.loads(text).get(table, [])))):
        named = _guids(entry)
        if _at(entry, key.split(".")) is None or guids.isdisjoint(named):
            continue
        if others := [guid for guid in named if guid not in guids]:
            text = _with_twin(text, table, index)
            text = _with_value(text, [table, index, "select"], ", ".join(others))
            index += 1
            text = _with_value(text, [table, index, "select"], ", ".join(g for g in named if g in guids))
        text = _with_value(text, [table, index, *key.split(".")], None)
        if len(list(_leaves(tomllib.loads(text)[table][index]))) == 1:
            text = without_entry(text, table, index)
    return text


def _with_twin(text: str, table: str, index: int) -> str:
    tables = _tables(text)
    if (place := _entry_place(tables, table, index)) is None:
        entries = tomllib.loads(text)[table]
        return _with_value(text, [table], entries[: index + 1] + entries[index:])
    tables.insert(place, _cut(tables[place])[0] + "\n")
    return "".join(tables)


def _guids(entry: Mapping[str, Any]) -> list[str]:
    query = entry.get("select")
    return re.findall(r"[^\s,+]+", query) if isinstance(query, str) and _GLOBAL_IDS.fullmatch(query) else []


def _with_value(text: str, path: KeyPath, value: Any) -> str:
    """The first way of writing it that says what is wanted, and nothing else."""
    wanted = tomllib.loads(text)
    if _at(wanted, path) == value and type(_at(wanted, path)) is type(value):
        return text
    with suppress(LookupError, TypeError, AttributeError):
        _put(wanted, path, copy.deepcopy(value))
        for candidate in _ways(text, path, value):
            if (found := _parsed(candidate)) is not None and dict(_leaves(found)) == dict(_leaves(wanted)):
                return candidate
    raise InputError(_NO_PLACE(place=".".join(map(str, path))))


def _ways(text: str, path: KeyPath, value: Any) -> Iterator[str]:
    tables = _tables(text)

    def edited(place: int, within: KeyPath) -> Iterator[str]:
        body, tail = _cut(tables[place])
        with suppress(TOMLKitError, ValueError):
            document = tomlkit.parse(body)
            _put(document, within, tomlkit.value(_inline(value)) if value is not None else None)
            yield "".join([*tables[:place], tomlkit.dumps(document), tail, *tables[place + 1 :]])

    if len(path) > 1 and isinstance(path[1], int):
        if (place := _entry_place(tables, str(path[0]), path[1])) is not None:
            yield from edited(place, [path[0], 0, *path[2:]])
    else:
        parsed = [tomllib.loads(table) for table in tables]
        for place in (i for i, data in enumerate(parsed) if _at(data, path) is not None):
            yield from edited(place, path)
        for place, data in enumerate(parsed):
            # `[loads.roof]` holds `loads` too, but is no place for a key of it.
            if len(path) > 1 and _at(data, path[:-1]) is not None and _depth(tables[place]) < len(path):
                yield from edited(place, path)
        if len(path) > 1 and value is not None:
            yield _appended(text, f"[{_dotted(path[:-1])}]\n{_dotted(path[-1:])} = {_inline(value)}")
    yield from edited(0, path)


def _tables(text: str) -> list[str]:
    """What stands before the first header, then each table. An entry keeps the tables nested in it."""
    text = text if text.endswith("\n") or not text else text + "\n"
    found: list[str] = []
    start = 0
    for header in re.finditer(r"^[ \t]*\[", text, re.MULTILINE):
        # Within a string or a list that runs over several lines, a bracket starts no table.
        if _parsed(table := text[start : header.start()]) is None:
            continue
        line = text[header.start() : text.index("\n", header.start())]
        name = _entry_name(table)
        if not (name and name in (_parsed(line) or {}) and _entry_name(line) != name):
            found.append(table)
            start = header.start()
    return [*found, text[start:]]


def _header(table: str) -> dict[str, Any]:
    line = table.partition("\n")[0]
    return (_parsed(line) or {}) if line.lstrip().startswith("[") else {}


def _depth(table: str) -> int:
    depth, data = 0, _header(table)
    while data and isinstance(data, dict):
        depth, data = depth + 1, next(iter(data.values()))
    return depth


def _entry_name(table: str) -> str | None:
    return next((name for name, value in _header(table).items() if isinstance(value, list)), None)


def _entry_place(tables: Sequence[str], name: str, index: int) -> int | None:
    places = [place for place, table in enumerate(tables) if _entry_name(table) == name]
    return places[index] if 0 <= index < len(places) else None


def _cut(table: str) -> tuple[str, str]:
    """The comments at its end are about what follows."""
    lines = table.split("\n")[:-1]
    end = len(lines)
    while end and lines[end - 1].lstrip()[:1] in ("", "#"):
        end -= 1
    body = "".join(f"{line}\n" for line in lines[:end])
    return (body, table[len(body) :]) if _parsed(body) is not None else (table, "")


def _appended(text: str, lines: str) -> str:
    gap = "" if not text or text.endswith("\n\n") else "\n" if text.endswith("\n") else "\n\n"
    return f"{text}{gap}{lines}\n"


def _parsed(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None


def _at(data: Any, path: KeyPath) -> Any:
    try:
        for step in path:
            data = data[step]
    except (LookupError, TypeError):
        return None
    return data


def _put(data: Any, path: KeyPath, value: Any) -> None:
    for step in path[:-1]:
        if isinstance(step, str) and step not in data:
            data[step] = {} if type(data) is dict else tomlkit.inline_table()
        data = data[step]
    if value is None:
        del data[path[-1]]
    else:
        data[path[-1]] = value


def _leaves(data: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    for key, value in data.items():
        yield from _leaves(value, (*path, key)) if isinstance(value, dict) else [((*path, key), value)]


def _dotted(path: KeyPath) -> str:
    names = map(str, path)
    return ".".join(name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else toml_string(name) for name in names)


def _inline(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_dotted([key])} = {_inline(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_inline, value))}]"
    return toml_string(value) if isinstance(value, str) else str(tomlkit.item(value).as_string())
