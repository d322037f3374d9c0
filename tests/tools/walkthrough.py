"""Works the plugin in real QGIS on a small screen, with a real mouse and keyboard.

    python3 -m tools.walkthrough line|network FOLDER [--lang zh-Hans] [--theme "Night Mapping"]

It leaves a picture of each screen in the folder, and prints the clicks from the raw files to the
first answer and how soon the figures follow an edit. It needs xvfb, xauth, xdotool and openbox.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from support.checkout import ROOT, shared_folder

# The city, the most clicks to the first answer, and the steps after each start of QGIS.
WALKS = {
    "line": ("porto", 15, ["walk_line:advise"]),
    "network": ("las_palmas", 12, ["walk_network:design", "walk_network:reopen"]),
}
SCREEN = "1366x768x24"
PARTS = ("metadata.txt", "__init__.py", "plugin.py", "algorithms", "resources")
# QGIS is to ask nothing of the internet; its versions name those settings differently.
SETTINGS = """
[PythonPlugins]
routefront=true
processing=true
[UI]
UITheme={theme}
[qgis]
checkVersion=false
[core]
NewsFeed\\httpsfeedqgisorg\\disabled=true
httpsfeedqgisorg\\disabled=true
[fonts]
downloadMissingFonts=false
[plugins]
automatically-check-for-updates=false
[app]
plugin_installer\\checkOnStart=false
news-feed\\items\\httpsfeedqgisorg\\disabled=true
"""
START = """
import sys
sys.path.insert(0, {tests!r})
from tools import walk
walk.start()
"""


def make_profile(folder, theme):
    profile = folder / "profiles" / "default"
    plugin = profile / "python" / "plugins" / "routefront"
    plugin.mkdir(parents=True)
    for part in PARTS:
        (plugin / part).symlink_to(ROOT / part)
    (profile / "QGIS").mkdir()
    (profile / "QGIS" / "QGIS3.ini").write_text(SETTINGS.format(theme=theme))
    (folder / "start.py").write_text(START.format(tests=str(ROOT / "tests")))


def walk(scratch, settings, language):
    """Starts QGIS, and returns what its steps found."""
    folder = Path(settings["folder"])
    (folder / "findings.json").unlink(missing_ok=True)
    environment = os.environ | {
        "QT_QPA_PLATFORM": "xcb",
        "XDG_RUNTIME_DIR": scratch,
        "ROUTEFRONT_WALK": json.dumps(settings),
    }
    qgis = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck", "--lang", language]
    qgis += ["--profiles-path", scratch, "--code", f"{scratch}/start.py"]
    screen = ["xvfb-run", "-a", "-s", f"-screen 0 {SCREEN} -dpi 96"]
    desktop = ["sh", "-c", 'openbox & exec "$@"', "sh"]
    with open(folder / "qgis.log", "w") as log:
        subprocess.run([*screen, *desktop, *qgis], env=environment, stdout=log, stderr=log)
    if not (folder / "findings.json").exists():
        sys.exit(f"QGIS ended early: see {folder / 'qgis.log'}")
    return json.loads((folder / "findings.json").read_text())


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("walk", choices=WALKS)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--lang", default="en_US")
    parser.add_argument("--theme", default="default")
    parser.add_argument("--line", default="207")
    parser.add_argument("--effort", type=int, help="of the design, for a quicker walk")
    asked = parser.parse_args()
    city, most_clicks, starts = WALKS[asked.walk]
    if shared_folder() is None:
        sys.exit(f"Set ROUTEFRONT_DATA to the folder with data/{city}.")
    folder = asked.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "report.html").unlink(missing_ok=True)

    with tempfile.TemporaryDirectory() as scratch:
        make_profile(Path(scratch), asked.theme)
        shutil.copytree(shared_folder() / "data" / city, Path(scratch, city))
        settings = {"folder": str(folder), "data": f"{scratch}/{city}"}
        settings |= {"line": asked.line, "effort": asked.effort}
        for steps in starts:
            findings = walk(scratch, settings | {"steps": steps}, asked.lang)
            for name, value in findings.items():
                print(f"{name}: {value}", flush=True)
            if "error" in findings or findings.get("clicks", 0) > most_clicks:
                sys.exit(1)


if __name__ == "__main__":
    main()
