"""Retiring a name: it keeps working, and warns of the name to use instead."""

import warnings
from types import ModuleType
from typing import Any


def retire(owner: type | ModuleType, old: str, new: str) -> None:
    """Let the name `old` of a class or module stand for its name `new`.

    >>> retire(State, "desk", "workspace")
    >>> retire(sys.modules[__name__], "Desk", "Workspace")
    """

    def read(holder: Any) -> Any:
        message = f"{owner.__name__}.{old} has a new name: use {new} instead."
        warnings.warn(message, DeprecationWarning, stacklevel=2)
        return getattr(holder, new)

    if isinstance(owner, ModuleType):
        # Only a class can have a property, so the module gets a class of its own.
        owner.__class__ = type("Module", (type(owner),), {old: property(read)})
    else:
        setattr(owner, old, property(read))
