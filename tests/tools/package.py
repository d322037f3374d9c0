"""Writes the zip for QGIS's plugin manager. The same files give the same bytes."""

import configparser
import sys
import zipfile
from pathlib import Path

from support.checkout import ROOT

SHIPPED = ("metadata.txt", "LICENSE", "README.md", "README.zh-CN.md", "__init__.py", "plugin.py")
SUFFIXES = {".py", ".svg", ".model3", ".html", ".css", ".js", ".ts"}


def metadata():
    parser = configparser.ConfigParser()
    parser.read(ROOT / "metadata.txt", encoding="utf-8")
    return parser["general"]


def write(folder):
    files = [ROOT / name for name in SHIPPED]
    for part in ("algorithms", "resources"):
        files += sorted(path for path in (ROOT / part).rglob("*") if path.suffix in SUFFIXES)
    folder.mkdir(parents=True, exist_ok=True)
    target = folder / f"routefront-{metadata()['version']}.zip"
    with zipfile.ZipFile(target, "w") as archive:
        for path in files:
            entry = zipfile.ZipInfo(f"routefront/{path.relative_to(ROOT).as_posix()}")
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, path.read_bytes(), zipfile.ZIP_DEFLATED)
    return target


if __name__ == "__main__":
    print(write(Path(sys.argv[1])))
