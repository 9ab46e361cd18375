"""Solve a PuLP, Pyomo or linopy model together with other companies' models, without pooling them."""

from .errors import CosolveError
from .results import Rehearsal, Result
from .run import rehearse, solve, write

__all__ = ["CosolveError", "Rehearsal", "Result", "rehearse", "solve", "write"]
