"""Every ordinary file gives the clean table, and any other a message with the cause."""

import csv
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support.spreadsheets import FORMS, write_form, write_text

from routefront.algorithms.core.errors import Cancelled, UserError
from routefront.algorithms.core.feedback import Feedback
from routefront.algorithms.core.tables import limits
from routefront.algorithms.core.tables.formulas import guard, unguard
from routefront.algorithms.core.tables.points import table_points
from routefront.algorithms.core.tables.reader import read_table

STOPS = [
    ["ID", "X", "Y", "pop", "poi", "name"],
    ["O", 571000.5, 2770000.25, 1234, 3, "Café, north; gate"],
    ["007", 571400.125, 2770100.0, 987, 0, 'The "Old" Mill'],
    ["12", -571800.0, 2770250.123456, 12000, 1.125, "Müller's"],
    ["D", 572300.75, 2770300.5, 0, 12, None],
]


@pytest.fixture
def read(tmp_path):
    def read(content, feedback=None, **options):
        path = tmp_path / "stops.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_table(str(path), feedback or Feedback(), **options)

    return read


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_clean_table(form, tmp_path):
    feedback = Feedback()
    path = write_form(form, tmp_path, STOPS)
    table, xy = table_points(read_table(path, feedback), feedback)
    ids, x, y, pop, poi, names = map(list, zip(*STOPS[1:]))
    assert len(table.columns) == 6
    assert table.texts(table.require("id")) == ids
    assert xy.T.tolist() == [x, y]
    assert table.numbers(table.require("pop")).tolist() == pop
    assert table.numbers(table.require("poi")).tolist() == poi
    assert table.typed(table.require("name")) == names
    assert table.rows == ([6, 8, 9, 10] if "untidy" in form else [2, 3, 4, 5])
    assert len(feedback.warnings) == (form in ("gbk", "windows-1252"))


def test_a_citys_own_file(shared):
    feedback = Feedback()
    path = shared / "data" / "porto_alegre" / "pois_cultural_raw.csv"
    table, xy = table_points(read_table(str(path), feedback), feedback)
    assert len(table) == len(xy) == 387
    assert (np.abs(xy - (-51.17, -30.1)) < 0.2).all()
    assert len(feedback.warnings) == 1
    assert "row 154" in feedback.warnings[0]
    assert table.texts("Name")[0].endswith("Brasília")
    assert "ESPAÇO DE FORMAÇÃO CULTURAL" in table.texts("Tipo")
    assert not any("Ã§" in text for text in table.texts("Endereço"))


@pytest.mark.parametrize(
    "text",
    [
        "ID, X, Y\nA, 1, 2\nB, 3, 4",
        'ID, X, Y\n "A" , "1", 2\n="B",3,4,\n',
        "ID   X  Y\nA    1  2\n  B  3  4  \n",
        "ID，X，Y\nA，1，2\nB，3，4",
        "sep=^\nID^X^Y\nA^1^2\nB^3^4",
        "# made today\nID,X,Y\nA,1,2\n# a gap\nB,3,4\n\x1a",
        "ID,X,Y\r\r\nA,1,2\r\r\n,,\r\n \nB,3,4\r\r\n",
        "ID,X,Y\nA,1,2\n\ufeffID,X,Y\nB,3,4\n",
        "| ID | X | Y |\n|---|---|---|\n| A | 1 | 2 |\n| B | 3 | 4 |",
        "Name, population and places\nID;X;Y\nA;1;2\nB;3;4\nTotal;;6\n(2 rows)",
        "ID,X,Y\nA,1,2\nB,3,4\nSource: census, 2020, and a survey, in part\n",
        "ID,X,Y\nA,1,2\nB,3,4\nAs counted in May, by hand\n\nEnd",
        "ID,X,Y\n-,-,\nA,1,2\nB,3,4\nTOTAL,4,6",
        "ID,Position,\n,X,Y\nA,1,2\nB,3,4",
    ],
)
def test_untidy_text(read, text):
    assert read(text).columns == {"ID": ["A", "B"], "X": ["1", "3"], "Y": ["2", "4"]}


@pytest.mark.parametrize("last", ["Total,3,4", "#5,3,4", "Gate: north,3,4", "D,,", "Main St,3,"])
def test_a_last_row_of_data_is_not_taken_for_a_note(read, last):
    assert read(f"ID,X,Y\nA,1,2\n{last}\n").texts("ID") == ["A", last.split(",")[0]]


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("PathIndex,Route\n1,O->7->D", {"PathIndex": ["1"], "Route": ["O->7->D"]}),
        ("Route\nO -> 7 -> D", {"Route": ["O -> 7 -> D"]}),
        ("pop\n1,5\n2,5", {"pop": ["1,5", "2,5"]}),
        ("A survey\na;b\n1,5;2,5", {"a": ["1,5"], "b": ["2,5"]}),
        ('ID,name\n1,"two\r\nlines"\n2,x', {"ID": ["1", "2"], "name": ["two\r\nlines", "x"]}),
        ('ID,name\n1,"open\n2,5" wide', {"ID": ["1", "2"], "name": ['"open', '5" wide']}),
        (",ID,X\n0,A", {"field_1": ["0"], "ID": ["A"], "X": [""]}),
        ("ID,a,a,a_2\nA,1,2,3", {"ID": ["A"], "a": ["1"], "a_3": ["2"], "a_2": ["3"]}),
    ],
)
def test_other_shapes_of_table(read, text, columns):
    assert read(text).columns == columns


def test_a_repeated_header_must_be_chosen(read):
    table = read("ID,pop,pop\nA,1,2")
    with pytest.raises(UserError, match="pop, pop_2"):
        table.find("pop")
    assert table.numbers(table.require("pop", "pop_2")).tolist() == [2]


def test_a_very_long_cell(read):
    limit, line = csv.field_size_limit(), "LINESTRING (" + "1.5 2.5, " * 300_000 + "0 0)"
    assert read(f'WKT,ID\n"{line}",A\n').columns == {"WKT": [line], "ID": ["A"]}
    assert csv.field_size_limit() == limit


@pytest.mark.parametrize(
    ("codec", "label", "names"),
    [
        ("gbk", "GBK", ["昆明站", "东风广场", "翠湖"]),
        ("gbk", "GBK", ["北"]),
        ("gbk", "GBK", ["车场", "Café"]),
        ("cp1252", "Windows-1252", ["Estação", "São João"]),
        ("cp1252", "Windows-1252", ["Größe", "L’Étoile", "Nº 5"]),
        ("cp1250", "Windows-1250", ["Łódź", "Plac Wolności", "Dąbrowa"]),
        ("cp1251", "Windows-1251", ["Москва", "Парк"]),
        ("cp950", "Big5", ["台北車站", "中山國小"]),
        ("cp932", "Shift-JIS", ["東京駅", "さくら通り"]),
    ],
)
def test_a_guessed_code_page_is_said(read, codec, label, names):
    feedback = Feedback()
    data = "\n".join(["ID,name", *(f"1,{name}" for name in names)]).encode(codec)
    assert read(data, feedback).texts("name") == names
    assert [label in warning for warning in feedback.warnings] == [True]


def test_a_given_encoding_is_used_without_a_warning(read):
    feedback, data = Feedback(), "ID,name\n1,Αθήνα".encode("cp1253")
    assert read(data, feedback, encoding="windows-1253").texts("name") == ["Αθήνα"]
    assert not feedback.warnings
    with pytest.raises(UserError, match="not a known encoding"):
        read(data, encoding="greeek")
    with pytest.raises(UserError, match="not valid utf-8"):
        read(data, encoding="utf-8")


def test_one_bad_byte_does_not_garble_the_rest(read):
    feedback = Feedback()
    table = read("ID,name\n1,昆明火车站\n2,".encode() + b"Caf\xe9", feedback)
    assert table.texts("name") == ["昆明火车站", "Café"]
    assert "line 3" in feedback.warnings[0]


@pytest.mark.parametrize("times", [0, 1, 2])
def test_utf8_encoded_again_is_repaired(read, times):
    text = "\ufeffID,name\n1,SÃO João à 昆明"
    for _ in range(times):
        text = text.encode().decode("latin-1")
    assert read(text).columns == {"ID": ["1"], "name": ["SÃO João à 昆明"]}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "stops.csv is empty"),
        ("ID,X,Y\n", "no rows below its header"),
        ("A,1.5,2.5\nB,3.5,4.5", "no header: row 1"),
        ("ID,X,Y\nA,1,2\nB,3,5,4,5", "row 3 has 5 values, but the header has 3"),
        ("ID,X,Y,\nA,1,2,\nB,3,5,4,", "row 3 has 5 values"),
        ("<html><table><tr><td>1", "web page"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither text nor a workbook"),
        ("ID,X".encode("utf-16")[:-1], "not valid utf-16"),
    ],
)
def test_refusals_name_the_cause(read, content, message):
    with pytest.raises(UserError, match=message):
        read(content)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(UserError, match=r"gone\.csv cannot be read"):
        read_table(str(tmp_path / "gone.csv"), Feedback())


@pytest.mark.parametrize("limit", ["MOST_FILE_BYTES", "MOST_CELLS", "MOST_ROWS", "MOST_COLUMNS"])
def test_limits(read, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 2)
    with pytest.raises(UserError, match=r"stops\.csv is over the limit"):
        read("ID,X,Y\nA,1,2\nB,3,4")


def test_reading_can_be_cancelled(read):
    class Cancelling:
        def isCanceled(self):
            return True

    with pytest.raises(Cancelled):
        read("ID,X,Y\n" + "A,1,2\n" * 1000, Feedback(Cancelling()))


@given(st.text("'=+-@\t\ra ", max_size=5))
def test_the_formula_guard_is_safe_and_reversible(text):
    assert not guard(text).startswith(tuple("=+-@\t\r"))
    assert unguard(guard(text)) == text


def test_guarded_text_reads_back(tmp_path):
    names = ["=1+1", "'=1+1", "'s-Hertogenbosch", "-7", "@home"]
    path = write_text(tmp_path / "a.csv", [["ID", "name"], *([1, guard(n)] for n in names)])
    assert read_table(path, Feedback()).texts("name") == names


def test_importing_the_reader_loads_neither_pandas_nor_gdal():
    script = (
        "import sys; from support import checkout; checkout.register();"
        "from routefront.algorithms.core.tables import points, reader;"
        "print(sorted({'pandas', 'osgeo'} & set(sys.modules)))"
    )
    tests = Path(__file__).parents[1]
    assert subprocess.check_output([sys.executable, "-c", script], cwd=tests).strip() == b"[]"
