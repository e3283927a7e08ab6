"""Runs the families, built in or plugged in, alike, and gathers their answers."""
