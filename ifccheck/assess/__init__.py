"""Runs the check families on each wall, and settles its verdict and remedies."""
