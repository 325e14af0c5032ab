"""What scoring reads of a survey, packed, so that rescoring a city need not decode its records."""

import hashlib
from functools import cache

import numpy as np
import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers, Value
from screening_rules.edition import rules_digest
from screening_rules.table_scoring import SCORED_COLUMNS
from screening_rules.table_validation import column_type

INPUT_COLUMNS = (*SCORED_COLUMNS, "lon", "lat")
_UNKNOWN = 255
_NUMBERS = [name for name in INPUT_COLUMNS if QUESTIONS[name].kind == "number"]
_CODED = [name for name in INPUT_COLUMNS if name not in _NUMBERS]
_LAYOUT = np.dtype([(name, "<f8" if name in _NUMBERS else "u1") for name in INPUT_COLUMNS])


@cache
def scoring_digest() -> str:
    """Changes with any rule, and with this packing, so that stored scores can tell that they are stale."""
    meanings = [(name, QUESTIONS[name].kind, QUESTIONS[name].values()) for name in INPUT_COLUMNS]
    return hashlib.sha256(f"{rules_digest()} {meanings}".encode()).hexdigest()[:16]


def pack_inputs(surveys: pl.DataFrame) -> pl.Series:
    packed = np.empty(len(surveys), _LAYOUT)
    for column in surveys.select(
        pl.col(_NUMBERS), pl.col(_CODED).to_physical().cast(pl.UInt8).fill_null(_UNKNOWN)
    ):
        packed[column.name] = column.to_numpy()
    return pl.Series("inputs", packed.view(f"V{_LAYOUT.itemsize}").tolist(), pl.Binary)


def pack_answers(answers: Answers) -> bytes:
    """`pack_inputs` for one survey."""
    return np.array(tuple(_stored(name, answers.get(name)) for name in INPUT_COLUMNS), _LAYOUT).tobytes()


def _stored(name: str, answer: Value | None) -> Value:
    question = QUESTIONS[name]
    if answer is None:
        return np.nan if question.kind == "number" else _UNKNOWN
    return question.values().index(str(answer)) if question.kind == "choice" else answer


def unpack_inputs(inputs: pl.Series) -> pl.DataFrame:
    packed = np.frombuffer(b"".join(inputs.to_list()), _LAYOUT)
    stored = pl.DataFrame(
        {name: np.ascontiguousarray(packed[name]) for name in INPUT_COLUMNS}, nan_to_null=True
    )
    return stored.with_columns(map(_decoded, _CODED))


def _decoded(name: str) -> pl.Expr:
    known, dtype = pl.when(pl.col(name) != _UNKNOWN).then(name), column_type(QUESTIONS[name])
    return (
        pl.lit(pl.Series(name, QUESTIONS[name].values(), dtype)).gather(known)
        if dtype == pl.Enum
        else known.cast(dtype)
    )
