"""Where the checkout and the optional real data are."""

import importlib.util
import os
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def register():
    if "routefront" not in sys.modules:
        spec = importlib.util.spec_from_file_location(
            "routefront", ROOT / "__init__.py", submodule_search_locations=[str(ROOT)]
        )
        sys.modules["routefront"] = module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)


def shared_folder():
    folder = Path(os.environ.get("ROUTEFRONT_DATA") or ROOT.parent / "shared").resolve()
    if (folder / "lines.csv").exists():
        folder = folder.parent
    return folder if (folder / "data" / "lines.csv").exists() else None
