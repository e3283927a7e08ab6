"""Registers checks as an installed package would."""

from types import SimpleNamespace


def install(monkeypatch, *checks):
    entries = [
        SimpleNamespace(name=check.__name__, value=check.__name__, load=lambda check=check: check)
        for check in checks
    ]
    monkeypatch.setattr("ifccheck.run.families.entry_points", lambda group: entries)
