"""Compare a file's scores with the damage that it records, with no database."""

import difflib
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import polars as pl

from screening_rules.catalogue import Answers
from screening_rules.discrimination import auc, auc_difference, roc_curve
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message
from tarama.core.turkish import fold
from tarama.jobs.files.scoring import file_scores
from tarama.readers.meaning.aliases import UNKNOWN, key
from tarama.readers.surveys import SurveyFile
from tarama.writers.validation import Validation

REASONS = ("refused", "other_type", "out_of_scope", "unscored", "no_grade", "other_grade")
_NO_GRADE = {"", "-", "–", "?", "n/a", "na", "nan", "null", "#n/a", "#yok"}


@dataclass(frozen=True)
class Grading:
    field: str
    damaged: Sequence[str]
    undamaged: Sequence[str]
    """With none, every other grade."""


def validate_file(
    file: SurveyFile,
    grading: Grading,
    edition: int | None,
    hazard: Answers,
    building_type: str | None,
    notices: list[Message],
) -> Validation:
    grades = _grades(file, grading.field)
    groups = _groups(grades, grading, notices)
    rows = file_scores(file, edition, hazard).with_columns(
        *file.table.select("type", "storeys"),
        grade=grades,
        is_damaged=grades.replace_strict(groups, default=None, return_dtype=pl.Boolean),
    )
    reason = (
        pl.when(pl.col("type").ne_missing(building_type) if building_type else False)
        .then(pl.lit("other_type"))
        .when(pl.col("pp").is_null())
        .then(pl.col("status").cast(pl.String))
        .when(pl.col("grade").is_null())
        .then(pl.lit("no_grade"))
        .when(pl.col("is_damaged").is_null())
        .then(pl.lit("other_grade"))
    )
    reasons = rows.select(left_out=reason).to_series()
    compared = rows.filter(reasons.is_null())
    left_out = Counter(reasons.drop_nulls()) + Counter(refused=len(file.refused))
    damaged, undamaged = (
        dict(Counter(compared.filter(is_damaged=side)["grade"]).most_common()) for side in (True, False)
    )
    if left_out["unscored"]:
        notices.append(message(f"cli.unscored_{rows['edition'][0]}"))
    if not damaged or not undamaged:
        raise TaramaError(
            "nothing_to_compare", damaged=sum(damaged.values()), undamaged=sum(undamaged.values())
        )

    is_damaged = compared["is_damaged"].to_numpy()
    # A lower PP, and more storeys, are the signs of damage.
    pp, storeys = -compared["pp"].cast(pl.Float64).to_numpy(), compared["storeys"].cast(pl.Float64).to_numpy()
    return Validation(
        edition=compared["edition"][0],
        building_type=building_type,
        damaged=damaged,
        undamaged=undamaged,
        left_out={name: left_out[name] for name in REASONS},
        partial=compared.filter(status="partial").height,
        types=compared["type"].n_unique(),
        pp=auc(pp, is_damaged),
        storeys=auc(storeys, is_damaged),
        difference=auc_difference(pp, storeys, is_damaged),
        pp_curve=roc_curve(pp, is_damaged),
        storeys_curve=roc_curve(storeys, is_damaged),
    )


def _grades(file: SurveyFile, field: str) -> pl.Series:
    """Each grade in its first spelling, and null for a blank or a word for "unknown"."""
    columns = file.own_columns(field)
    if not columns:
        headings = dict.fromkeys(c.heading[:40] for sheet in file.refused.sheets for c in sheet.columns)
        raise TaramaError(
            "damage_field_missing", file=file.name, field=field, found=listing(list(headings), 60)
        )
    texts = file.table.select(pl.coalesce(columns).cast(pl.String).str.strip_chars()).to_series()
    first: dict[str, str] = {}
    spellings = {
        text: first.setdefault(_plain(text), text)
        for text in texts.drop_nulls().unique(maintain_order=True)
        if _plain(text) not in _NO_GRADE and key(text) not in UNKNOWN
    }
    if not spellings:
        raise TaramaError("damage_field_empty", file=file.name, field=field)
    return texts.replace_strict(spellings, default=None, return_dtype=pl.String)


def _groups(grades: pl.Series, grading: Grading, notices: list[Message]) -> dict[str, bool]:
    """Whether each grade counts as damage. One that is in neither group is absent."""
    found = {_plain(grade): grade for grade in grades.drop_nulls().unique(maintain_order=True)}
    damaged, undamaged = ({_plain(name) for name in names} for names in (grading.damaged, grading.undamaged))
    if both := [name for name in grading.undamaged if _plain(name) in damaged]:
        raise TaramaError("grade_in_both", grades=listing(both))
    values = {"field": grading.field, "found": listing([grade[:40] for grade in found.values()], 20)}
    if not damaged & set(found):
        raise TaramaError("no_damaged_grade", **values)
    if absent := [name for name in (*grading.damaged, *grading.undamaged) if _plain(name) not in found]:
        notices.append(message("notice.grades_absent", grades=listing(absent), **values))
    others = () if undamaged else [name for name in found if name not in damaged]
    if alike := [found[name][:40] for name in others if _resembles(name, damaged)]:
        notices.append(message("notice.grades_alike", grades=listing(alike)))
    return {
        grade: name in damaged for name, grade in found.items() if name in damaged | (undamaged or set(found))
    }


def _resembles(grade: str, others: set[str]) -> bool:
    """As "çok ağır" does "ağır", or a slip of the hand the word that was meant."""
    holds_one = any(re.search(rf"(?<![\w-]){re.escape(other)}(?!\w)", grade) for other in others)
    return holds_one or bool(difflib.get_close_matches(grade, others, cutoff=0.9))


def _plain(grade: str) -> str:
    """A spreadsheet may have turned 3 into 3.0. The sign of -1 or 3- is kept."""
    return fold(re.sub(r"_|(?<=\w)-(?=\w)", " ", re.sub(r"(?<=\d)[.,]0+$", "", grade.strip())))
