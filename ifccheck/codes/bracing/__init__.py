"""Bracing: the actions on a whole building, their sharing, and walls loaded in their plane."""
