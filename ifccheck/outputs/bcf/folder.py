"""The files in the folder of one of our topics."""

from __future__ import annotations

import hashlib
from itertools import count

from ifccheck.outputs.bcf.identity import derive
from ifccheck.outputs.bcf.previous import parsed
from ifccheck.outputs.bcf.structure import unlink
from ifccheck.outputs.bcf.topic import SNAPSHOT, VIEWPOINT, Files, Topic, guid_of, remove
from ifccheck.outputs.elements import XmlElement, add, serialised

_NAMES = {"Viewpoint": VIEWPOINT, "Snapshot": SNAPSHOT}


def renew_viewpoint(topic: Topic, files: Files, snapshot: bytes, view: XmlElement) -> None:
    """Replaces ours. One that a comment refers to stays, so that the comment keeps its meaning."""
    discussed = topic.discussed
    guid = _identified(topic, view, snapshot)
    for entry in topic.our_viewpoints:
        if guid_of(entry) != guid and guid_of(entry) in discussed:
            continue
        remove(entry)
        in_use = {name.text for other in topic.viewpoints for name in other}
        for link in entry.iterchildren(*_NAMES):
            if link.text not in in_use:
                files.pop(link.text or "", None)
    entry = add(topic.part("Viewpoints"), "ViewPoint", Guid=guid)
    topic.part("Viewpoints").insert(0, entry)
    for (tag, name), data in zip(_NAMES.items(), (serialised(view), snapshot), strict=True):
        _vacate(topic, files, name)
        add(entry, tag, name)
        files[name] = data


def drop_colours(topic: Topic, files: Files) -> None:
    """From our earlier viewpoints in a 3.0 file. Each becomes a new one, which its comments follow."""
    for entry in topic.our_viewpoints:
        name, old = entry.findtext("Viewpoint") or "", guid_of(entry)
        if b"Coloring" in files.get(name, b"") and name.lower().endswith(".bcfv"):
            view = parsed(name, files[name])
            for colours in view.findall("Components/Coloring"):
                remove(colours)
            guid = _identified(topic, view, files.get(entry.findtext("Snapshot") or "", b""))
            files[name] = serialised(view)
            for link in (entry, *topic.element.findall("Comments/Comment/Viewpoint")):
                if guid_of(link) == old:
                    link.set("Guid", guid)


def _identified(topic: Topic, view: XmlElement, snapshot: bytes) -> str:
    """Servers keep the first viewpoint that they see of a GUID, so the GUID comes from all that it shows."""
    view.set("Guid", "")
    guid = derive("viewpoint", hashlib.sha256(serialised(view) + snapshot).hexdigest(), topic.guid)
    view.set("Guid", guid)
    return guid


def restore_names(topic: Topic, files: Files) -> None:
    """Gives the main viewpoint the file names that viewers look for."""
    for entry in (topic.our_viewpoints or topic.viewpoints)[:1]:
        for tag, name in _NAMES.items():
            if (old := entry.findtext(tag) or "") in files and old != name:
                _vacate(topic, files, name)
                _rename(topic, files, old, name)


def drop_dead_links(topic: Topic, files: Files) -> None:
    """Some tools write the markup back without the files that it names."""
    named = {link.text or "" for entry in topic.viewpoints for link in entry.iterchildren(*_NAMES)}
    present = {name.lower() for name in files}
    unlink(topic, {name for name in named if name.strip().lower() not in present and "/" not in name})


def _vacate(topic: Topic, files: Files, name: str) -> None:
    # Windows unpacks names that differ in case to one file.
    for old in [each for each in files if each.lower() == name]:
        names = (name.replace(".", f"-{number}.") for number in count(2))
        _rename(topic, files, old, next(each for each in names if each not in files))


def _rename(topic: Topic, files: Files, old: str, new: str) -> None:
    files[new] = files.pop(old)
    for link in topic.markup.iter(*_NAMES, "ReferencedDocument"):
        if link.text == old:
            link.text = new
