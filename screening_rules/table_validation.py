"""Check a whole table column-wise. It only finds the bad rows; `validation` says what is wrong with them."""

import dataclasses
from collections.abc import Iterable, Iterator

import polars as pl

from screening_rules.catalogue import QUESTIONS, SCORED_TYPES, Question
from screening_rules.coded_text import as_numbers, is_coded, per_text, plain, rewritten, spread, texts_of
from screening_rules.errors import InvalidSurveyError, Problem
from screening_rules.threads import in_threads
from screening_rules.validation import MAX_TEXT_LENGTH, SPACES, check_survey, parse_value

EXPLAINED_ROWS = 200
_ROWS_AT_ONCE = 200_000  # Bounds the memory of the working copies.


def column_type(question: Question) -> pl.DataType:
    if question.kind == "choice":
        return pl.Enum(question.values())
    return {"integer": pl.Int16(), "number": pl.Float64()}.get(question.kind, pl.String())


def blank_column(column: str, rows: int) -> pl.Series:
    return pl.Series(column, dtype=column_type(QUESTIONS[column])).clear(rows)


def check_table(table: pl.DataFrame) -> tuple[pl.DataFrame, pl.Series]:
    """What `clean_table` gives, but with coded text still coded; and each row's number of faults."""
    columns = [column for column in table.columns if column in QUESTIONS]
    cleaned, faults = [], []
    for values, refused in in_threads(
        lambda column: _clean_column(QUESTIONS[column], table[column]), columns, table.height
    ):
        cleaned.append(values)
        faults += [refused] if refused is not None else []
    clean = table.with_columns(values.alias(column) for column, values in zip(columns, cleaned, strict=True))
    contradictions = enumerate(_contradictions(columns, table))
    faults += clean.select(test.alias(str(number)) for number, test in contradictions).get_columns()

    refused_cells = pl.zeros(table.height, pl.UInt8, eager=True)
    for refused in filter(pl.Series.any, faults):
        refused_cells += refused.fill_null(False).cast(pl.UInt8)
    return clean, refused_cells


def with_plain_text(table: pl.DataFrame, columns: Iterable[str]) -> pl.DataFrame:
    """Of these columns, only choices stay Enums."""
    texts = (c for c in columns if c not in QUESTIONS or QUESTIONS[c].kind != "choice")
    return table.with_columns(plain(table[column]) for column in texts)


def clean_table(table: pl.DataFrame) -> pl.DataFrame:
    """The table with its survey columns typed and in standard form. Other columns pass through."""
    clean, refused_cells = check_table(table)
    columns = [column for column in table.columns if column in QUESTIONS]
    bad_rows = (refused_cells > 0).arg_true()
    if bad_rows.is_empty():
        return with_plain_text(clean, columns)

    problems: list[Problem] = []
    for index in bad_rows.head(EXPLAINED_ROWS):
        _, found = check_survey(table[columns].row(index, named=True))
        problems.extend(dataclasses.replace(problem, row=index + 1) for problem in found)
    unexplained = refused_cells.gather(bad_rows.slice(EXPLAINED_ROWS)).sum()
    raise InvalidSurveyError(problems, len(problems) + int(unexplained))


def _clean_column(question: Question, given: pl.Series) -> tuple[pl.Series, pl.Series | None]:
    """The column's standard values, and where a value was refused, if any was."""
    if not is_coded(given):
        starts = range(0, max(len(given), 1), _ROWS_AT_ONCE)
        parts = [_clean_values(question, given.slice(first, _ROWS_AT_ONCE)) for first in starts]
        values, refused = (pl.concat(each) for each in zip(*parts, strict=True))
        return values, refused if refused.any() else None
    values, refused = _clean_values(question, texts_of(given))
    cleaned = rewritten(given, lambda _: values) if values.dtype == pl.String else spread(values, given)
    return cleaned, spread(refused, given) if refused.any() else None


def _clean_values(question: Question, given: pl.Series) -> tuple[pl.Series, pl.Series]:
    if given.dtype.is_nested() or given.dtype in (pl.Object, pl.Binary):
        return pl.repeat(None, len(given), dtype=column_type(question), eager=True), given.is_not_null()
    if question.kind == "text":
        return _clean_text(given)
    if given.dtype == pl.Boolean and "yes" in question.values():
        given = given.replace_strict({True: "yes", False: "no"}, return_dtype=pl.String)

    if question.kind in ("integer", "number"):
        # Through text, so that a 32-bit 25.3 stays 25.3 and True is no number.
        if given.dtype != pl.Float64:
            given = given.cast(pl.String)
        numbers = given if given.dtype == pl.Float64 else as_numbers(given)
        usable = numbers.is_between(question.min, question.max)
        if question.kind == "integer":
            usable &= numbers == numbers.floor()
        values = numbers if usable.all() else numbers.set(~usable.fill_null(False), None)
        values = values.cast(column_type(question))
    else:
        given = given.cast(pl.String)
        values = pl.repeat(None, len(given), dtype=column_type(question), eager=True)
        if question.kind == "choice":
            values = given.cast(column_type(question), strict=False)
    return _parse_leftovers(question, given, values)


def _parse_leftovers(question: Question, given: pl.Series, values: pl.Series) -> tuple[pl.Series, pl.Series]:
    """What a plain cast could not read goes to the single-value parser, once for each distinct text."""
    leftover = given.is_not_null() & values.is_null()
    if not leftover.any():
        return values, leftover
    texts = given.cast(pl.String)
    parsed = {text: parse_value(question, text) for text in texts.filter(leftover).unique()}
    accepted = {text: v for text, v in parsed.items() if v is not None and not isinstance(v, Problem)}
    if accepted:
        values = values.fill_null(texts.replace_strict(accepted, default=None).cast(values.dtype))
    refused = [text for text, value in parsed.items() if isinstance(value, Problem)]
    return values, texts.is_in(refused)


def _clean_text(given: pl.Series) -> tuple[pl.Series, pl.Series]:
    texts = rewritten(given.cast(pl.String), lambda texts: texts.str.strip_chars(SPACES).replace("", None))
    if given.dtype.is_float():
        return texts, given.is_nan()
    return texts, (texts.str.len_chars() > MAX_TEXT_LENGTH) | texts.str.contains("\x00", literal=True)


def _contradictions(columns: list[str], table: pl.DataFrame) -> Iterator[pl.Expr]:
    for column in columns:
        question, value = QUESTIONS[column], pl.col(column)
        for building_type in SCORED_TYPES if "type" in columns else ():
            if (allowed := question.values(building_type)) != question.values():
                yield (pl.col("type") == building_type) & ~value.is_in(allowed)
        if question.within and question.within in columns:
            yield value > pl.col(question.within)
        if question.needs and question.needs in columns:
            # A refused value is already counted, so look at the cell as it was given.
            needed = table[question.needs]
            yield value.is_not_null() & (needed.is_null() | _is_blank_text(needed))
        elif question.needs:
            yield value.is_not_null()


def _is_blank_text(cells: pl.Series) -> pl.Series:
    if cells.dtype not in (pl.String, pl.Categorical, pl.Enum):
        return cells.is_null()
    return per_text(cells, lambda texts: texts.cast(pl.String).str.strip_chars(SPACES) == "")
