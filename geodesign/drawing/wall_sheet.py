"""The frame that the parts of a wall's section are drawn on."""

from geodesign.core.units import Units
from geodesign.drawing.shapes import Drawing, Handle, Range
from geodesign.wall import Model
from geodesign.wall.site.site import Site

OUTER, INNER = {"left": "start", "right": "end"}, {"left": "end", "right": "start"}
"""How to align a text at a side's outer edge, and one that starts from the wall."""


class Sheet:
    """x runs from the wall [m]. `top` and `bottom` are the depths of the frame's edges."""

    def __init__(
        self, model: Model, site: Site, levels: Range, aspect: float, units: Units
    ) -> None:
        self.model, self.site, self.level, self.units = model, site, site.axis.level, units
        self.bottom, self.top = map(site.axis.depth, levels)
        self.half = aspect * (self.bottom - self.top) / 2
        self.em = (self.bottom - self.top) / 32
        """About the height of a line of text [m]."""
        self.drawing = Drawing(
            (-self.half, self.half), levels, x_label="Section", y_label="Level [m]"
        )

    def handle(self, thing: str, which: str, x: float, depth: float) -> None:
        if self.top <= depth <= self.bottom:
            self.drawing.handles.append(Handle((thing, which), x, self.level(depth)))

    def label(self, style: str, x: float, depth: float, text: str) -> None:
        """A text, kept inside the frame."""
        depth = min(max(depth, self.top + self.em / 2), self.bottom - self.em / 2)
        self.drawing.text(style, min(max(x, -self.half), self.half), self.level(depth), text)
