"""Finds the data that ships with the package."""

from __future__ import annotations

from pathlib import Path


def data_path(relative: str) -> Path:
    """A path below `mappings/` or `samples/`: inside the wheel, or at the top of a checkout."""
    package = Path(__file__).resolve().parent.parent
    installed = package / "_data"
    return (installed if installed.is_dir() else package.parent) / relative
