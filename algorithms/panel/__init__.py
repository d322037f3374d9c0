"""The panel and dialogs that only the QGIS desktop has. ``qgis_process`` loads none of them."""
