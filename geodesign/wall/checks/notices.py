"""What the checks assume or leave to the engineer, where it bears on this wall."""

from collections.abc import Iterator

from geodesign.core.notices import Notice, note
from geodesign.wall.checks.factoring import digs, is_pushed
from geodesign.wall.checks.situation import has_own_factors
from geodesign.wall.results.result import Result
from geodesign.wall.site.ground import Factors
from geodesign.wall.site.site import opposite

_ASSUMED = {
    "factors-on-top": "The sequence has partial factors of its own, and these come on top.",
    "own-limit-state": "A limit state with partial factors of its own takes only the code's on"
    " steel, bond, seepage and uplift.",
    "helpful-loads": "Loads in the dig, or on the wall away from it, are never taken off: give only"
    " permanent ones, or add a phase without them.",
    "slope-unchecked": "The slope of a berm or bank is not checked by itself.",
    "lagging-unchecked": "Slips between the piles, and the lagging, are not checked.",
    "correction-in-circles": "The hydrodynamic correction does not reach the slip circles.",
    "hoop-unchecked": "The hoop force of a circular wall is not checked.",
    "resistance-kept": "A section keeps its resistance when its stiffness is changed.",
    "links-unchecked": "Links and held ends take any force: their strength is not checked.",
    "struts-axial": "Struts are checked for axial force alone, with no weight or temperature.",
    "walings-unchecked": "Walings, connections and the loss of a member are not checked.",
}


def check_notices(result: Result) -> Iterator[Notice]:
    model = result.model
    yield from (note("factor-source", f.source) for f in model.criteria.factors if f.source)
    for site in (phase.site for phase in result.equilibria):
        grounds, own = site.ground.values(), has_own_factors(model, site)
        pieces = zip(model.sections, site.pieces, strict=True)
        applies = {
            "factors-on-top": not own and any(ground.factors != Factors() for ground in grounds),
            "own-limit-state": own,
            "helpful-loads": all(is_pushed(site, opposite(side)) for side in digs(site)),
            "slope-unchecked": any(ground.relief for ground in grounds),
            "lagging-unchecked": any(band.start < 1 for band in site.widths),
            "correction-in-circles": site.correction,
            "hoop-unchecked": any(piece.ring for piece in site.pieces),
            "resistance-kept": any(s.bending not in (0, piece.ei) for s, piece in pieces),
            "links-unchecked": site.links,
            "struts-axial": any(not member.pulls for member in site.members.values()),
            "walings-unchecked": site.members,
        }
        yield from (note(code, words) for code, words in _ASSUMED.items() if applies[code])
