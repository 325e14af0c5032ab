"""What `zipfile` raises for a damaged file."""

import lzma
import zipfile
import zlib

# RuntimeError is its word for a password and for a method that it lacks.
ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)
