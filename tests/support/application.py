"""Starts QGIS without a screen, in an empty profile."""

import atexit
import functools
import os
import shutil
import sys
import tempfile


@functools.cache
def start():
    profile = tempfile.mkdtemp(prefix="routefront-profile-")
    atexit.register(shutil.rmtree, profile, ignore_errors=True)
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QGIS_PREFIX_PATH", "/usr")
    from qgis.core import QgsApplication

    app = QgsApplication([], True, profile)
    app.initQgis()
    atexit.register(app.exitQgis)
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    import routefront

    Processing.initialize()
    app.plugin = routefront.classFactory(None)
    app.plugin.initProcessing()
    return app
