"""The standards: one function for each equation. National values come from a frozen edition."""
