"""The one exception that users are meant to see, and the messages that stand in for all others."""

from __future__ import annotations

import logging
import traceback
from pathlib import Path

from ifccheck.core.text import Text
from ifccheck.core.version import __version__

_SYSTEM = Text(
    "{path}: {cause}. Check the path, the access rights and the free disk space.",
    "{path}: {cause}. Bitte Pfad, Zugriffsrechte und freien Speicherplatz prüfen.",
)
_MEMORY = Text(
    "{path}: the memory ran out. Close other programs, or export only the structure.",
    "{path}: der Arbeitsspeicher reicht nicht. Andere Programme schließen oder nur das Tragwerk exportieren.",
)
_FAULT = Text(
    "{path}: ifccheck {version} stopped with an error of its own ({error}, in {place}). "
    "Please report it, with the file if you can.",
    "{path}: ifccheck {version} brach mit einem internen Fehler ab ({error}, in {place}). "
    "Bitte melden, möglichst mit der Datei.",
)


class InputError(Exception):
    """Bad input or usage. The message names the file, the place, the cause and the way out."""

    def __init__(self, text: Text | str) -> None:
        super().__init__(text)
        self.text = text if isinstance(text, Text) else Text(text)


def explained(error: Exception, path: object) -> Text:
    """`path` is what was being worked on."""
    logging.getLogger(__name__).debug("%s", path, exc_info=error)
    if isinstance(error, InputError):
        return error.text
    if isinstance(error, MemoryError):
        return _MEMORY(path=str(path))
    if isinstance(error, OSError):
        return _SYSTEM(path=str(error.filename or path), cause=error.strerror or str(error))
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f"{'/'.join(Path(frame.filename).parts[-2:])}:{frame.lineno}"
    return _FAULT(path=str(path), version=__version__, error=f"{type(error).__name__}: {error}", place=place)
