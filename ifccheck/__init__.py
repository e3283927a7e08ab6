"""Checks the walls of IFC building models to the German standards."""
