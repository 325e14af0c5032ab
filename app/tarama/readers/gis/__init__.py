"""One module a GIS format. `tarama.readers.layers` is the way in.

GDAL picks a driver by a file's content, and some drivers open other files and addresses. So it is only shown
a private copy, under a name of our own, of a file whose first bytes and contents were checked. The text
formats never reach it.
"""
