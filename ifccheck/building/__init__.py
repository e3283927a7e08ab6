"""Finds the structure in plain solids: buildings, bearing layers, supports, piers, ground."""
