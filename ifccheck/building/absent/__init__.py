"""Assumes the slabs, roofs and storeys that a model shows to be missing."""
