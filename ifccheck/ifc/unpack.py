"""Gets the bytes of the one model in a file, or says why there is none."""

from __future__ import annotations

import re
import zipfile
import zlib
from pathlib import Path, PurePosixPath
from typing import IO

from ifccheck.core.errors import InputError
from ifccheck.core.text import Text, joined
from ifccheck.ifc.step import without_comments

MAX_BYTES = 2 * 1024**3

_EXPORT = Text(
    "Export the model again as .ifc in IFC2X3, IFC4 or IFC4X3.",
    "Modell erneut als .ifc in IFC2X3, IFC4 oder IFC4X3 exportieren.",
)
_UNREADABLE = Text("cannot be read ({cause}).", "kann nicht gelesen werden ({cause}).")
_CHECK_PATH = Text("Check the path and the access rights.", "Pfad und Zugriffsrechte prüfen.")
_NO_FILE = Text("there is no file of this name.", "es gibt keine Datei dieses Namens.")
_EMPTY = Text("the file is empty.", "die Datei ist leer.")
_FOREIGN = Text(
    "this is not an IFC file: it does not begin with ISO-10303-21.",
    "dies ist keine IFC-Datei: sie beginnt nicht mit ISO-10303-21.",
)
_XML = Text("ifcXML is not supported.", "ifcXML wird nicht unterstützt.")
_CUT_OFF = Text(
    "the file is cut off: it does not end with END-ISO-10303-21.",
    "die Datei ist abgeschnitten: sie endet nicht mit END-ISO-10303-21.",
)
_AGAIN = Text("Copy or export it again.", "Datei erneut kopieren oder exportieren.")
_TOO_LARGE = Text(
    "the file has {size} MB, and the limit is {limit} MB.",
    "die Datei hat {size} MB, die Grenze liegt bei {limit} MB.",
)
_TOO_LARGE_UNZIPPED = Text(
    "unzipped, the model has {size} MB, and the limit is {limit} MB.",
    "entpackt hat das Modell {size} MB, die Grenze liegt bei {limit} MB.",
)
SPLIT = Text(
    "Export only the structure, or one building at a time.",
    "Nur das Tragwerk oder jedes Gebäude einzeln exportieren.",
)
_BAD_ZIP = Text(
    "the zip archive is damaged, cut off, encrypted or packed in an unknown way.",
    "das Zip-Archiv ist beschädigt, abgeschnitten, verschlüsselt oder unbekannt gepackt.",
)
_NO_MODEL = Text("the zip archive holds no .ifc file.", "das Zip-Archiv enthält keine .ifc-Datei.")
_SEVERAL = Text(
    "the zip archive holds {count} models ({names}).", "das Zip-Archiv enthält {count} Modelle ({names})."
)
_UNZIP = Text("Unpack it and check the .ifc files.", "Archiv entpacken und die .ifc-Dateien prüfen.")

_START = re.compile(r"(?:\s|/\*(?:[^*]|\*(?!/))*\*/)*ISO-10303-21\s*;")
_END = re.compile(rb"END-ISO-10303-21\s*;")
_WINDOW = 1 << 16


def refusal(name: str, cause: Text, way_out: Text = _EXPORT) -> InputError:
    return InputError(joined([f"{name}:", cause, way_out]))


def model_bytes(path: Path) -> bytes:
    """The model from ISO-10303-21 to its end mark. The content tells the format, not the suffix."""
    name = str(path)
    try:
        if not path.is_file():
            raise refusal(name, _NO_FILE, _CHECK_PATH)
        _within_limit(name, path.stat().st_size, _TOO_LARGE)
        with path.open("rb") as stream:
            zipped = stream.read(4) in (b"PK\x03\x04", b"PK\x05\x06")
            stream.seek(0)
            return _unzipped(name, stream) if zipped else _step(name, stream)
    except OSError as error:
        raise refusal(name, _UNREADABLE(cause=error.strerror or str(error)), _CHECK_PATH) from error


def _within_limit(name: str, size: int, cause: Text) -> None:
    if size > MAX_BYTES:
        raise refusal(name, cause(size=-(-size // 1024**2), limit=MAX_BYTES // 1024**2), SPLIT)


def _unzipped(name: str, stream: IO[bytes]) -> bytes:
    try:
        with zipfile.ZipFile(stream) as archive:
            models = [entry for entry in archive.infolist() if _is_model(entry)]
            if not models:
                raise refusal(name, _NO_MODEL)
            if len(models) > 1:
                names = ", ".join(entry.filename for entry in models[:5])
                raise refusal(name, _SEVERAL(count=len(models), names=names), _UNZIP)
            _within_limit(name, models[0].file_size, _TOO_LARGE_UNZIPPED)
            with archive.open(models[0]) as member:
                return _step(name, member)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise refusal(name, _BAD_ZIP, _AGAIN) from error


def _is_model(entry: zipfile.ZipInfo) -> bool:
    path = PurePosixPath(entry.filename)
    # macOS adds a "._" twin of every file.
    return path.suffix.lower() in (".ifc", ".ifcxml") and not (entry.is_dir() or path.name.startswith("._"))


def _step(name: str, stream: IO[bytes]) -> bytes:
    head = stream.read(_WINDOW)
    wide = _wide_encoding(head)
    opening = head.decode(wide or "utf-8", "replace").lstrip("\ufeff")
    if not opening.strip():
        raise refusal(name, _EMPTY)
    if not _START.match(opening):
        is_xml = opening.lstrip().startswith("<") and "ifc" in opening.lower()
        raise refusal(name, _XML if is_xml else _FOREIGN)
    # Piece by piece, so that a zip which lies about its size is never inflated past it.
    data = b"".join([head, *iter(lambda: stream.read(1 << 24), b"")])
    if wide:
        data = data.decode(wide, "replace").encode()
    end = _END.match(data, max(data.rfind(b"END-ISO-10303-21"), 0))
    if not end or b"ENDSEC" not in data[max(end.start() - _WINDOW, 0) : end.start()]:
        raise refusal(name, _CUT_OFF, _AGAIN)
    start = without_comments(data[:_WINDOW]).find(b"ISO-10303-21;", 0, end.start())
    return data[max(start, 0) : end.end()] + b"\n"


def _wide_encoding(head: bytes) -> str | None:
    if head[:2] == b"\xff\xfe" or head[1:2] == b"\0":
        return "utf-16-le"
    return "utf-16-be" if head[:2] == b"\xfe\xff" or head[:1] == b"\0" else None
