"""Finds the structure in plain solids: bearing layers, supports, spans, piers, ground."""
