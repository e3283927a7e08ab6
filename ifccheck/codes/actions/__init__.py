"""Actions and their combinations, which every material shares."""
