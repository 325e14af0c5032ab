"""Repair, reproject and locate."""
