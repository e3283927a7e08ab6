"""Arguments, progress, terminal tables and exit codes."""
