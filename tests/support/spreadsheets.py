"""Writes rows as the files that planners have, without the reader's code or GDAL.

Rows are lists of text, numbers and None, and the first is the header. ``FORMS`` holds every
ordinary way to save them: ``write_form(form, folder, rows)`` gives the file's path.
"""

import csv
import io
from functools import partial
from xml.sax.saxutils import escape, quoteattr

import pytest

from .archives import write_zip

_OFFICE = "http://schemas.openxmlformats.org"
_OPEN_DOCUMENT = "urn:oasis:names:tc:opendocument:xmlns"
_SYNONYMS = {"ID": "stop_id", "X": "Easting (m)", "Y": "Northing (m)", "pop": "Population"}
_CHINESE = {
    "ID": "编号",
    "X": "X坐标",
    "Y": "Y坐标",
    "pop": "人口",
    "poi": "兴趣点",
    "name": "站名",
}


def write_text(
    path, rows, *, separator=",", encoding="utf-8", newline="\n", quote_all=False, preamble=""
):
    text = io.StringIO()
    quoting = csv.QUOTE_ALL if quote_all else csv.QUOTE_MINIMAL
    csv.writer(text, delimiter=separator, lineterminator=newline, quoting=quoting).writerows(rows)
    path.write_bytes((preamble + text.getvalue()).encode(encoding))
    return str(path)


def write_workbook(path, sheets):
    """Writes ``{title: rows}`` in the format of the path's extension."""
    {".xlsx": _xlsx, ".xlsm": _xlsx, ".ods": _ods, ".xls": _xls}[path.suffix](path, sheets)
    return str(path)


def _column_letters(index):
    return (_column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def _xlsx(path, sheets):
    strings = {}

    def cell(value, reference):
        if isinstance(value, str):
            return f'<c r="{reference}" t="s"><v>{strings.setdefault(value, len(strings))}</v></c>'
        return f'<c r="{reference}"><v>{value!r}</v></c>'

    def row(values, number):
        filled = [(i, value) for i, value in enumerate(values) if value is not None]
        cells = "".join(cell(value, f"{_column_letters(i)}{number}") for i, value in filled)
        return f'<row r="{number}">{cells}</row>' if cells else ""

    def relationships(targets):
        links = "".join(
            f'<Relationship Id="r{i}" Target="{target}" '
            f'Type="{_OFFICE}/officeDocument/2006/relationships/{kind}"/>'
            for i, (target, kind) in enumerate(targets, 1)
        )
        namespace = f"{_OFFICE}/package/2006/relationships"
        return f'<Relationships xmlns="{namespace}">{links}</Relationships>'

    main = f'xmlns="{_OFFICE}/spreadsheetml/2006/main"'
    parts, titles = {}, ""
    for i, (title, rows) in enumerate(sheets.items(), 1):
        data = "".join(row(values, number) for number, values in enumerate(rows, 1))
        content = f"<worksheet {main}><sheetData>{data}</sheetData></worksheet>"
        parts[f"worksheets/sheet{i}.xml", "worksheet"] = content
        titles += f'<sheet name={quoteattr(title)} sheetId="{i}" r:id="r{i}"/>'
    texts = "".join(f'<si><t xml:space="preserve">{escape(text)}</t></si>' for text in strings)
    parts["sharedStrings.xml", "sharedStrings"] = f"<sst {main}>{texts}</sst>"
    types = "".join(
        f'<Override PartName="/xl/{target}" ContentType='
        f'"application/vnd.openxmlformats-officedocument.spreadsheetml.{kind}+xml"/>'
        for target, kind in [*parts, ("workbook.xml", "sheet.main")]
    )
    members = {
        "[Content_Types].xml": f'<Types xmlns="{_OFFICE}/package/2006/content-types">'
        f"{types}</Types>",
        "_rels/.rels": relationships([("xl/workbook.xml", "officeDocument")]),
        "xl/_rels/workbook.xml.rels": relationships(parts),
        "xl/workbook.xml": f'<workbook {main} xmlns:r="{_OFFICE}/officeDocument/2006/'
        f'relationships"><sheets>{titles}</sheets></workbook>',
    }
    write_zip(path, members | {f"xl/{target}": text for (target, _), text in parts.items()})


def _ods(path, sheets):
    def cell(value):
        if value is None:
            return "<table:table-cell/>"
        if isinstance(value, str):
            text = f"<text:p>{escape(value)}</text:p>"
            return f'<table:table-cell office:value-type="string">{text}</table:table-cell>'
        return f'<table:table-cell office:value-type="float" office:value="{value!r}"/>'

    def row(values):
        return f"<table:table-row>{''.join(map(cell, values or [None]))}</table:table-row>"

    tables = "".join(
        f"<table:table table:name={quoteattr(title)}>{''.join(map(row, rows))}</table:table>"
        for title, rows in sheets.items()
    )
    spaces = " ".join(f'xmlns:{n}="{_OPEN_DOCUMENT}:{n}:1.0"' for n in ("office", "table", "text"))
    content = (
        f"<office:document-content {spaces}><office:body><office:spreadsheet>{tables}"
        "</office:spreadsheet></office:body></office:document-content>"
    )
    kind = "application/vnd.oasis.opendocument.spreadsheet"
    write_zip(path, {"mimetype": kind, "content.xml": content})


def _xls(path, sheets):
    xlwt = pytest.importorskip("xlwt", reason="writing xls needs xlwt (python3-xlwt)")
    book = xlwt.Workbook()
    for title, rows in sheets.items():
        sheet = book.add_sheet(title)
        for row, values in enumerate(rows):
            for column, value in enumerate(values):
                if value is not None:
                    sheet.write(row, column, value)
    book.save(str(path))


def _spelled(rows, decimal=".", thousands=""):
    marks = str.maketrans({".": decimal, ",": thousands})
    return [
        [f"{v:,}".translate(marks) if isinstance(v, (int, float)) else v for v in row]
        for row in rows
    ]


def _renamed(rows, rename):
    return [[rename(title) for title in rows[0]], *rows[1:]]


def _chinese(rows):
    return _renamed(rows, lambda title: _CHINESE.get(title, title))


def _untidy(rows):
    """A title, empty rows, an empty first column and a note."""
    above = [[], ["Stops of line 119, survey of May"], ["Year", 2024], []]
    below = [[], ["Source: census, 2020"], ["Checked by the planning office"]]
    body = [[None, *row] for row in rows]
    return [*above, *body[:2], [], *body[2:], *below]


def _text(change=list, suffix=".csv", **options):
    return lambda stem, rows: write_text(stem.with_suffix(suffix), change(rows), **options)


def _book(suffix, change=list, before=()):
    def write(stem, rows):
        return write_workbook(stem.with_suffix(suffix), {**dict(before), "Stops": change(rows)})

    return write


_NOTES = {"Empty": [], "Read me": [["Field", "Meaning"], ["ID", "identifier"], ["pop", "people"]]}
FORMS = {
    "csv": _text(),
    "bom": _text(encoding="utf-8-sig", newline="\r\n"),
    "cr": _text(newline="\r"),
    "quoted": _text(quote_all=True),
    "tsv": _text(suffix=".tsv", separator="\t"),
    "pipes": _text(suffix=".txt", separator="|"),
    "utf16": _text(suffix=".txt", separator="\t", encoding="utf-16", newline="\r\n"),
    "utf16-unmarked": _text(encoding="utf-16-be"),
    "gbk": _text(_chinese, encoding="gbk"),
    "windows-1252": _text(separator=";", encoding="cp1252"),
    "sep-line": _text(separator=";", preamble="sep=;\n"),
    "decimal-commas": _text(partial(_spelled, decimal=","), separator=";"),
    "quoted-decimal-commas": _text(partial(_spelled, decimal=",")),
    "thousands-commas": _text(partial(_spelled, thousands=",")),
    "thousands-points": _text(partial(_spelled, decimal=",", thousands="."), separator=";"),
    "thousands-spaces": _text(partial(_spelled, decimal=",", thousands="\u202f"), separator=";"),
    "trailing-separators": _text(lambda rows: [[*row, None, None] for row in rows]),
    "header-case": _text(lambda rows: _renamed(rows, lambda title: f" {title.swapcase()} ")),
    "synonyms": _text(lambda rows: _renamed(rows, lambda title: _SYNONYMS.get(title, title))),
    "untidy": _text(_untidy),
    "xlsm": _book(".xlsm"),
}
for _kind in ("xlsx", "ods", "xls"):
    FORMS[_kind] = _book(f".{_kind}")
    FORMS[f"{_kind}-untidy"] = _book(f".{_kind}", _untidy)
    FORMS[f"{_kind}-chinese"] = _book(f".{_kind}", _chinese)
    FORMS[f"{_kind}-text-numbers"] = _book(f".{_kind}", partial(_spelled, decimal=","))
    FORMS[f"{_kind}-notes-first"] = _book(f".{_kind}", before=_NOTES)


def write_form(form, folder, rows):
    """Text must fit GBK and Windows-1252, and some X or Y must have one or two decimals."""
    return FORMS[form](folder / form, rows)
