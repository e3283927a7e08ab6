"""The rules of the standards: a typed input in, checks out. No geometry and no files."""
