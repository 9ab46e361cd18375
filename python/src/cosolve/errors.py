from typing import Any, Literal

Code = Literal["bug", "input", "policy", "stopped", "audit"]
EXIT_CODES = {"bug": 1, "input": 2, "policy": 4, "stopped": 5, "audit": 6}


class CosolveError(Exception):
    """A run that could not start, or broke off without a verdict. `json` is what the command printed, if anything."""

    def __init__(self, code: Code, message: str, json: dict[str, Any] | None = None) -> None:
        super().__init__(code, message)
        self.code, self.exit_code, self.json = code, EXIT_CODES.get(code, 1), json

    def __str__(self) -> str:
        return str(self.args[1])
