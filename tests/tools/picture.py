"""Draws layers, in the styles saved with them, to a picture with a legend."""

from qgis.core import (
    QgsCoordinateReferenceSystem,
    QgsLayerTree,
    QgsLayerTreeModel,
    QgsLegendRenderer,
    QgsLegendSettings,
    QgsLegendStyle,
    QgsMapRendererSequentialJob,
    QgsMapSettings,
    QgsRenderContext,
    QgsTextFormat,
)
from qgis.PyQt.QtCore import QRectF, QSize, QSizeF, Qt
from qgis.PyQt.QtGui import QColor, QFont, QImage, QPainter

DPI = 120
LEGEND_WIDTH = 380


def draw(path, layers, focus, *, legend=(), crs=None, size=(1100, 760), margin=1.1, credit=""):
    """``layers`` go from top to bottom; ``focus`` is the layer or the rectangle to show."""
    settings = QgsMapSettings()
    settings.setLayers(layers)
    settings.setDestinationCrs(crs or layers[0].crs())
    settings.setOutputSize(QSize(*size))
    settings.setOutputDpi(DPI)
    settings.setBackgroundColor(QColor("white"))
    is_layer = hasattr(focus, "extent")
    extent = settings.layerExtentToOutputExtent(focus, focus.extent()) if is_layer else focus
    settings.setExtent(extent.scaled(margin))
    job = QgsMapRendererSequentialJob(settings)
    job.start()
    job.waitForFinished()

    image = QImage(size[0] + (LEGEND_WIDTH if legend else 0), size[1], QImage.Format.Format_RGB32)
    image.fill(QColor("white"))
    image.setDotsPerMeterX(round(DPI / 0.0254))
    image.setDotsPerMeterY(round(DPI / 0.0254))
    painter = QPainter(image)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.drawImage(0, 0, job.renderedImage())
    painter.setFont(QFont("DejaVu Sans", 7))
    corner = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight
    painter.drawText(QRectF(0, 0, image.width() - 6, size[1] - 4), int(corner), credit)
    if legend:
        painter.translate(size[0], 0)
        _draw_legend(painter, legend)
    painter.end()
    if not image.save(str(path)):
        raise OSError(f"could not write {path}")


def side_by_side(path, layers, crs, *, size=(700, 620), credit=""):
    """Draws each layer under its name, on the ground of the first, with the legend of the last."""
    crs, panes = QgsCoordinateReferenceSystem(crs), []
    for layer in layers:
        last = {"legend": [layer], "credit": credit} if layer is layers[-1] else {}
        draw(path, [layer], layers[0], crs=crs, size=size, margin=1.05, **last)
        panes.append(QImage(str(path)))
    image = QImage(sum(pane.width() for pane in panes), size[1], QImage.Format.Format_RGB32)
    painter = QPainter(image)
    painter.setFont(QFont("DejaVu Sans", 12, QFont.Weight.Bold))
    for number, (layer, pane) in enumerate(zip(layers, panes)):
        painter.drawImage(number * size[0], 0, pane)
        painter.drawText(number * size[0] + 12, 26, layer.name())
    painter.end()
    image.save(str(path))


def _draw_legend(painter, layers):
    tree = QgsLayerTree()
    for layer in layers:
        tree.addLayer(layer)
    model, settings = QgsLayerTreeModel(tree), QgsLegendSettings()
    for kind, weight in (("Subgroup", QFont.Weight.Bold), ("SymbolLabel", QFont.Weight.Normal)):
        style = settings.style(part := getattr(QgsLegendStyle.Style, kind))
        font = QFont("DejaVu Sans", 8, weight)
        if hasattr(style, "setTextFormat"):
            style.setTextFormat(QgsTextFormat.fromQFont(font))
        else:
            style.setFont(font)
        settings.setStyle(part, style)
    settings.setSymbolSize(QSizeF(7, 3))
    context = QgsRenderContext.fromQPainter(painter)
    painter.scale(context.scaleFactor(), context.scaleFactor())
    QgsLegendRenderer(model, settings).drawLegend(context)
