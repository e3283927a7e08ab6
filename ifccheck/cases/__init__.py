"""Makes the typed input of a check, from a model or from a calc file."""
