import json
import socket
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
COMMAND = ["node", str(ROOT / "dist" / "cli" / "main.js")]


@pytest.fixture(autouse=True)
def in_scratch(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COSOLVE", subprocess.list2cmdline(COMMAND))


def cosolve_json(*arguments):
    return json.loads(subprocess.run([*COMMAND, *arguments, "--json"], capture_output=True, check=False).stdout)


def agreement_of(names, shared, objective="minimize", **more):
    members = [{"name": name} for name in names]
    return {"version": 1, "name": "test", "objective": objective, "members": members, "shared": shared, **more}


def with_keys(agreement):
    """Gives each member a folder, a key, an open policy and a port, and writes federation.yaml."""
    for member in agreement["members"]:
        with socket.socket() as free:
            free.bind(("127.0.0.1", 0))
            member["addresses"] = [f"/ip4/127.0.0.1/tcp/{free.getsockname()[1]}"]
        member["peer"] = cosolve_json("init", member["name"], "--dir", member["name"])["peer"]
        Path(member["name"], "policy.yaml").write_text("version: 1\nallow: [primal, dual, totals]\n")
    Path("federation.yaml").write_text(json.dumps(agreement))
