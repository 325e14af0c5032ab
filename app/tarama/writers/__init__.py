"""Tables, GIS files and the map out."""
