"""Turns the project file, material names and the catalogue into values with their sources."""
