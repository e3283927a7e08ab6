"""Tells a file that holds only our own words from one that people may have worked in.

The seal is the zip's comment. It covers every entry, so no edit by any tool leaves it valid.
"""

from __future__ import annotations

import hashlib
import zipfile
from pathlib import Path


def seal_of(archive: zipfile.ZipFile) -> bytes:
    entries = [(entry.filename, entry.CRC, entry.file_size) for entry in archive.infolist()]
    return b"ifccheck " + hashlib.sha256(ascii(entries).encode()).hexdigest().encode()


def is_sealed(path: Path) -> bool:
    try:
        with zipfile.ZipFile(path) as archive:
            return archive.comment == seal_of(archive)
    except (OSError, zipfile.BadZipFile, ValueError, NotImplementedError):
        return False
