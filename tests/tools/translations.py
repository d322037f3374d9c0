"""Gathers every ``tr("...")`` and the models' words into the template and each translation.

No translation is lost: one whose English has gone is marked as vanished, to be reused or deleted.
"""

import ast
from xml.etree import ElementTree
from xml.sax.saxutils import escape

from support.checkout import ROOT

FOLDER = ROOT / "resources" / "i18n"
TEMPLATE = FOLDER / "routefront.ts"
SHOWN_IN_MODELS = ("model_name", "component_description", "description", "help")


def source_files():
    return [ROOT / "plugin.py", *sorted((ROOT / "algorithms").rglob("*.py"))]


def translated_files():
    return sorted(FOLDER.glob("routefront_*.ts"))


def messages():
    found = set(model_messages())
    for path in source_files():
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "tr":
                if not isinstance(node.args[0], ast.Constant):
                    raise ValueError(f"{path}:{node.lineno}: tr() needs a string literal")
                found.add(node.args[0].value)
    return sorted(found)


def model_messages():
    for path in (ROOT / "resources" / "models").glob("*.model3"):
        for option in ElementTree.parse(path).iter("Option"):
            if option.get("name") in SHOWN_IN_MODELS:
                yield from filter(None, (each.get("value") for each in option.iter()))


def entries(file):
    """Translations by their English; empty where there is none yet."""
    found = ElementTree.parse(file).iter("message")
    return {each.findtext("source"): each.findtext("translation") for each in found}


def document(english, known, language=""):
    lines = [_message(text, known.get(text)) for text in english]
    gone = sorted(text for text in known.keys() - set(english) if known[text])
    lines += [_message(text, known[text], ' type="vanished"') for text in gone]
    named = f' language="{language}"' if language else ""
    return (
        f'<?xml version="1.0" encoding="utf-8"?>\n<!DOCTYPE TS>\n<TS version="2.1"{named}>\n'
        f"<context>\n<name>RouteFront</name>\n{''.join(lines)}</context>\n</TS>\n"
    )


def _message(english, text, mark=""):
    translation = '<translation type="unfinished"/>'
    if text:
        translation = f"<translation{mark}>{escape(text)}</translation>"
    return f"<message><source>{escape(english)}</source>{translation}</message>\n"


def template():
    return document(messages(), {})


def update(file, english):
    language = file.stem.partition("_")[2]
    file.write_text(document(english, entries(file), language), encoding="utf-8")


if __name__ == "__main__":
    wanted = messages()
    TEMPLATE.write_text(document(wanted, {}), encoding="utf-8")
    for each in translated_files():
        update(each, wanted)
