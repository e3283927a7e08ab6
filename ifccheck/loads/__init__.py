"""Tributary areas, the takedown, earth and water, and load combinations."""
