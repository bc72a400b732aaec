"""The equilibrium of a wall, phase after phase, and the searches that repeat it."""
