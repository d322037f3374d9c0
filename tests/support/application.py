"""Starts QGIS without a screen."""

import functools
import os
import sys


@functools.cache
def start():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QGIS_PREFIX_PATH", "/usr")
    from qgis.core import QgsApplication
    from qgis.testing import start_app

    app = start_app()
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    import routefront

    Processing.initialize()
    app.plugin = routefront.classFactory(None)
    app.plugin.initProcessing()
    return app
