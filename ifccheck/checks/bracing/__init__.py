"""The bracing of a building, and its shear walls."""
