"""An estimate of the settlement behind the wall, after Caspe (1966) as Bowles adapted it."""

from math import pi, radians, tan
from typing import NamedTuple

import numpy as np

from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.site.site import OUTWARD


class Trough(NamedTuple):
    """A parabola from `greatest` at the wall to nothing at `reach` [m]."""

    swept: float
    """The area between the wall and where it stood [m²/m]."""
    reach: float
    greatest: float


def trough(phase: Equilibrium, width: float) -> Trough | None:
    """For a dig of a width [m]. φ is the wall's mean, and movement into the soil is ignored."""
    site, behind = phase.site, phase.site.ground[phase.site.retained]
    height, strata = site.ground[site.dug].floor - behind.surface, behind.present(site.axis.length)
    if height <= 0 or not strata:
        return None
    thickness = [stratum.bottom - stratum.top for stratum in strata]
    phi = radians(np.average([stratum.layer.soil.phi for stratum in strata], weights=thickness))
    under = width / 2 * tan(pi / 4 + phi / 2) if phi else width
    reach = (height + under) * tan(pi / 4 - phi / 2)
    away = np.maximum(OUTWARD[site.dug] * phase.displacement, 0) * (
        phase.mesh.middles > behind.surface
    )
    swept = float(away @ phase.mesh.weights)
    return Trough(swept, reach, 4 * swept / reach)
