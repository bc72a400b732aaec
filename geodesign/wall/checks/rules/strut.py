"""The strength of a strut."""

from collections.abc import Iterator

from geodesign.core.working import MissingInput, NotChecked, Worked
from geodesign.sections import strut_resistance, strut_tension
from geodesign.wall.actions.supports import Strut
from geodesign.wall.checks.base import Outcome, attempt, needed, register
from geodesign.wall.checks.situation import Situation

_METHOD = "Flexural buckling under axial force, after second-hand accounts of EN 1993-1-1, 6.3.1."


@register(
    "strut", "Strut buckling", order=70, method=_METHOD, clause="EN 1993-1-1, 6.3.1", of_member=True
)
def strut(case: Situation) -> Iterator[Outcome]:
    return (attempt(support.name, _strut, case, support) for support in case.supports(Strut))


def _strut(case: Situation, strut: Strut) -> Outcome:
    if not (strut.resistance or strut.profile or strut.tube_diameter):
        raise MissingInput(
            "Give the strut a profile, a tube or a resistance.",
            "profile",
            "tube_diameter",
            "resistance",
        )
    force, resistance = case.solved.support_forces[strut.name], Worked(strut.resistance or 0.0)
    if strut.resistance and force < -1e-3:
        raise NotChecked("The strut is in tension, and its resistance is for compression.")
    if not strut.resistance:
        tube = () if strut.profile else ("tube_thickness",)
        length, strength, *_ = needed(strut, "length", "yield_strength", *tube)
        made = strut.model_dump(include={"profile", "tube_diameter", "tube_thickness"})
        made |= {"yield_strength": strength, "factor": case.factors.steel}
        resistance = (
            strut_tension(**made)
            if force < 0
            else strut_resistance(
                **made,
                hot_finished=strut.hot_finished,
                length=length,
                buckling_factor=case.factors.buckling,
            )
        )
    words = f"{'Tension' if force < 0 else 'Compression'} in one strut"
    demand, steps = case.design(words, abs(force), "kN")
    return Outcome("", demand, resistance.value, "kN", [*steps, *resistance.steps])
