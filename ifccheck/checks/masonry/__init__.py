"""Unreinforced masonry to DIN EN 1996-3/NA and DIN EN 1996-1-1/NA."""
