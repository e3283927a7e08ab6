"""One wall from a TOML file, through the same checks as a model."""
