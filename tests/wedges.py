"""The two-part wedge once more, plainly and slowly, from chapter 9 of the ReActiv 1.7 manual.

It reads a model's input fields and uses nothing else of geodesign. The four force equations are
solved as a matrix, and scipy does the searching. Heels are in m from the toe, and θ1 in degrees.
"""

from itertools import pairwise
from math import atan, atan2, cos, degrees, pi, radians, sin, tan
from typing import NamedTuple

import numpy as np
from scipy.optimize import brentq, minimize, minimize_scalar


class Found(NamedTuple):
    x: float
    y: float
    angle: float
    force: float


class Slope:
    """Of one or two parts, with a given ru. Its first product stands for all."""

    def __init__(self, model):
        shape, soil, product = model.geometry, model.soil, model.reinforcement[0]
        self.model, self.height, self.face = model, shape.height, tan(radians(shape.angle))
        self.phi = atan(tan(radians(soil.phi)) / model.phi_factor)
        self.c = soil.c / model.c_factor
        self.dip = radians(getattr(product, "inclination", 0))

        top = shape.height + (shape.upper_height or 0) + model.surcharge / soil.gamma
        knee = shape.height if shape.upper_height else top
        crest = knee / self.face
        if shape.upper_height:
            crest += (top - knee) / tan(radians(shape.upper_angle))
        self.corners = [0, knee / self.face, crest + 1e-9], [0, knee, top]

        self.sliding, self.confinement = product.direct_shear, 1
        self.bond = 2 * getattr(product, "bearing", product.direct_shear)
        if product.type == "nail":
            share = product.hole_diameter / product.spacing
            self.sliding = product.direct_shear * share + 1 - share
            self.bond = pi * share * product.direct_shear
            self.confinement = (3 + (1 - sin(self.phi)) / (1 + sin(self.phi))) / 4

    def ground(self, x):
        return float(np.interp(x, *self.corners))

    def weight(self, left, right, base):
        """Of the soil between two x, over a straight base."""
        xs = [left, *(x for x in self.corners[0] if left < x < right), right]
        depths = [(x, self.ground(x) - base(x)) for x in xs]
        return self.model.soil.gamma * sum(
            (b - a) * (p + q) / 2 for (a, p), (b, q) in pairwise(depths)
        )

    def force(self, x, y, angle):
        model, upper, lower = self.model, radians(angle), atan2(y, x)

        def back(at):
            return y + (at - x) * tan(upper)

        outcrop = brentq(lambda at: self.ground(at) - back(at), x, 1e4)
        on_layer = abs(lower + self.dip) <= radians(0.1)
        wedges = [
            (upper, outcrop - x, self.weight(x, outcrop, back), 1),
            (lower, x, self.weight(0, x, lambda at: at * y / x), self.sliding if on_layer else 1),
        ]
        water = model.ru * model.soil.gamma * (self.ground(x) - y) ** 2 / 2
        between = 1 + 1j * tan(model.interwedge_friction * self.phi)

        # Forces are complex numbers. The unknowns are N1, N2, N12 and T.
        unknown, known = np.zeros((2, 4), complex), np.zeros(2, complex)
        for row, (theta, width, weight, factor) in enumerate(wedges):
            along, sign = complex(cos(theta), sin(theta)), (1, -1)[row]
            unknown[row, row] = along * (1j + factor * tan(self.phi))
            unknown[row, 2] = sign * between
            on_base = (1j * model.ru * weight + factor * self.c * width) / cos(theta)
            known[row] = along * on_base + sign * water - 1j * weight
        unknown[model.tension_on - 1, 3] = complex(cos(self.dip), -sin(self.dip))
        matrix = np.vstack([unknown.real, unknown.imag])
        return float(np.linalg.solve(matrix, -np.concatenate([known.real, known.imag]))[3])

    def on_baseline(self, x):
        """The critical mechanism that slides on the lowest layer."""
        y = -x * tan(self.dip)
        best = minimize_scalar(lambda angle: -self.force(x, y, angle), bounds=(20, 79))
        return Found(x, y, best.x, -best.fun)

    def baseline_peak(self):
        reach = self.corners[0][-1] + self.height
        return self.on_baseline(
            minimize_scalar(lambda x: -self.on_baseline(x).force, bounds=(0.01, reach)).x
        )

    def tmax(self):
        """The greater of the baseline's peak and the body's. The 0.1° between is not searched."""

        def spare(place):
            x, y, angle = place
            lower = degrees(atan2(y, x))
            inside = x > 0 and y < self.ground(x) and lower > 0.1 - degrees(self.dip)
            return -self.force(x, y, angle) if inside and max(lower, 20) < angle < 79 else 1e9

        peak = self.baseline_peak()
        body = minimize(spare, (peak.x, peak.y + 0.2 * peak.x, peak.angle), method="Nelder-Mead")
        return max(peak, Found(*body.x, -body.fun), key=lambda found: found.force)

    def tob(self):
        start = self.baseline_peak().x
        return self.on_baseline(brentq(lambda x: self.on_baseline(x).force, start, 100))

    def point(self, depth, along):
        """Of a layer, so far from the face."""
        y = self.height - depth
        return y / self.face + along * cos(self.dip), y - along * sin(self.dip)

    def pullout(self, depth, start, length):
        x, y = self.point(depth, start + length / 2)
        vertical = self.model.soil.gamma * (1 - self.model.ru) * (self.ground(x) - y)
        return self.bond * length * (self.confinement * vertical * tan(self.phi) + self.c)

    def lengths(self, depths, strength):
        """Of layers that end on AB, where the first has this design strength."""
        tmax, first, x_b = self.tmax(), depths[0], self.tob().x

        def over_the_slip(along):
            x, y = self.point(first, along)
            return y - tmax.y - (x - tmax.x) * tan(radians(tmax.angle))

        start, force = brentq(over_the_slip, 0, 100), min(strength, tmax.force)
        beyond = brentq(lambda length: self.pullout(first, start, length) - force, 0, 100)
        x_a = max(self.point(first, start + beyond)[0], x_b)
        ends = np.interp(depths, [first, self.height], [x_a, x_b])
        return [
            (end - self.point(depth, 0)[0]) / cos(self.dip)
            for depth, end in zip(depths, ends, strict=True)
        ]
