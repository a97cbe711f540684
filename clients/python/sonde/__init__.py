"""Sonde spends a simulation budget well. This package drives its engine, which needs Java."""

from ._errors import InputError, SondeError, SondeWarning
from ._study import Study, open, run

__all__ = ["InputError", "SondeError", "SondeWarning", "Study", "open", "run"]
