"""The error for a structure that does not stand."""

from typing import Any

from geodesign.core.text import Text


class NoEquilibrium(Exception):
    """The structure collapses.

    ``phase`` counts from 1, ``mode`` says how it collapses, ``remedy`` what would help, and
    ``result`` holds the phases before.
    """

    def __init__(self, phase: int, name: str, mode: str, remedy: str, result: Any) -> None:
        super().__init__(phase, name, mode, remedy, result)
        self.phase, self.name, self.mode = phase, name, mode
        self.remedy, self.result = remedy, result

    @property
    def text(self) -> Text:
        """The whole message, which can be shown in other units."""
        name = f" ({self.name})" if self.name else ""
        return Text(
            "No equilibrium in phase {}{}: {}. {}", self.phase, name, self.mode, self.remedy
        )

    def __str__(self) -> str:
        return str(self.text)
