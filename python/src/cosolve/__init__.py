"""Solve a PuLP, Pyomo or linopy model together with other companies' models, without pooling them."""

from .agent import Agent, Answer, Question
from .errors import CosolveError
from .results import Rehearsal, Result
from .run import rehearse, solve, write

__all__ = ["Agent", "Answer", "CosolveError", "Question", "Rehearsal", "Result", "rehearse", "solve", "write"]
