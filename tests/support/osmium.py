"""An extract as the ``osmium`` tool reads it: a check that shares no code with our reader."""

import re
import shutil
import subprocess

import pytest


def run(*arguments):
    if not shutil.which("osmium"):
        pytest.skip("osmium is absent: install osmium-tool")
    command = ["osmium", *map(str, arguments)]
    return subprocess.run(command, check=True, capture_output=True, encoding="utf-8").stdout


def read(path):
    """By id, nodes as [lon, lat], ways as node ids and relations as members, each with its tags."""
    nodes, ways, relations = {}, {}, {}
    for line in run("cat", path, "-f", "opl,add_metadata=false").splitlines():
        parts = {part[0]: part[1:] for part in line.split(" ")}
        tags = dict(map(_unescaped, tag.split("=")) for tag in parts["T"].split(",") if tag)
        if "n" in parts:
            nodes[int(parts["n"])] = [float(parts["x"]), float(parts["y"])], tags
        elif "w" in parts:
            ways[int(parts["w"])] = [int(ref) for ref in re.findall(r"\d+", parts["N"])], tags
        else:
            members = re.findall(r"([nwr])(\d+)@([^,]*)", parts["M"])
            relations[int(parts["r"])] = [(t, int(i), role) for t, i, role in members], tags
    return nodes, ways, relations


def _unescaped(text):
    return re.sub(r"%([0-9a-f]+)%", lambda match: chr(int(match[1], 16)), text)
