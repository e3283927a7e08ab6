"""What a host has dropped from a damaged file on opening it."""

from __future__ import annotations

from dataclasses import replace

from ifccheck.ifc.source import Opened


def with_damage_of(saved: Opened, host: Opened) -> Opened:
    """The host's model, with the faults that only its file still shows. Products are matched by GlobalId."""
    damaged = {
        number: saved.damaged[source]
        for guid, sources in saved.by_guid.items()
        for source in sources
        if source in saved.damaged
        for number in host.by_guid.get(guid, ())
    }
    warnings = tuple(dict.fromkeys((*host.warnings, *saved.warnings)))
    return replace(host, damaged={**damaged, **host.damaged}, warnings=warnings)
