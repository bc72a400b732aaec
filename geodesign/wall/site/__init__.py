"""The wall, ground, water, loads and members as they stand in one phase."""
