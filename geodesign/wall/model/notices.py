"""Inputs that are possible, but probably wrong. A soil's own are in `Soil.notices`.

Each threshold lies under the values in real use, and over most of them in the mistaken unit.
"""

from collections.abc import Iterator

from geodesign.wall.actions.structure import ChangeSection
from geodesign.wall.actions.supports import Anchor, ChangeStiffness, Support
from geodesign.wall.model.model import Model, Phase
from geodesign.wall.site.site import SIDES, Site

_LEAST_KH, _LEAST_EI, _LEAST_MODULUS = 250.0, 1_000.0, 50_000.0
_LEAST_STIFFNESS, _LEAST_SKIN_FRICTION = 500.0, 5.0
_STRESS = 100.0
"""At which a modulus that grows with stress is judged [kPa]."""
_TRENCH, _SLAB = 1.0, 0.3
"""How far a support may lie under untouched ground, and under a dig [m]."""


def doubts(model: Model) -> Iterator[str]:
    """For every phase, solved or not: such a mistake may be why the wall collapses."""
    if not 9 <= model.gamma_water <= 13:
        yield f"Warning: water weighs {model.gamma_water:g} kN/m³ here. 1 t/m³ is 9.81 kN/m³."
    for number, section in enumerate(model.sections, start=1):
        yield from (f"Warning: {text}" for text in _soft_wall(number, section.ei))
        if (modulus := getattr(section.construction, "modulus", _LEAST_MODULUS)) < _LEAST_MODULUS:
            yield (
                f"Warning: section {number} has E = {modulus:g} kPa, like a soil."
                " Is that in MPa? 1 MPa is 1000 kPa."
            )
    sites = [model.initial_site(), *model.sites()]
    for number, (phase, parent) in enumerate(zip(model.phases, model.parents, strict=True), 1):
        site = sites[number]
        yield from _soft_soils(site)
        said = *_units(phase), *_buried_supports(model, phase, site)
        said += (*_jacked_dig(sites[parent], site),)
        yield from (f"Phase {number}: Warning: {text}" for text in said)


def _soft_wall(number: int, ei: float | None) -> Iterator[str]:
    if ei and ei < _LEAST_EI:
        yield (
            f"section {number} has EI = {ei:g} kNm²/m, which is very flexible."
            " Is that in MNm²/m? 1 MNm² is 1000 kNm²."
        )


def _soft_soils(site: Site) -> Iterator[str]:
    for ground in site.ground.values():
        for _, _, layer in ground.present(site.axis.length):
            if layer.kh + _STRESS * layer.kh_per_stress < _LEAST_KH:
                yield (
                    f"Warning: {layer.soil.name} has kh = {layer.kh:g} kPa/m, which is very soft."
                    " Is that in MPa/m or MN/m³? Each is 1000 kPa/m."
                )


def _units(phase: Phase) -> Iterator[str]:
    for action in phase.actions:
        if isinstance(action, ChangeSection):
            yield from _soft_wall(action.section, action.ei)
        if (
            isinstance(action, Support | ChangeStiffness)
            and 0 < action.stiffness < _LEAST_STIFFNESS
        ):
            yield (
                f"{action.name} has a stiffness of {action.stiffness:g} kN/m, which is very soft."
                " Is that in MN/m or kN/mm? Each is 1000 kN/m."
            )
        if isinstance(action, Anchor) and 0 < (action.skin_friction or 0) < _LEAST_SKIN_FRICTION:
            yield (
                f"{action.name} has a skin friction of {action.skin_friction:g} kPa."
                " Is that in MPa? 1 MPa is 1000 kPa."
            )


def _buried_supports(model: Model, phase: Phase, site: Site) -> Iterator[str]:
    dig = max(ground.surface for ground in site.ground.values())
    lowest = dig + (_SLAB if dig > site.axis.depth(model.ground) else _TRENCH) + 1e-9
    for action in phase.actions:
        if isinstance(action, Support) and site.axis.depth(action.level) > lowest:
            yield (
                f"{action.name} is placed at {action.level:g}, under the dig level of"
                f" {site.axis.level(dig):g}. Unless it is built in the ground, dig to it first:"
                " as it is, it holds the wall too early."
            )


def _jacked_dig(before: Site, site: Site) -> Iterator[str]:
    grounds = ((before.ground[side], site.ground[side]) for side in SIDES)
    if site.preloads and any(b.surface > a.surface or b.floor > a.floor for a, b in grounds):
        yield (
            f"this phase both digs and preloads {', '.join(site.preloads)}. A jack holds its force,"
            " so it takes up nothing from this dig. Give preloading a phase of its own."
        )
