"""What the checks assume or leave to the engineer, where it bears on this wall."""

from collections.abc import Iterator

from geodesign.wall.checks.factoring import digs, is_pushed
from geodesign.wall.checks.situation import has_own_factors
from geodesign.wall.results.result import Result
from geodesign.wall.site.ground import Factors
from geodesign.wall.site.site import opposite


def assumptions(result: Result) -> Iterator[str]:
    model, sites = result.model, [phase.site for phase in result.equilibria]
    yield from (factors.source for factors in model.criteria.factors if factors.source)
    for site in sites:
        grounds, own = site.ground.values(), has_own_factors(model, site)
        pieces = zip(model.sections, site.pieces, strict=True)
        said = {
            "The sequence has partial factors of its own, and these come on top.": not own
            and any(ground.factors != Factors() for ground in grounds),
            "A limit state with partial factors of its own takes only the code's on steel, bond,"
            " seepage and uplift.": own,
            "Loads in the dig, or on the wall away from it, are never taken off: give only"
            " permanent ones, or add a phase without them.": all(
                is_pushed(site, opposite(side)) for side in digs(site)
            ),
            "The slope of a berm or bank is not checked by itself.": any(g.relief for g in grounds),
            "Slips between the piles, and the lagging, are not checked.": any(
                band.start < 1 for band in site.widths
            ),
            "The hydrodynamic correction does not reach the slip circles.": site.correction,
            "The hoop force of a circular wall is not checked.": any(p.ring for p in site.pieces),
            "A section keeps its resistance when its stiffness is changed.": any(
                section.bending not in (0, piece.ei) for section, piece in pieces
            ),
            "Links and held ends take any force: their strength is not checked.": site.links,
            "Struts are checked for axial force alone, with no weight or temperature.": any(
                not member.pulls for member in site.members.values()
            ),
            "Walings, connections and the loss of a member are not checked.": site.members,
        }
        yield from (words for words, applies in said.items() if applies)
