"""Unreinforced masonry: DIN EN 1996-3/NA in `simplified`, and DIN EN 1996-1-1/NA in `general`."""
