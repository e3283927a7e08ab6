"""The immutable result tree, and its JSON form."""
