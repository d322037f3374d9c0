"""Which column plays which role, judged by its header."""

from __future__ import annotations

import difflib
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from itertools import product

from ..datum import Datum

_LONGITUDE = (
    "longitude lon lng long stop_lon lon_dd longitud länge längengrad laengengrad 经度 經度"
)
_LATITUDE = "latitude lat stop_lat lat_dd latitud breite breitengrad 纬度 緯度"
_LATITUDE_FIRST = "latlng latlon latlong"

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
    "location": "location lnglat lonlat coordinates coordinate coords xy stationgeo "
    "stop_location station_location stop_coordinates 坐标 经纬度 位置 站点坐标 站点经纬度 "
    f"{_LATITUDE_FIRST}",
    "line_name": "line route_short_name line_number route_number route_no line_no line_name "
    "route_name route bus_line bus_route 线路号 线路名称 线路名 公交线路 线路 路线名称 路线 線路 "
    "路線 ref línea linha ligne linie route_long_name",
    "line_id": "line_id route_id line_code route_code 线路编号 线路ID 线路代码",
    "direction": "direction direction_id dir bound 方向 上下行 行驶方向 运行方向 线路方向 sentido "
    "sens richtung",
    "pattern": "pattern pattern_id variant branch shape_id trip_id 支线",
    "stop_name": "stop_name station_name stop_names station_names stops stations 站点名称 站名 "
    "站点名 车站名称 站点列表 途经站点 name 名称 stop station 站点 车站 nombre nome nom "
    "haltestelle parada paragem arrêt",
    "stop_id": "stop_id station_id stop_code station_code 站点编号 站点ID 站点代码 车站编号 "
    "ID code",
    "stop_order": "seq stop_sequence sequence stop_seq stop_order station_seq station_order order "
    "站序 站点序号 站点顺序 顺序 順序 secuencia orden sequência ordem ordre reihenfolge 序号 "
    "stop_number stop_no station_no stop_num station_num",
    "polyline": "polyline line_geo line_path path shape 线路走向 线路坐标 走向",
    "headway": "headway headway_min headway_mins headway_minutes interval headway_secs 发车间隔 "
    "间隔 發車間隔 班距 intervalo intervalle takt",
    "start": "start start_time first first_bus first_departure 首班 首班时间 首班车 首班车时间 "
    "开始时间 开始 inicio début",
    "end": "end end_time last last_bus last_departure 末班 末班时间 末班车 末班车时间 结束时间 "
    "结束 fin fim",
    "hours": "hours service_hours opening_hours 运营时间 运行时间 服务时间 首末班 首末班时间 "
    "horario",
    "speed": "speed speed_kmh 车速 速度 运行速度 velocidad velocidade vitesse",
    "minutes": "minutes duration running_time run_time trip_time 单程时间 全程时间",
}
# As they stand before or after a coordinate's name, once its spaces and punctuation are gone.
_DATUMS = {
    Datum.WGS84: "wgs84|wgs",
    Datum.GCJ02: "gcj02|gcj|amap|gaode|高德|火星|腾讯",
    Datum.BD09: "bd09ll|bd09|baidu|bd|百度",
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
_COORDINATES = {key: role for role in ("x", "y", "location") for key in _KEYS[role]}
_DEGREE_KEYS = {_key(name) for name in f"{_LONGITUDE} {_LATITUDE}".split()}


def usual_name(role: str) -> str:
    return _NAMES[role].split()[0]


def count_roles(cells: Iterable[str]) -> int:
    """Counts the different roles that these texts name, which tells a header row from others."""
    keys = {_coordinate_key(cell) for cell in cells if len(cell) <= _LONGEST_HEADER}
    return len({_ROLES[key] for key in keys if key in _ROLES})


def says_degrees(header: str) -> bool:
    return _coordinate_key(header) in _DEGREE_KEYS


def says_latitude_first(header: str) -> bool:
    return _coordinate_key(header) in _LATITUDE_FIRST.split()


def datum_and_role(header: str) -> tuple[Datum, str] | None:
    """Returns what a header such as gcj02_lat names: a datum, and "x", "y" or "location"."""
    found = _named_datum(header)
    return (found[0], _COORDINATES[found[1]]) if found else None


@lru_cache(maxsize=1000)
def _named_datum(header: str) -> tuple[Datum, str] | None:
    """Returns the datum in a coordinate's header, and the key of what is left."""
    for key, (datum, words) in product((_key(header), _bare_key(header)), _DATUMS.items()):
        rest, found = re.subn(f"^(?:{words})|(?:{words})$", "", key, count=1)
        if found and rest in _COORDINATES:
            return datum, rest
    return None


def _coordinate_key(header: str) -> str:
    found = _named_datum(header)
    return found[1] if found else _bare_key(header)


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
