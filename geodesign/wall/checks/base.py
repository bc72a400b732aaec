"""What every check has in common: how it registers, and what it finds."""

from collections.abc import Callable, Iterator, Sequence
from math import inf
from typing import Any, NamedTuple

from geodesign.core.inputs import Input
from geodesign.core.numbers import Array
from geodesign.core.working import MissingInput, NotChecked, Step
from geodesign.wall.model.criteria import CHECKS, Check

Function = Callable[[Any], Iterator["Outcome"]]


class Outcome(NamedTuple):
    """Design values, in `unit`. `missing` says why there are none."""

    item: str
    demand: float = 0.0
    resistance: float = 0.0
    unit: str = ""
    steps: Sequence[Step] = ()
    missing: str = ""
    lacking: tuple[str, ...] = ()
    """The inputs to give. With none, a check is not made because of how this wall behaves."""
    outline: tuple[Array, Array] | None = None
    """Of a slip surface: x to the right of the wall, and depth [m]."""

    @property
    def utilisation(self) -> float:
        if self.resistance > 0:
            return max(self.demand, 0.0) / self.resistance
        return inf if self.demand > self.resistance else 0.0


def register(name: str, title: str, **fields: Any) -> Callable[[Function], Function]:
    """Make a function a check. `fields` are those of `Check`."""

    def add(function: Function) -> Function:
        checks = [*CHECKS.values(), Check(name, title, function, **fields)]
        CHECKS.clear()
        CHECKS.update({check.name: check for check in sorted(checks, key=lambda c: c.order)})
        return function

    return add


def attempt(item: str, check: Callable[..., Outcome], *arguments: object) -> Outcome:
    """A check of one item, or why it cannot be made."""
    try:
        return check(*arguments)._replace(item=item)
    except MissingInput as error:
        return Outcome(item, missing=error.reason, lacking=error.fields)
    except NotChecked as error:
        return Outcome(item, missing=error.reason)


def needed(owner: Input, *fields: str) -> list[float]:
    """Inputs that a check cannot do without."""
    if lacking := [name for name in fields if getattr(owner, name) is None]:
        *others, last = (str(type(owner).model_fields[name].title).lower() for name in lacking)
        raise MissingInput(f"Give the {', '.join(others)}{' and ' * bool(others)}{last}.", *lacking)
    return [getattr(owner, name) for name in fields]
