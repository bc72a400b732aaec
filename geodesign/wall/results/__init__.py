"""Tables and notices, read from what the analysis kept."""
