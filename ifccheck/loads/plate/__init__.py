"""Slab reactions from a plate analysis. See docs/plate.md."""
