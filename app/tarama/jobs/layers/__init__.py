"""Load and read a project's boundaries, counts, footprints, hazard and basemap."""
