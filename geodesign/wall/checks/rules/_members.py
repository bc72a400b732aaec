"""What the checks of the wall's sections and of its anchors share."""

from collections.abc import Iterator

from geodesign.core.working import MissingInput, NotChecked, Step
from geodesign.sections.construction import Construction
from geodesign.wall.actions.supports import Anchor
from geodesign.wall.checks.situation import Situation
from geodesign.wall.site.layers import Section
from geodesign.wall.site.site import Piece


def built_sections(case: Situation) -> Iterator[tuple[str, Section, Piece]]:
    pairs = zip(case.model.sections, case.site.pieces, strict=True)
    for number, (section, piece) in enumerate(pairs, start=1):
        if piece.ei:
            yield f"Section {number}", section, piece


def steel_of(section: Section, field: str) -> Construction:
    if section.construction is None:
        raise MissingInput(
            f"Give the section a steel construction, or its {field} resistance.",
            "construction",
            f"{field}_resistance",
        )
    return section.construction


def anchor_tension(case: Situation, anchor: Anchor) -> tuple[float, list[Step]]:
    force = case.solved.support_forces[anchor.name]
    if force < -1e-3:
        raise NotChecked("The anchor is in compression, which is out of scope.")
    return case.design("Force in one anchor", force, "kN")
