"""Starts QGIS without a screen, in an empty profile."""

import atexit
import functools
import os
import sys
import tempfile


@functools.cache
def _profile():
    return tempfile.TemporaryDirectory(prefix="routefront-profile-")


def leave(status):
    """Ends the process without tearing QGIS down."""
    _profile().cleanup()
    sys.stdout.flush()
    sys.stderr.flush()
    os._exit(status)


@functools.cache
def start():
    profile = _profile().name
    os.environ["QGIS_CUSTOM_CONFIG_PATH"] = profile
    os.environ.setdefault("XDG_RUNTIME_DIR", profile)
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    os.environ.setdefault("QGIS_PREFIX_PATH", "/usr")
    os.environ["LC_ALL"] = "C.UTF-8"  # tests and generated files are in English on any machine
    from qgis.core import QgsApplication
    from qgis.PyQt.QtCore import QSettings

    # Qt would keep the settings in the home folder, from one run to the next.
    QSettings.setDefaultFormat(QSettings.Format.IniFormat)
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, profile)
    app = QgsApplication([], True, profile)
    app.initQgis()
    atexit.register(_profile().cleanup)
    atexit.register(app.exitQgis)
    sys.path.append(os.path.join(QgsApplication.pkgDataPath(), "python", "plugins"))
    from processing.core.Processing import Processing

    import routefront

    Processing.initialize()
    app.plugin = routefront.classFactory(None)
    app.plugin.initProcessing()
    return app
