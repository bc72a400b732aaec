"""The listing, and the .EVP and .EXP files, in the model's output units and moment sign."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from geodesign.core.tables import Column, in_units, make_table, report_text, thinned
from geodesign.core.text import text_in_units
from geodesign.core.units import SYSTEMS
from geodesign.formats.rido.asc import UNIT_CODES, curves, levels
from geodesign.wall import Result
from geodesign.wall.analysis.equilibrium import Equilibrium
from geodesign.wall.analysis.soil import soil_springs
from geodesign.wall.pressures.stresses import stresses
from geodesign.wall.results.glossary import GLOSSARY
from geodesign.wall.site.site import SIDES, Side

_GLOSSARY = GLOSSARY | {
    "other": Column("Other pressure", "kPa", 1),
    **{f"surcharge_{side}": Column(f"{side.title()} surcharge", "kPa", 1) for side in SIDES},
}


def _as_output(result: Result, table: pd.DataFrame) -> pd.DataFrame:
    output = result.model.output
    table = in_units(table, SYSTEMS[output.units])
    if output.reversed_moments:
        for key in {"moment", "reaction_moment"} & set(table):
            table[key] = -table[key]
        for ending, sign in ("", -1), ("_level", 1):
            least, most = f"min_moment{ending}", f"max_moment{ending}"
            if least in table:
                table[least], table[most] = sign * table[most], sign * table[least]
    return table


def _from_surcharges(result: Result, phase: Equilibrium, side: Side) -> np.ndarray:
    """How much less the pressure would be without them, with the wall where it stands."""
    bare = replace(phase.site.ground[side], surcharge=0.0, strips=(), added=((), (), ()))
    soil = phase.soil[side]
    springs = soil_springs(side, stresses(result.model, phase.mesh, bare), 1.0, soil.springs.origin)
    return soil.pressure - springs.force(phase.displacement)


def _profile(result: Result, phase: Equilibrium) -> pd.DataFrame:
    whole, rows = result.profile(phase.number), phase.mesh.rows
    data = {key: whole[key].to_numpy() for key in whole.columns[1:6]}
    data["other"] = phase.other_pressure[rows]
    for side in SIDES:
        data |= {key: whole[key].to_numpy() for key in (f"state_{side}", f"pressure_{side}")}
        data[f"surcharge_{side}"] = _from_surcharges(result, phase, side)[rows]
        more = ["kh", *(["active", "passive"] if result.model.output.limits else [])]
        data |= {f"{key}_{side}": whole[f"{key}_{side}"].to_numpy() for key in more}
    return thinned(make_table(data, _GLOSSARY))


def statistics(result: Result) -> Iterator[str | pd.DataFrame]:
    """RIDO's STA: the extremes, the supports' history and the envelopes."""
    yield from ("Extremes", _as_output(result, result.summary))
    if len(result.supports):
        yield from ("Axial force in one member", _as_output(result, result.support_history()))
    for name, phases in result.groups:
        yield from (f"Envelope: {name}", _as_output(result, thinned(result.envelope_of(phases))))


def write_listing(result: Result) -> str:
    model, units = result.model, SYSTEMS[result.model.output.units]
    sign = "anticlockwise" if model.output.reversed_moments else "clockwise"
    parts: list[str | pd.DataFrame] = [
        model.name,
        f"geodesign, in {units.name}. Forces are positive to the right, and moments {sign}."
        " Actions are in kN and m.",
    ]
    for phase in result.equilibria:
        given = model.phases[phase.number - 1]
        factors = phase.site.ground["left"].factors._asdict()
        factored = ", ".join(f"{name} {value:g}" for name, value in factors.items() if value != 1)
        head = [f"PHASE {phase.number}  {given.name}{'  (limit state)' * given.limit_state}"]
        head += [f"  {action.title}: {action.in_words()}" for action in given.actions]
        parts += ["\n".join(head + [f"  Factors: {factored}"] * bool(factored))]
        tables = [
            t[t["phase"] == phase.number]
            for t in (result.layers, result.supports, result.links, result.figures)
        ]
        tables.insert(1, _profile(result, phase))
        parts += [_as_output(result, table) for table in tables if len(table)]
        used = (f"{side} {100 * soil.mobilisation():.1f} %" for side, soil in phase.soil.items())
        parts.append(f"Passive pressure used: {', '.join(used)}")
    notices = [text_in_units(notice, units) for notice in result.notices]
    return report_text([*parts, *statistics(result)], notices) + "\n"


def _commas(*columns: np.ndarray) -> list[str]:
    return [",".join(f"{value:z.6g}" for value in row) for row in np.column_stack(columns)]


def write_evp(result: Result) -> str:
    """For each group of phases: a heading, then level, the least and greatest shear and moment."""
    code, lines = UNIT_CODES[SYSTEMS[result.model.output.units]], []
    for _, phases in result.groups:
        table = _as_output(result, result.envelope_of(phases))
        lines.append(f"{len(table)},{phases[0]},{phases[-1]},{code}")
        lines += _commas(
            table[["level", "min_shear", "max_shear", "min_moment", "max_moment"]].to_numpy()
        )
    return "\n".join(lines) + "\n"


def write_exp(result: Result) -> str:
    """The last phase. The manual gives no layout for this file, so each line is labelled."""
    phase, model, units = result.equilibria[-1], result.model, SYSTEMS[result.model.output.units]
    lines = [
        f"title,{' '.join(model.name.split())}",
        f"phase,{phase.number}",
        f"units,{UNIT_CODES[units]}",
    ]

    def level(depth: float) -> str:
        return f"{units.from_si(model.axis.level(depth), 'm'):.6g}" if depth < np.inf else ""

    for side, ground in phase.site.ground.items():
        lines += [f"ground_{side},{level(ground.surface)}", f"water_{side},{level(ground.water)}"]
    for top, bottom, ei, _ in phase.site.pieces:
        lines.append(f"section,{level(top)},{level(bottom)},{units.from_si(ei, 'kNm²/m'):.6g}")
    for name, force in phase.support_forces.items():
        lines.append(
            f"support,{level(phase.site.members[name].depth)},{units.from_si(force, 'kN'):.6g}"
        )
    lines.append("level,displacement,moment,shear,other_pressure,pressure_left,pressure_right")
    return "\n".join([*lines, *_commas(levels(result), *curves(result, phase))]) + "\n"
