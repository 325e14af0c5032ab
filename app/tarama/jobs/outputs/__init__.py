"""Exports, documents and the live layers for a GIS."""
