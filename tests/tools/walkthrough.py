"""Goes from Porto's raw files to a saved report in real QGIS, with a real mouse and keyboard.

    python3 -m tools.walkthrough FOLDER [--locale zh-Hans] [--theme "Night Mapping"] [--picture]

It leaves a picture of each screen in the folder, and prints the clicks to the first advice and how
soon the figures follow an edit. It needs xvfb, xauth, xdotool and openbox.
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

PICTURE = ROOT / "docs" / "pictures" / "panel.png"
MOST_CLICKS = 15
SCREEN = "1500x940x24"
PARTS = ("metadata.txt", "__init__.py", "plugin.py", "algorithms", "resources")
# QGIS is to ask nothing of the internet; its versions name those settings differently.
SETTINGS = """
[PythonPlugins]
routefront=true
processing=true
[locale]
overrideFlag=true
userLocale={locale}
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


def make_profile(folder, locale, theme):
    profile = folder / "profiles" / "default"
    plugin = profile / "python" / "plugins" / "routefront"
    plugin.mkdir(parents=True)
    for part in PARTS:
        (plugin / part).symlink_to(ROOT / part)
    (profile / "QGIS").mkdir()
    (profile / "QGIS" / "QGIS3.ini").write_text(SETTINGS.format(locale=locale, theme=theme))
    (folder / "start.py").write_text(START.format(tests=str(ROOT / "tests")))


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("folder", type=Path)
    parser.add_argument("--locale", default="en_US")
    parser.add_argument("--theme", default="default")
    parser.add_argument("--line", default="207")
    parser.add_argument("--picture", action="store_true", help=f"replace {PICTURE.name}")
    asked = parser.parse_args()
    if shared_folder() is None:
        sys.exit("Set ROUTEFRONT_DATA to the folder with data/porto.")
    folder = asked.folder.resolve()
    folder.mkdir(parents=True, exist_ok=True)
    for old in ("findings.json", "report.html"):
        (folder / old).unlink(missing_ok=True)

    with tempfile.TemporaryDirectory() as scratch:
        make_profile(Path(scratch), asked.locale, asked.theme)
        shutil.copytree(shared_folder() / "data" / "porto", Path(scratch, "porto"))
        settings = {"folder": str(folder), "data": f"{scratch}/porto", "line": asked.line}
        environment = os.environ | {
            "QT_QPA_PLATFORM": "xcb",
            "XDG_RUNTIME_DIR": scratch,
            "ROUTEFRONT_WALK": json.dumps(settings),
        }
        qgis = [shutil.which("qgis.bin") or "qgis", "--nologo", "--noversioncheck"]
        qgis += ["--profiles-path", scratch, "--code", f"{scratch}/start.py"]
        screen = ["xvfb-run", "-a", "-s", f"-screen 0 {SCREEN} -dpi 96"]
        desktop = ["sh", "-c", 'openbox & exec "$@"', "sh"]
        with open(folder / "qgis.log", "w") as log:
            subprocess.run([*screen, *desktop, *qgis], env=environment, stdout=log, stderr=log)

    if not (folder / "findings.json").exists():
        sys.exit(f"QGIS ended early: see {folder / 'qgis.log'}")
    findings = json.loads((folder / "findings.json").read_text())
    for name, value in findings.items():
        print(f"{name}: {value}")
    if "error" in findings or findings["clicks to the first advice"] > MOST_CLICKS:
        sys.exit(1)
    if asked.picture:
        shutil.copy(folder / "4-moved.png", PICTURE)


if __name__ == "__main__":
    main()
