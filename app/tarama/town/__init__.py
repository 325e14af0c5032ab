"""The demo's made-up town, generated from a recipe and a seed."""

from .generate import generate_town
from .model import Neighbourhood, Scenery, Town

__all__ = ["Neighbourhood", "Scenery", "Town", "generate_town"]
