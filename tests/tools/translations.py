"""Gathers every ``tr("...")`` into a template for Qt Linguist."""

import ast
from xml.sax.saxutils import escape

from support.checkout import ROOT

TEMPLATE = ROOT / "resources" / "i18n" / "routefront.ts"


def source_files():
    return [ROOT / "plugin.py", *sorted((ROOT / "algorithms").rglob("*.py"))]


def messages():
    found = set()
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                if not isinstance(node.args[0], ast.Constant):
                    raise ValueError(f"{path}:{node.lineno}: tr() needs a string literal")
                found.add(node.args[0].value)
    return sorted(found)


def template():
    entries = "".join(
        f'<message><source>{escape(text)}</source><translation type="unfinished"/></message>\n'
        for text in messages()
    )
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1">\n'
        f"<context>\n<name>RouteFront</name>\n{entries}</context>\n</TS>\n"
    )


if __name__ == "__main__":
    TEMPLATE.write_text(template(), encoding="utf-8")
