"""Reads a model into plain solids and properties, and writes property sets back."""
