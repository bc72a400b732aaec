"""Sections that are cast, or change their stiffness (RIDO 4.20 manual, annex A-1-5)."""

import numpy as np

from geodesign.core.numbers import Array
from geodesign.wall.analysis.equilibrium import Equilibrium, History
from geodesign.wall.analysis.meshed import MeshedWall
from geodesign.wall.fem.beam import Beam
from geodesign.wall.site.site import Site


def cast_sections(beam: Beam, site: Site, before: Equilibrium) -> tuple[Array, Array]:
    """The wall's shape and displacement once any new section stands upright on its end."""
    old, mesh = before.site.built, beam.mesh
    if old is None or old == site.built:
        return before.dofs, before.displacement
    nodes = mesh.edges[mesh.nodes]
    nearest = np.searchsorted(nodes, np.clip(nodes, *old))
    dofs = before.dofs.copy()
    dofs[..., ::2] = before.dofs[..., 2 * nearest]
    dofs[..., 1::2] *= nearest == np.arange(len(nodes))
    return dofs, beam.deform(dofs)[0][..., : len(mesh.depths)]


def stiffen_sections(
    wall: MeshedWall, site: Site, before: Equilibrium, dofs: Array, displacement: Array
) -> History:
    """The history with which any stiffness that is gained, by a new section too, has no stress."""
    history, old = before.history, before.site.pieces
    if old == site.pieces:
        return history
    pairs = zip(old, site.pieces, strict=True)
    stiffer = wall.beam(tuple(then._replace(ei=max(then.ei, now.ei)) for then, now in pairs))
    bends = stiffer.chord_rotations(dofs)
    strained = bends if history.unstressed is None else bends - history.unstressed
    then, now = wall.ring_stiffness(old), wall.ring_stiffness(site.pieces)
    kept = np.divide(then, now, out=np.ones(len(now)), where=now > then)
    return history._replace(
        unstressed=bends - stiffer.rotations_under(wall.beam(old).end_moments(strained)),
        ring_origin=displacement - kept * (displacement - history.ring_origin),
    )
