"""What the two-part wedge leaves to the engineer, where it bears on this slope."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import radians, tan

from geodesign.slope.ground import Ground
from geodesign.slope.mechanisms import Mechanism
from geodesign.slope.model import Layer, Model


def design_notices(model: Model, layers: Sequence[Layer]) -> Iterator[str]:
    geometry = model.geometry
    if model.upper_slope_slides:
        yield (
            "Warning: the upper slope may be unstable, and these layers do not hold it."
            " Design it as a slope of its own."
        )
    if model.interwedge_friction > 0.5:
        yield "Warning: interwedge friction over one half of φ gives unsafe forces."
    if not model.soil.critical_state and model.phi_factor == 1:
        yield (
            "φ is used as it stands. HA 68/94 takes a critical-state strength, or a peak one"
            " over partial factors."
        )
    if len(model.candidates) < len(model.reinforcement):
        yield f"Only {model.candidates[0].label} is laid out: give a fixed spacing to mix products."
    if len({product.sliding_factor for product in model.candidates}) > 1:
        yield "The products differ in direct shear, and the least is used for sliding."
    if layers:
        rising = geometry.upper_angle * (geometry.kind != "one-part")
        if rising + model.candidates[0].dip >= 10 and min(x.depth for x in layers) > 0:
            yield "The soil over the first layer needs a facing, or an extra layer at the top."
        if (bare := geometry.height - max(layer.depth for layer in layers)) > 0.005:
            yield f"The facing must carry the {bare:.2f} m of face under the lowest layer."
        span = max(b - a for a, b in pairwise(sorted([0.0, *(layer.depth for layer in layers)])))
        if span > 0.55 * geometry.height:
            yield (
                f"Warning: {span:.2f} m of the face has no layer, and only the facing holds it."
                " The facing is not checked."
            )


def surcharge_notices(model: Model, tmax: Mechanism) -> Iterator[str]:
    """As soil, a surcharge builds up over some way from the crest's edge, and not at once."""
    real = Ground.of(model.geometry)
    outcrop = float(tmax.outline[0][2])
    loaded = outcrop - real.breadth - (0 if real.is_endless else real.upper_breadth)
    counted = model.soil.gamma * (tmax.wedges.ground.area(outcrop) - real.area(outcrop))
    omitted = (model.surcharge * loaded - counted) * tan(radians(tmax.angle - model.design_phi))
    if omitted > 0.02 * tmax.force:
        yield (
            "Warning: as extra height of slope, the surcharge starts too far back, and Tmax is"
            f" about {100 * omitted / tmax.force:.0f} % too low. Check it with a level crest at the"
            " full height."
        )
