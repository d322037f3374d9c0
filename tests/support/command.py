"""Runs the real ``qgis_process``."""

import json
import os
import subprocess

from .checkout import ROOT

WRAPPER = str(ROOT / ".ci" / "qgis_process")


def arguments(name, **parameters):
    name = name if ":" in name else f"routefront:{name}"
    return [WRAPPER, "run", name, "--json", "--", *(f"{k}={v}" for k, v in parameters.items())]


def qgis_process(name, profile=None, **parameters):
    """Its JSON answer. Raises ``RuntimeError`` with what it said if it fails."""
    environment = os.environ | ({"ROUTEFRONT_PROFILE": str(profile)} if profile else {})
    done = subprocess.run(
        arguments(name, **parameters), capture_output=True, text=True, env=environment
    )
    if done.returncode:
        raise RuntimeError(f"qgis_process ended with {done.returncode}\n{done.stderr}{done.stdout}")
    return json.loads(done.stdout)
