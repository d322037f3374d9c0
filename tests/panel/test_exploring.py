"""Looking through the options."""

import numpy as np
import pytest
from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsSymbolLayerUtils,
)
from qgis.PyQt.QtCore import QPoint, QSize, Qt
from qgis.PyQt.QtGui import QColor
from qgis.PyQt.QtTest import QTest
from support.desktop import grid
from support.running import lines, points, rows
from support.towns import TEMPORARY, vertices

from routefront.algorithms.core import palette
from routefront.algorithms.outputs.styles import renderers
from routefront.algorithms.panel.sample_project import load_sample_town


def listed(table):
    items = (table.topLevelItem(row) for row in range(table.topLevelItemCount()))
    return [item for item in items if not item.isHidden()]


def row_of(desk):
    return next(row for row in rows(desk.layer()) if row["PathIndex"] == desk.option.number)


def colour_at(desk, x, y):
    image = desk.canvas.viewport().grab().toImage()
    return image.pixelColor(*(round(each) for each in desk.pixel(x, y)))


def test_a_result_opens_on_its_first_choice_with_its_figures_and_named_stops(town):
    row = row_of(town)
    assert town.dock.isVisible() and row["Role"].startswith(("best against", "balanced"))
    assert town.dock.card.values["Pop"].text().startswith(f"{round(row['Pop']):,} (")
    assert town.dock.plot.today.value("km") == pytest.approx(3.3)
    own = [each for each in rows(town.layer("STOPS")) if each["PathIndex"] == row["PathIndex"]]
    for line, stop in enumerate(own):
        assert (
            town.dock.stops.item(line)
            .text()
            .startswith(f"{line + 1}. {stop['name'] or stop['ID']}")
        )


def test_each_run_has_a_group_named_for_the_line_with_losses_beneath_the_routes(town):
    town.plan(**grid(INTERVAL=500))
    groups = town.project.layerTreeRoot().findGroups()
    assert [group.name() for group in groups] == ["E1 to E7 (2)", "E1 to E7"]
    order = [town.layer(name).id() for name in ("STOPS", "OUTPUT", "BASELINE", "CHANGES")]
    assert groups[0].findLayerIds() == order and len(groups[1].children()) == 4


def test_the_layers_give_way_to_the_chosen_option_until_the_panel_is_closed(town):
    (group,) = town.project.layerTreeRoot().findGroups()
    assert not group.isVisible()
    town.dock.close()
    assert group.isVisible() and not town.panel.explorer
    next(each for each in town.iface.menu if "panel" in each.text()).trigger()
    town.settle()
    assert town.dock.isVisible() and not group.isVisible()


def test_a_dot_is_picked_on_any_axes_and_the_table_follows(town):
    dock = town.dock
    dock.across.setCurrentIndex(dock.across.findData("loss"))
    most = max(dock.plot.options, key=lambda option: option.value("Pop"))
    pixels = dock.plot.pixels(dock.plot.options)
    losses = [option.value("loss") for option in dock.plot.options]
    assert np.corrcoef(pixels[:, 0], losses)[0, 1] == pytest.approx(1)
    dock.tabs.setCurrentWidget(dock.chart)
    town.press(dock.plot, dock.plot.pixels([most])[0])
    assert town.option is most and dock.table.currentItem().text(0) == str(most.number)


def test_the_table_sorts_by_number_and_a_row_is_picked(town):
    table = town.dock.table
    header = table.header()
    town.press(header.viewport(), QPoint(header.sectionViewportPosition(1) + 15, 8))
    people = [int(item.text(1).replace(",", "")) for item in listed(table)]
    assert len(set(people)) > 5 and people in (sorted(people), sorted(people)[::-1])
    table.scrollToTop()
    town.press(table.viewport(), table.visualItemRect(listed(table)[1]).center())
    assert str(town.option.number) == listed(table)[1].text(0)


def test_clicks_on_a_street_go_through_the_options_that_use_it(town):
    def uses(row):
        line = vertices(row)
        return any(a[1] == b[1] == 500 and a[0] <= 1250 <= b[0] for a, b in zip(line, line[1:]))

    users, seen = {row["PathIndex"] for row in rows(town.layer()) if uses(row)}, set()
    town.take("pick")
    for _ in users:
        town.click(1250, 500)
        seen.add(town.option.number)
    assert seen == users and len(users) > 1


@pytest.mark.parametrize("crs", ["EPSG:32633", "EPSG:4326"])
def test_the_map_shows_the_line_and_who_loses_and_gains(town, crs):
    town.canvas.setDestinationCrs(QgsCoordinateReferenceSystem(crs))
    most = max(town.dock.plot.options, key=lambda option: option.value("loss"))
    town.dock.plot.picked.emit(most)
    town.press(town.dock.zoom)
    assert (1500, 1000) in vertices(row_of(town))
    line, lost, new = (colour_at(town, *xy) for xy in ((1500, 1000), (1200, -150), (1480, 760)))
    town.canvas.setDestinationCrs(QgsCoordinateReferenceSystem("EPSG:32633"))
    assert line.name() in (palette.CHOSEN_COLOUR, palette.NEW_STOP_COLOUR)
    assert lost.red() > lost.blue() + 30 and new.blue() > new.red() + 30


@pytest.mark.parametrize(
    ("key", "figure"),
    [
        ("loss", lambda row: 100 * row["Pop_lost"] / (row["Pop_lost"] + row["Pop_kept"])),
        ("built", lambda row: row["Stops_made"]),
        ("Minutes", lambda row: 10 * row["Minutes"]),
    ],
)
def test_a_filter_lets_through_those_within_it(town, key, figure):
    slider, every = town.dock.filters.sliders[key], rows(town.layer())
    for _ in range((slider.maximum() - slider.minimum() + 1) // 2):
        QTest.keyClick(slider, Qt.Key.Key_Left)
    within = {row["PathIndex"] for row in every if figure(row) <= slider.value() + 1e-6}
    assert 0 < len(within) < len(every)
    assert {int(item.text(0)) for item in listed(town.dock.table)} == within
    assert {option.number for option in town.dock.plot.passing} == within


def test_a_name_stays_text(desk):
    name = '<b>Mill</b> & {x} "[% 1 %]"'
    today = points([(x, 0, {"name": name}) for x in (100, 350, 1000, 1700)])
    desk.plan(**grid(EXISTING=today))
    assert desk.dock.results.currentText() == f"{name} to {name}"
    assert desk.dock.stops.item(0).text() == f"1. {name}"
    desk.panel.explorer.said.emit(name)
    assert (
        desk.dock.status.textFormat()
        == desk.dock.card.title.textFormat()
        == Qt.TextFormat.PlainText
    )


def test_options_without_a_line_or_a_layer_of_stops_are_shown(desk):
    inputs = grid(EXISTING=None, STOPS=None, ORIGIN_POINT="500100,5000000")
    desk.plan(**inputs, DESTINATION_POINT="502400,5000500 [EPSG:32633]")
    assert desk.stops()[0] == pytest.approx((100, 0)) and desk.dock.plot.today is None
    assert desk.dock.up.findData("loss") < 0 and not desk.dock.filters.sliders["loss"].isVisible()
    assert desk.option.findings.breaches == []


def test_on_a_small_screen_the_tools_and_the_table_are_in_sight(town):
    dock, window = town.dock, town.iface.window
    try:
        window.resize(1366, 600)
        town.settle()
        assert dock.height() <= 600 and dock.tabs.indexOf(dock.chart) >= 0
        assert dock.table.viewport().height() > 8 * dock.table.sizeHintForRow(0)
        assert all(not dock.buttons[x].visibleRegion().isEmpty() for x in dock.tools.values())
        window.resize(1366, 1200)
        town.settle()
        assert dock.plot.isVisible() and dock.table.isVisible()
    finally:
        window.resize(1400, 900)


def test_each_runs_layers_have_names_of_their_own(town):
    town.press(town.dock.plan)
    names = [layer.name() for layer in town.project.mapLayers().values()]
    assert len(set(names)) == len(names) and town.layer().name() == "Pareto front · E1 to E7 (2)"


def test_the_menu_leads_with_the_three_jobs(desk):
    first = [action.text() for action in desk.iface.menu[:3]]
    assert first == ["Improve a line…", "Design a network…", "Compare two networks…"]


def test_the_sample_town_leads_to_advice_which_opens_on_the_advised_option(desk):
    desk.plan("improveline", **load_sample_town(desk.canvas), RETURN=TEMPORARY)
    assert row_of(desk)["Advised"] == 1 and str(desk.option.number) in desk.dock.advice.text()
    assert desk.option.findings.breaches == []


def shades_in_the_legend(symbol):
    image = QgsSymbolLayerUtils.symbolPreviewPixmap(symbol, QSize(16, 16)).toImage()
    shades = [QColor(image.pixelColor(x, y)) for x in range(16) for y in range(16)]
    return [each.lightness() for each in shades if each.alpha() > 100]


def test_todays_line_can_be_seen_in_a_dark_legend(town):
    lightness = shades_in_the_legend(town.layer("BASELINE").renderer().symbol())
    assert min(lightness) < 80 and max(lightness) > 200


def test_the_other_options_are_faint_on_the_map_but_not_in_the_legend(qgis_app):
    layer = lines([([(0, 0), (100, 0)], {"PathIndex": 1, "Dist": 100.0})])
    renderers.routes(layer, [100.0] * 400)
    assert shades_in_the_legend(layer.renderer().rootRule().children()[0].symbol())
    settings = QgsMapSettings()
    settings.setLayers([layer])
    settings.setOutputSize(QSize(16, 16))
    settings.setExtent(layer.extent().buffered(1))
    settings.setBackgroundColor(QColor(0, 0, 0, 0))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()
    assert 0 < max(job.renderedImage().pixelColor(8, y).alpha() for y in range(16)) < 100


def test_the_share_who_lose_their_stop_is_of_todays_people(qgis_app):
    from routefront.algorithms.panel.option import Option

    figures = {"Pop": 1000, "Pop_kept": 300, "Pop_lost": 100, "Pop_new": 700}
    assert Option(1, figures, None, None).value("loss") == 25
