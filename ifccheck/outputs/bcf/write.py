"""Writes `issues.bcf`."""

from __future__ import annotations

import zipfile
from collections import defaultdict
from copy import deepcopy
from datetime import datetime
from pathlib import Path

from ifccheck.core.files import atomic
from ifccheck.core.moves import Move
from ifccheck.outputs.bcf.convert import convert, lower_guids
from ifccheck.outputs.bcf.extensions import describe_archive
from ifccheck.outputs.bcf.folder import drop_colours, drop_dead_links, renew_viewpoint, restore_names
from ifccheck.outputs.bcf.issues import issues_of
from ifccheck.outputs.bcf.loop import Changes, Round
from ifccheck.outputs.bcf.previous import Previous
from ifccheck.outputs.bcf.scene import Scene
from ifccheck.outputs.bcf.seal import seal_of
from ifccheck.outputs.bcf.snapshot import Snapshots
from ifccheck.outputs.bcf.topic import MARKUP, Files, Version
from ifccheck.outputs.bcf.viewpoint import viewpoint
from ifccheck.outputs.clock import now
from ifccheck.results.files import files_of
from ifccheck.results.tree import Results


def write_bcf(
    results: Results, path: Path, version: Version = "2.1", previous: Previous | None = None
) -> Changes:
    previous = previous or Previous(version, (), {}, sealed=True)
    time, earlier, files = now(), deepcopy(previous.topics), dict(previous.files)
    if previous.version != version:
        convert(earlier, files, version)
    this = Round(results, issues_of(results), earlier, time.isoformat().replace("+00:00", "Z"))
    describe_archive(files, [*(topic for topic, _ in this.ours), *this.foreign], results, version)

    folders: dict[str, Files] = defaultdict(dict)
    for name in sorted(files):
        folder, _, inner = name.partition("/") if "/" in name else ("", "", name)
        folders[folder][inner] = files[name]
    written = {"": folders.pop("")}
    scene = Scene(results)
    snapshots = Snapshots(scene, results.lang)
    for topic, issue in this.ours:
        own = folders.pop(topic.folder, {})
        lower_guids(topic.markup)
        drop_dead_links(topic, own)
        if issue:
            # Its camera stands in the coordinates of the first file that it names.
            file = files_of(results, issue.walls)[0]
            view = viewpoint(issue, scene, version, Move(file.turn, file.shift).back)
            renew_viewpoint(topic, own, snapshots.of(issue), view)
        else:
            restore_names(topic, own)
        if version == "3.0":
            drop_colours(topic, own)
        written[topic.guid] = {**own, MARKUP: topic.written(version)}
    if previous.version != version:
        for topic in this.foreign:
            written[topic.guid] = {**folders.pop(topic.folder, {}), MARKUP: topic.written(version)}
    # What is left is not ours, and is copied byte for byte.
    with atomic(path) as temporary:
        _pack(temporary, folders | written, time, previous.sealed)
    return this.changes


def _pack(path: Path, folders: dict[str, Files], time: datetime, sealed: bool) -> None:
    stamp = (min(max(time.year, 1980), 2107), time.month, time.day, time.hour, time.minute, time.second)

    def put(name: str, data: bytes = b"") -> None:
        entry = zipfile.ZipInfo(name, stamp)
        entry.create_system = 3  # the same bytes on Windows
        entry.external_attr = 0o40755 << 16 | 0x10 if entry.is_dir() else 0o100644 << 16
        packed = data and not name.endswith(".png")
        archive.writestr(entry, data, zipfile.ZIP_DEFLATED if packed else zipfile.ZIP_STORED)

    with zipfile.ZipFile(path, "w") as archive:
        made = set()
        for folder, files in sorted(folders.items(), key=lambda item: item[0] != ""):
            for name in sorted(files):
                parts = f"{folder}/{name}".lstrip("/").split("/")
                for parent in ("/".join(parts[:depth]) + "/" for depth in range(1, len(parts))):
                    if parent not in made:
                        made.add(parent)
                        put(parent)
                put("/".join(parts), files[name])
        if sealed:
            archive.comment = seal_of(archive)
