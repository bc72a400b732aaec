"""The version, which the build and the reports read from here."""

__version__ = "0.2.0"
