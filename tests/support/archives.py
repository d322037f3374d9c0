"""Zip files for tests."""

import zipfile


def write_zip(path, files, folder=""):
    """``files`` maps names to text or bytes. Returns the path as text."""
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in files.items():
            # OpenDocument wants this one member stored as it is.
            packing = zipfile.ZIP_STORED if name == "mimetype" else zipfile.ZIP_DEFLATED
            archive.writestr(zipfile.ZipInfo(folder + name), content, packing)
    return str(path)
