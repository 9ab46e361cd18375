"""A module for each modelling library. Its `read` gives the model as a Program, and a way to load a solution back."""

from importlib import import_module

from ..errors import CosolveError
from ..program import Loader, Program, Shared


def read(model: object, shared: Shared | None) -> tuple[Program, Loader]:
    """Imports no library but the model's own."""
    packages = {kind.__module__.partition(".")[0] for kind in type(model).__mro__}
    for library, mark in (("pulp", "constraints"), ("pyomo", "component_data_objects"), ("linopy", "constraints")):
        if library in packages and hasattr(model, mark):
            found: tuple[Program, Loader] = import_module(f".{library}", __name__).read(model, shared or {})
            return found
    hint = " For a PyPSA network, give network.optimize.create_model()." if "pypsa" in packages else ""
    raise CosolveError("input", f"a {type(model).__name__} is not a model of PuLP, Pyomo or linopy.{hint}")
