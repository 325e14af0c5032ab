"""Made-up layers, written by GDAL as a city's GIS would write them."""

import warnings
import zipfile

import geopandas
import shapely

NAMES = ["Işıklı", "ÇAĞLAYAN İÇİ"]
SHAPES = [shapely.box(29.0, 41.0, 29.01, 41.01), shapely.box(29.01, 41.0, 29.02, 41.01)]
DRIVERS = {".gdb": "OpenFileGDB", ".kml": "LIBKML"}


def write_layer(path, fields=None, shapes=SHAPES, crs=4326, **options):
    """`shapes` are in WGS84, and are written in `crs`."""
    frame = geopandas.GeoDataFrame(fields or {"kod": [7, 8], "adi": NAMES}, geometry=shapes, crs=4326)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        if path.suffix == ".parquet":
            frame.to_crs(crs).to_parquet(path, write_covering_bbox=True)
        else:
            frame.to_crs(crs).to_file(path, driver=DRIVERS.get(path.suffix), **options)
    return path


def write_zip(path, members):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return path


def shapefile_parts(folder, **options):
    write_layer(folder / "mahalle.shp", **options)
    return {part.name: part.read_bytes() for part in folder.glob("mahalle.*")}


def zipped(path):
    """A shapefile or a geodatabase, as it is sent."""
    files = path.iterdir() if path.is_dir() else path.parent.glob(f"{path.stem}.*")
    members = {f"veri/{file.relative_to(path.parent)}": file.read_bytes() for file in files}
    return write_zip(path.with_name("sent.kmz" if path.suffix == ".kml" else "sent.zip"), members)


def kml(body):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{body}</Document></kml>'


def placemark(inside="", ring="29,41,0 29.01,41,0 29.01,41.01,0 29,41.01,0 29,41,0"):
    outer = f"<outerBoundaryIs><LinearRing><coordinates>{ring}</coordinates></LinearRing></outerBoundaryIs>"
    return f"<Placemark>{inside}<Polygon>{outer}</Polygon></Placemark>"
