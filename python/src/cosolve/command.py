"""Finds and runs the `cosolve` command."""

import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from .errors import CosolveError

HOW_TO_GET = (
    "It needs Node.js 20.19 or later. In a clone of cosolve, run:\n"
    '    npm ci && npm install --global "./$(npm pack --silent)"\n'
    "If it is installed elsewhere, set COSOLVE to its path."
)


def find_command() -> list[str]:
    """$COSOLVE, or else `cosolve` on the path or in a project's node_modules."""
    if given := os.environ.get("COSOLVE", "").strip():
        words = (
            [given] if shutil.which(given) else [word.strip('"') for word in shlex.split(given, posix=os.name != "nt")]
        )
        if found := shutil.which(words[0]):
            return [found, *words[1:]]
        raise CosolveError("input", f"COSOLVE names {words[0]}, which is not a command. {HOW_TO_GET}")
    if found := shutil.which("cosolve") or shutil.which("cosolve", path=Path("node_modules", ".bin")):
        return [found]
    raise CosolveError("input", f"the cosolve command was not found. {HOW_TO_GET}")


class Progress:
    """Shows the command's lines where it has no terminal. In a notebook, each round replaces the last."""

    def __init__(self, shown: bool) -> None:
        self.shown, self.in_notebook = shown, "ipykernel" in sys.modules
        self.width, self.last = 0, ""

    def show(self, line: str) -> None:
        self.last = line
        if not (self.shown or line.startswith("warning: ")):
            return
        is_passing = self.in_notebook and line.startswith(("round ", "waiting "))
        start, end = "\r" if self.width else "", "" if is_passing else "\n"
        print(start + line.ljust(self.width), end=end, file=sys.stderr, flush=True)
        self.width = len(line) if is_passing else 0

    def close(self) -> None:
        if self.width:
            print(file=sys.stderr)


def run(arguments: list[str], shown: bool, passphrase: str | None, hide: str) -> tuple[dict[str, Any], int]:
    """The command's JSON and exit code. `hide` is a temporary folder, which messages need not name."""
    has_terminal = shown and sys.stderr is sys.__stderr__ and sys.stderr is not None and sys.stderr.isatty()
    progress, was_interrupted = Progress(shown), False
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            [*find_command(), *arguments, "--json"],
            stdin=None if has_terminal else subprocess.DEVNULL,
            stdout=output,
            stderr=None if has_terminal else subprocess.PIPE,
            env={**os.environ, **({"COSOLVE_PASSPHRASE": passphrase} if passphrase else {})},
            encoding="utf-8",
            errors="replace",
        )
        with process:
            while process.returncode is None:
                try:
                    for line in process.stderr or []:
                        progress.show(line.rstrip("\n").replace(hide, ""))
                    process.wait()
                except KeyboardInterrupt:
                    # The node commits its best plan. It takes this and the terminal's own signal for one keypress.
                    was_interrupted = True
                    if os.name != "nt":
                        process.send_signal(signal.SIGINT)
                except BaseException:
                    process.terminate()
                    raise
        progress.close()
        output.seek(0)
        try:
            printed = json.load(output)
        except ValueError:
            if was_interrupted:
                raise KeyboardInterrupt from None
            problem = f"the cosolve command ended with code {process.returncode} and no result. {progress.last}"
            raise CosolveError("bug", problem.strip()) from None
    if printed.get("error"):
        raise CosolveError(printed["error"], printed["reason"].replace(hide, ""), printed)
    return printed, process.returncode
