"""Runs one member's node, or all members, on models that are in memory."""

import json
import os
import re
import tempfile
import unicodedata
from collections.abc import Mapping, Sequence
from datetime import date, datetime, timezone
from pathlib import Path
from typing import Any

from . import command, libraries
from .errors import CosolveError
from .program import Shared
from .results import Rehearsal, Result, from_json, solution_of

PathLike = str | os.PathLike[str]
Option = PathLike | float | Sequence[str] | None
Period = int | str | date | None


def flags(**options: Option) -> list[str]:
    """time_limit=60 becomes --time-limit=60, and a list repeats its flag."""
    words = []
    for key, given in options.items():
        flag = "--" + key.replace("_", "-")
        for value in given if isinstance(given, list | tuple) else [given]:
            if value is not None and value is not False:
                words.append(flag if value is True else f"{flag}={value}")
    return words


def spelt(period: Period) -> str | None:
    """As --period takes it. Hours are in UTC, as is a time with no zone."""
    if not isinstance(period, datetime):
        return None if period is None else str(period)
    time = period.astimezone(timezone.utc) if period.tzinfo else period
    return time.strftime("%Y-%m-%dT%H%M" if time.minute else "%Y-%m-%dT%H")


def write(model: object, file: PathLike, *, shared: Shared | None = None) -> None:
    """Saves a model for the command line. In a member's folder, call it model.cosolve.json."""
    text = libraries.read(model, shared)[0].json()
    with open(file, "w", encoding="utf-8", opener=lambda path, mode: os.open(path, mode, 0o600)) as opened:
        opened.write(text)


def solve(
    model: object,
    *,
    dir: PathLike,
    federation: PathLike,
    out: PathLike,
    shared: Shared | None = None,
    period: Period = None,
    progress: bool = True,
    passphrase: str | None = None,
    **options: Option,
) -> Result:
    """Runs this company's node, and loads its plan and duals into `model`.

    `dir` has the member's key and policy. `shared` maps the agreement's templates to the model's constraints.
    `period` is the number, date or hour at which sets with `from: period` start.
    Other keywords are flags of `cosolve node`, such as time_limit=60. Ctrl-C commits the best plan so far.
    """
    program, load = libraries.read(model, shared)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "model.json")
        file.write_text(program.json(), encoding="utf-8")
        given = flags(federation=federation, out=out, model=file, period=spelt(period), **options)
        arguments = ["node", os.path.abspath(dir), *given]
        printed, code = command.run(arguments, progress, passphrase, hide=folder + os.sep)
    result = from_json(Result, printed, exit_code=code, out=Path(out))
    load(solution_of(result, program))
    return result


def rehearse(
    models: Mapping[str, object],
    *,
    federation: PathLike | Mapping[str, Any],
    out: PathLike,
    shared: Mapping[str, Shared] | None = None,
    period: Period = None,
    progress: bool = True,
    **options: Option,
) -> Rehearsal:
    """Runs every member on this machine, and loads each plan into its model.

    `federation` is the agreement's file, or its keys. Members' folders beside the file give their policies, and the
    models that are not in `models`. `shared` is by member, and `period` is as for `solve`.
    Other keywords are flags of `cosolve local`.
    """
    if strays := set(shared or {}) - set(models):
        raise CosolveError("input", f'shared: "{min(strays)}" is not one of the models. Give shared by member')
    read = {name: libraries.read(model, (shared or {}).get(name)) for name, model in models.items()}
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(federation, Mapping):
            keys, federation = {"version": 1, **federation}, Path(folder, "federation.json")
            federation.write_text(json.dumps(keys, indent=1, ensure_ascii=False, default=plain), encoding="utf-8")
        files = {name: Path(folder, re.sub(r"[^\w .-]", "_", name) + ".model.json") for name in models}
        for name, (program, _) in read.items():
            files[name].write_text(program.json(), encoding="utf-8")
        given = [f"{name}={file}" for name, file in files.items()]
        arguments = [
            "local",
            os.path.abspath(federation),
            *flags(out=out, model=given, period=spelt(period), **options),
        ]
        printed, code = command.run(arguments, progress, None, hide=folder + os.sep)
    members = {
        own["member"]: from_json(Result, own, exit_code=code, out=Path(out, own["member"]))
        for own in printed["members"]
    }
    for name, (program, load) in read.items():
        load(solution_of(members[unicodedata.normalize("NFC", name)], program))
    return from_json(Rehearsal, printed, exit_code=code, out=Path(out), members=members)


def plain(value: Any) -> Any:
    """What JSON lacks: NumPy's numbers, ranges, pandas' indexes and times."""
    if hasattr(value, "__iter__"):
        return list(value)
    return value.item() if hasattr(value, "item") else str(value)
