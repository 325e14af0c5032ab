"""Find the storey that the engineer names."""

from collections.abc import Collection

from screening_rules.second_stage.remarks import OutOfRangeError


def find_storey(name: str, storeys: Collection[str]) -> str:
    """As it is written, or in another case."""
    alike = [storey for storey in storeys if _caseless(storey) == _caseless(name)]
    if name not in storeys and len(alike) != 1:
        raise OutOfRangeError("storey_unknown", storey=name, storeys=list(storeys))
    return name if name in storeys else alike[0]


def _caseless(name: str) -> str:
    return name.replace("İ", "i").replace("ı", "i").lower()
