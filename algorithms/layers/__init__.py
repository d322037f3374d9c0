"""Between QGIS and the core: parameters, reading, writing and styles."""
