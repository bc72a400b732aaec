"""Boussinesq's Ka and Kp once more, in stress components, with nothing of geodesign.

With r and θ from the wall's head and face, σr, σθ and τ are γ·r times f, g and h. Equilibrium is
g′ = −sin θ − 3h and h′ = cos θ − 2f + g, and Coulomb's criterion gives f. K is g at the wall: the
one for which the first radius that is a slip line, |h| = g·tan φ, is the edge of Rankine's zone.
"""

import numpy as np

STEPS, SHOTS = 300, 40


def coefficient(phi, wall_friction, passive):
    sign, phi = 1 if passive else -1, np.radians(phi)
    k2, edge = np.sin(phi) ** 2, np.pi / 4 + sign * phi / 2

    def rates(theta, state):
        g, h = state
        root = np.sqrt(np.maximum(k2 * g**2 - (1 - k2) * h**2, 0))
        f = (g * (1 + k2) - 2 * sign * root) / (1 - k2)
        return np.array([-np.sin(theta) - 3 * h, np.cos(theta) - 2 * f + g])

    # The steps are shortest at the two ends, where the field can be singular.
    thetas = edge * (1 - np.cos(np.linspace(0, np.pi, STEPS))) / 2
    low, high = (1, 20) if passive else (0.1, 1)
    for _ in range(3):
        tried = np.geomspace(low, high, SHOTS)
        state = np.array([tried, sign * tried * np.tan(wall_friction * phi)])
        slips = np.zeros(SHOTS, bool)
        for theta, step in zip(thetas[:-1], np.diff(thetas), strict=True):
            middle = state + step / 2 * rates(theta, state)
            state = state + step * rates(theta + step / 2, middle)
            slips |= sign * state[1] > state[0] * np.tan(phi)
        first = np.argmax(slips != passive)
        low, high = tried[first - 1], tried[first]
    return (low + high) / 2
