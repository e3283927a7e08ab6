"""The keys that each family of checks adds to `[[walls]]` and to its calc file."""
