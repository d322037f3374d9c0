"""Which column plays which role, judged by its header."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence

_LONGITUDE = (
    "longitude lon lng long stop_lon lon_dd longitud länge längengrad laengengrad 经度 經度"
)
_LATITUDE = "latitude lat stop_lat lat_dd latitud breite breitengrad 纬度 緯度"

# The first name of a role is the one RouteFront writes; the rest follow in order of preference.
_NAMES = {
    "id": "ID stop_id station_id stop_code identifier 站点编号 站点ID 编号 編號 identificador "
    "identifiant code código kennung 序号 no nr número nummer",
    "x": f"X {_LONGITUDE} easting x_coord coord_x x_coordinate point_x X坐标 横坐标 "
    "coordenada_x coordonnée_x x_koordinate rechtswert",
    "y": f"Y {_LATITUDE} northing y_coord coord_y y_coordinate point_y Y坐标 纵坐标 "
    "coordenada_y coordonnée_y y_koordinate hochwert",
    "pop": "pop population total_population total_pop pop_total tot_pop residents inhabitants "
    "people persons 人口 人口数 人口数量 总人口 常住人口 人口數 población população habitantes "
    "moradores habitants einwohner einwohnerzahl bevölkerung bevoelkerung",
    "poi": "poi pois poi_count num_poi points_of_interest places POI数 POI数量 兴趣点 兴趣点数 "
    "兴趣点数量 興趣點 puntos_de_interés pontos_de_interesse points_d'intérêt pdi",
    "name": "name stop_name station_name 站名 站点名称 名称 名稱 nombre nome nom bezeichnung "
    "haltestelle label",
    "seq": "seq stop_sequence sequence stop_seq order 站序 顺序 順序 secuencia orden sequência "
    "ordem ordre reihenfolge 序号",
    "route": "Route path 路径 路线 线路 路徑 ruta rota itinéraire strecke",
    "path_index": "PathIndex path_id route_index route_id 路径编号 线路编号",
    "wkt": "WKT geometry geom the_geom wkt_geom geometria géométrie 几何",
    "crs": "crs epsg srid srs 坐标系",
    "boardings": "boardings ons on boarding boards board total_boardings daily_boardings "
    "weekday_boardings avg_boardings validations entries riders ridership passengers 上车人数 "
    "上车量 上客量 登量 客流量 客流 subidas embarques validações validaciones montées einsteiger",
    "alightings": "alightings offs off alighting alights alight total_alightings exits 下车人数 "
    "下车量 下客量 降量 bajadas desembarques descentes aussteiger",
    "line": "line route_id route route_short_name line_id line_name route_name route_number "
    "route_no line_number 线路 线路名称 线路名 线路编号 路线 línea linha ligne linie",
    "stop": "stop_id stop_code stop stop_number stop_no station_id 站点编号 站点ID 站点 parada "
    "paragem arrêt ID code",
}
# Numbers that software gives to rows, which stand in for an id only when there is no other.
_ROW_COUNTERS = ("fid", "objectid", "ogcfid", "oid", "gid")
# A unit or note, as in "X (m)". A share, as in "pop (%)", is another quantity.
_BRACKETED_NOTE = re.compile(r"[(\[（【][^%()\[\]（）【】]*[)\]）】]\s*$")
_LONGEST_HEADER = 80
_STEM = 3  # letters by which a cut name is still known, as in POB_2021 or EINW
_ALIKE = 0.6  # difflib's own measure of a near miss


def folded(header: str) -> str:
    """Returns the header without letter case and stray spaces."""
    return " ".join(unicodedata.normalize("NFKC", header).casefold().split())


def _key(header: str) -> str:
    """Returns the header without case, accents, spaces and punctuation."""
    letters = unicodedata.normalize("NFKD", header).casefold()
    return "".join(letter for letter in letters if letter.isalnum() or letter == "%")


def _bare_key(header: str) -> str:
    return _key(_BRACKETED_NOTE.sub("", header))


_KEYS = {role: [_key(name) for name in names.split()] for role, names in _NAMES.items()}
_ROLES = {key: role for role, keys in _KEYS.items() for key in keys}
_DEGREE_KEYS = {_key(name) for name in f"{_LONGITUDE} {_LATITUDE}".split()}


def usual_name(role: str) -> str:
    return _NAMES[role].split()[0]


def count_roles(cells: Iterable[str]) -> int:
    """Counts the different roles that these texts name, which tells a header row from others."""
    keys = {_bare_key(cell) for cell in cells if len(cell) <= _LONGEST_HEADER}
    return len({_ROLES[key] for key in keys if key in _ROLES})


def says_degrees(header: str) -> bool:
    return _bare_key(header) in _DEGREE_KEYS


def best_fields(role: str, headers: Mapping[str, str]) -> list[str]:
    """Returns the fields that suit the role best, given the header of each. Several mean a tie."""
    ranks = {field: rank for field, text in headers.items() if (rank := _rank(role, text))}
    best = min(ranks.values(), default=None)
    return [field for field, rank in ranks.items() if rank == best]


def likely_first(fields: Sequence[str], roles: Sequence[str], chosen: str = "") -> list[str]:
    """Returns the fields with the likeliest first.

    Near misses of the chosen name lead, then names that recall the roles, then the rest in order.
    """
    keys = [key for role in roles for key in _KEYS[role]]

    def likeness(field: str) -> tuple[float, bool, bool]:
        name = _key(field)
        words = [_key(word) for word in re.findall(r"[^\W\d_]+", field)]
        typed = difflib.SequenceMatcher(None, _key(chosen), name).ratio() if chosen else 0
        holds = any(key in words or (len(key) >= _STEM and key in name) for key in keys)
        starts = any(word[:_STEM] == key[:_STEM] for word in words for key in keys)
        return typed if typed >= _ALIKE else 0, holds, starts

    return sorted(fields, key=likeness, reverse=True)


def _rank(role: str, header: str) -> tuple[int, int] | None:
    if header == usual_name(role):
        return 0, 0
    if folded(header) == folded(usual_name(role)):
        return 1, 0
    for level, key in ((2, _key(header)), (3, _bare_key(header))):
        if key in _KEYS[role]:
            return level, _KEYS[role].index(key)
    if role == "id" and _key(header) in _ROW_COUNTERS:
        return 4, _ROW_COUNTERS.index(_key(header))
    return None
