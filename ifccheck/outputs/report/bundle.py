"""The style and the script of a page that is one file."""

from __future__ import annotations

import base64
import hashlib
import posixpath
import re
from importlib import resources

from ifccheck.outputs import words

_STYLES = ("page.css", "panels.css", "drawings.css", "paper.css")
_IMPORT = re.compile(r'^import \{([^}]*)\} from "(\.[\w./-]+\.js)";$', re.MULTILINE)
_EXPORT = re.compile(r"^export (?=(?:async function|function|class|const) ([\w$]+))", re.MULTILINE)
_OTHER_FORM = re.compile(r"^(?:import|export)\b.*", re.MULTILINE)


def asset(name: str) -> str:
    return resources.files(__package__).joinpath("assets", *name.split("/")).read_text(encoding="utf-8")


def style(*more: str) -> str:
    tones = {**words.COLOURS, **{f"pass{i}": rgb for i, (_, rgb) in enumerate(words.PASS_BANDS)}}
    rules = [f".{name} {{ --tone: rgb{rgb}; }}" for name, rgb in tones.items()]
    return "\n".join([*rules, *map(asset, (*_STYLES, *more))])


def script(entry: str = "main.js") -> str:
    """A module of assets/js with all that it imports. A page opened from a disk may not load modules."""
    modules: dict[str, str] = {}

    def add(name: str, importers: tuple[str, ...]) -> None:
        if name in importers:
            raise ValueError(f"{' > '.join((*importers, name))} import each other")
        source = asset(f"js/{name}")

        def imported(line: re.Match[str]) -> str:
            other = posixpath.normpath(posixpath.join(posixpath.dirname(name), line[2]))
            if other not in modules:
                add(other, (*importers, name))
            return f'const {{{line[1].replace(" as ", ": ")}}} = modules["{other}"];'

        body = _EXPORT.sub("", _IMPORT.sub(imported, source))
        if found := _OTHER_FORM.search(body):
            raise ValueError(
                f"{name}: only named imports and exported declarations can be bundled: {found[0]}"
            )
        exports = ", ".join(_EXPORT.findall(source))
        modules[name] = f'modules["{name}"] = (() => {{\n{body}return {{ {exports} }};\n}})();'

    add(entry, ())
    return "\n".join(['"use strict";', "const modules = {};", *modules.values()])


def digest(source: str) -> str:
    """Lets the content security policy admit this text and no other."""
    return "sha256-" + base64.b64encode(hashlib.sha256(source.encode()).digest()).decode()
