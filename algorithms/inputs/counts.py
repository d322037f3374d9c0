"""Whether a raster or a field can hold the counts that it is given as.

What cannot is refused. What may, but looks like something else, raises a doubt.
"""

from __future__ import annotations

import re
from typing import Any

import numpy as np
from osgeo import gdal

from ..core.demand.sampling import PopulationRaster
from ..core.errors import UserError
from ..core.feedback import Doubt, Feedback
from ..core.tables.cells import cell_text
from ..core.text import sentences, tr
from .likeness import HANDFUL, named_as_code, named_as_heights, named_as_people
from .vector_source import VectorSource

_KM2 = 1e6  # square metres
# People in a square kilometre. The densest on Earth has some 300,000, and few wide areas 100,000.
_DENSEST, _DENSEST_WIDELY = 500_000, 100_000
_LARGEST_COUNT = 1e8  # in one feature; a census code is larger, and a city is not
_FEWEST_ROWS, _FEWEST_CELLS = 20, 400  # fewer show no pattern
_COLOURS = (gdal.GCI_RedBand, gdal.GCI_GreenBand, gdal.GCI_BlueBand)
_HEIGHT_UNIT = re.compile(r"m|met(er|re)s?|ft|f(oo|ee)t|us survey foot", re.I)
_HEIGHT_FORMATS = ("SRTMHGT", "DTED", "USGSDEM")
# Cells 4 apart differ, squared, 16 times as much as neighbours on a slope, and 4 across a border.
_LAG, _SMOOTH = 4, 6
_EVEN = 1 / 3  # the emptiest cells against the fullest; a town has parks, yards and water
_BRIGHT = 100  # of 255, which most cells of a grey picture pass


def not_people(layer: str, reason: str) -> UserError:
    """Returns the error for a raster that cannot be a population."""
    return UserError(sentences(reason.format(layer=layer), _raster_advice()))


def _raster_advice() -> str:
    return tr("Give a raster of the people in each cell, such as WorldPop's counts.")


def check_band(layer: str, dataset: Any, band: Any, is_chosen: bool, feedback: Feedback) -> None:
    """Refuses a band that says of itself that it holds colours or heights."""
    colour = band.GetColorInterpretation()
    is_photograph = colour in _COLOURS or (
        band.DataType == gdal.GDT_Byte and dataset.RasterCount in (3, 4)
    )
    if is_photograph or colour in (gdal.GCI_AlphaBand, gdal.GCI_PaletteIndex):
        text = tr('"{layer}" is a picture, such as a photograph or a map: its cells hold colours.')
        if not (is_chosen and is_photograph):  # whoever picks a band may know better
            raise not_people(layer, text)
        feedback.warn(Doubt(not_people(layer, text)))
    if (
        _HEIGHT_UNIT.fullmatch(band.GetUnitType() or "")
        or dataset.GetDriver().ShortName in _HEIGHT_FORMATS
    ):
        raise not_people(layer, tr('"{layer}" is an elevation model: its cells hold heights.'))


def check_cells(
    layer: str, cells: PopulationRaster, patch: np.ndarray, is_bytes: bool, feedback: Feedback
) -> None:
    """Judges the cells that were read by their density, and a ``patch`` of them by its look."""
    density = _densities(cells)
    if density.max(initial=0) > _DENSEST:
        text = tr(
            '"{layer}" cannot be a population: it would put {count:,.0f} people in one square '
            "kilometre. It may be a picture, an elevation model or a density."
        )
        raise UserError(sentences(text.format(layer=layer, count=density.max()), _raster_advice()))
    is_varied = patch.size >= _FEWEST_CELLS and len(np.unique(patch)) >= _FEWEST_ROWS
    low, middle, high = np.percentile(patch, (5, 50, 95))
    is_even = is_varied and (low > _EVEN * high or (is_bytes and middle > _BRIGHT))
    is_smooth = is_varied and _roughness(patch, _LAG) > _SMOOTH * _roughness(patch, 1)
    if named_as_heights(layer) and (is_even or is_smooth):
        raise not_people(layer, tr('"{layer}" is an elevation model: its cells hold heights.'))
    is_crowded = len(density) > 0 and np.median(density) > _DENSEST_WIDELY
    # A population that was resampled is smooth too.
    is_terrain = named_as_heights(layer) or (is_smooth and not named_as_people(layer))
    if is_even or is_crowded or is_terrain:
        text = tr(
            '"{layer}" looks more like an elevation model, a picture or a density than a '
            "population. If it is one, every figure for people is wrong."
        )
        feedback.warn(Doubt(not_people(layer, text)))


def _densities(cells: PopulationRaster) -> np.ndarray:
    """Returns the people in each square kilometre that has any."""
    if not len(cells.centre):
        return np.zeros(0)
    (ax, ay), (bx, by) = cells.across[0], cells.down[0]
    if (area := abs(ax * by - ay * bx)) > _KM2 / 4:
        return cells.weights[:, 0] * _KM2 / area
    column, row = ((cells.centre - cells.centre.min(axis=0)) // 1000).astype(np.int64).T
    _, square = np.unique(row * (column.max() + 1) + column, return_inverse=True)
    return np.bincount(square, cells.weights[:, 0])


def _roughness(patch: np.ndarray, lag: int) -> float:
    return sum(float(((each[lag:] - each[:-lag]) ** 2).sum()) for each in (patch, patch.T))


def check_field(source: VectorSource, field: str, values: np.ndarray, feedback: Feedback) -> None:
    """Refuses a field of ids, postcodes or the like, given the ``values`` that were read of it."""
    text = tr(
        'The field "{field}" of "{layer}" looks like ids, codes or coordinates, not counts. '
        "Choose the field that has the counts."
    )
    said = text.format(field=field, layer=source.name)
    if named_as_code(field):
        raise UserError(said)
    if _are_codes(values) or _are_serial(source, field, values):
        if not named_as_people(field):
            raise UserError(said)
        feedback.warn(Doubt(said))


def _are_codes(values: np.ndarray) -> bool:
    """Tells whether values are long whole numbers that all start alike, as postcodes do."""
    if len(values) < HANDFUL or (values % 1).any():
        return False
    low, high = np.percentile(values, (10, 90))
    return bool(low >= 1000 and (low < high or low >= 10_000) and high - low < 0.05 * low)


def _are_serial(source: VectorSource, field: str, values: np.ndarray) -> bool:
    """Tells whether no value comes twice, and those of the whole layer run on with few gaps."""
    if len(np.unique(values)) < max(len(values), HANDFUL) or (values % 1).any():
        return False
    texts = map(cell_text, source.distinct(field))
    numbers = {int(text) for text in texts if text.isdecimal()}
    return len(numbers) >= _FEWEST_ROWS and len(numbers) > 0.9 * (max(numbers) - min(numbers))


def check_people(layer: str, field: str, people: np.ndarray, box: np.ndarray) -> None:
    """Refuses more people than could live in the box, in metres, that holds their features."""
    density = people.sum() / max(np.prod(box[1] - box[0]) / _KM2, 1)
    is_crowded = len(people) >= _FEWEST_ROWS and density > 2 * _DENSEST_WIDELY
    if is_crowded or people.max(initial=0) > _LARGEST_COUNT:
        text = tr(
            'The field "{field}" of "{layer}" cannot be people: it would put {count:,.0f} near the '
            "stops. It may be a code, an area or a density. Choose another as POPULATION_FIELD."
        )
        raise UserError(text.format(field=field, layer=layer, count=people.sum()))
