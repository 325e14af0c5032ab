"""The calculation sheet as a PDF."""

from collections.abc import Sequence
from dataclasses import asdict

from tarama.writers.second_stage.calculation import Calculation, Words
from tarama.writers.second_stage.sketch import as_svg
from tarama.writers.typesetting import frame, shortened, typeset


def calculation_pdf(
    calculation: Calculation,
    language: str,
    about: Sequence[tuple[str, str]] = (),
    project: str = "",
    *,
    is_made_up: bool = False,
) -> bytes:
    """`about` names the building, and who made the check when."""
    words = Words(language)
    pictures = {f"sketch-{place}.svg": as_svg(sketch) for place, sketch in enumerate(calculation.sketches)}
    sketches = [
        {"title": s.title, "file": file} for s, file in zip(calculation.sketches, pictures, strict=True)
    ]
    own = {
        "sketches": sketches,
        "purpose": f"{words('not_legal')} {calculation.edition}",
        "about": [(label, shortened(value, 160)) for label, value in about],
    }
    return typeset("calculation", frame(words, project, is_made_up) | asdict(calculation) | own, pictures)
