"""What each result's `plot()` draws. Importing this module registers them all."""

from typing import TYPE_CHECKING, Literal

from geodesign import slope, study, wall
from geodesign.core.plotting import plot
from geodesign.core.units import Units
from geodesign.drawing import report_figures
from geodesign.drawing.shapes import FigureSpec
from geodesign.sections import SoilMix

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _figure(spec: FigureSpec) -> "Figure":
    from geodesign.drawing.figure import figure_of  # matplotlib is slow to load.

    return figure_of(spec)


@plot.register(wall.Result)
def _wall(result: wall.Result, phase: int | Literal["envelope"] | None, units: Units) -> "Figure":
    numbers = [found.number for found in result.equilibria] or [1]
    if phase == "envelope":
        return _figure(report_figures.envelope_figure(result, numbers, units))
    return _figure(
        report_figures.phase_figure(result, numbers[-1] if phase is None else phase, units)
    )


@plot.register(slope.Design)
def _slope(design: slope.Design, units: Units) -> "Figure":
    return _figure(report_figures.slope_figure(design, units))


@plot.register(SoilMix)
def _soilmix(built: SoilMix, units: Units) -> "Figure":
    return _figure(report_figures.soilmix_figure(built, units))


@plot.register(study.Tornado)
def _tornado(tornado: study.Tornado, output: str | None) -> "Figure":
    return _figure(report_figures.tornado_figure(tornado, output))


@plot.register(study.Samples)
def _bands(samples: study.Samples, phase: int | None) -> "Figure":
    return _figure(report_figures.bands_figure(samples, phase))


@plot.register(study.Fit)
def _fit(fit: study.Fit, phase: int | None) -> "Figure":
    return _figure(report_figures.fit_figure(fit, phase))
