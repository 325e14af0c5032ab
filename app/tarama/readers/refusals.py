"""The rows of a survey file that cannot be taken, each with its reasons."""

import dataclasses
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import polars as pl

from screening_rules import InvalidSurveyError, Problem
from screening_rules.catalogue import QUESTIONS
from screening_rules.coded_text import plain_table
from screening_rules.table_validation import EXPLAINED_ROWS
from screening_rules.validation import check_survey
from tarama.core.messages import Message, message
from tarama.readers.meaning.sheet import REFUSAL_COLUMNS, Sheet


@dataclass(frozen=True)
class RowProblem(Problem):
    sheet: str | None = None
    question: str | None = None
    """The survey column, where `column` is the file's heading for it."""
    reason: Message | None = None
    """For a fault that lies in no single value."""

    def message(self, language: str = "en") -> str:
        details = dict(self._details)
        if language == "tr" and self.code == "choice" and self.question:
            details["values"] = ", ".join(choice.label["tr"] for choice in QUESTIONS[self.question].choices)
        plain = Problem(self.column, self.value, self.code, self.row, details)
        text = self.reason.text(language) if self.reason else plain.message(language)
        return message("preview.in_sheet", sheet=self.sheet, text=text).text(language) if self.sheet else text


@dataclass(frozen=True)
class Refusals:
    sheets: Sequence[Sheet]
    rows: pl.DataFrame
    """`sheet` and `index` find each row; `faults` counts its faults; `swapped` marks a swapped position."""
    texts: pl.DataFrame
    """The same rows in our words."""

    def __len__(self) -> int:
        return self.rows.height

    def problems(self) -> Iterator[list[RowProblem]]:
        """Row by row."""
        texts = self.texts.select(column for column in self.texts.columns if column in QUESTIONS)
        for place, cells in zip(self.rows.iter_rows(named=True), texts.iter_rows(named=True), strict=True):
            sheet, index = self.sheets[place["sheet"]], place["index"]
            row, name = sheet.cells.row_numbers[index], sheet.cells.sheet if len(self.sheets) > 1 else None
            found = {}
            for problem in check_survey(cells)[1]:
                headings = sheet.headings_of(problem.column)
                heading = next((h for h in headings if sheet.cells.table[h][index]), problem.column)
                shown = "".join(filter(str.isprintable, " ".join(heading.split())))
                here = dataclasses.replace(problem, column=shown, row=row)
                found[problem.column] = RowProblem(
                    **vars(here), sheet=name, question=problem.column if shown != problem.column else None
                )
            for column in (column for column, clash in sheet.clashes.items() if clash[index]):
                reason = message("preview.clash", row=row, headings=", ".join(sheet.headings_of(column)))
                found[column] = RowProblem(column, None, "clash", row, sheet=name, reason=reason)
            if place["swapped"]:
                reason = message("preview.swapped", row=row, lon=cells["lon"], lat=cells["lat"])
                found["lon"] = RowProblem("lon", None, "swapped", row, sheet=name, reason=reason)
            yield list(found.values())

    def error(self, file: str) -> InvalidSurveyError:
        problems = [p for _, row in zip(range(EXPLAINED_ROWS), self.problems(), strict=False) for p in row]
        error = InvalidSurveyError(problems, len(problems) + int(self.rows["faults"][EXPLAINED_ROWS:].sum()))
        error.add_note(file)
        return error

    def as_table(self, language: str) -> pl.DataFrame:
        """The rows as the file has them, so that they can be mended and imported with the same options."""
        reasons = pl.Series(
            [" ".join(p.message(language) for p in row) for row in self.problems()], dtype=pl.String
        )
        parts = []
        for place, sheet in enumerate(self.sheets):
            is_here = self.rows["sheet"] == place
            indexes = self.rows["index"].filter(is_here)
            front = [sheet.cells.row_numbers.gather(indexes).cast(pl.String), reasons.filter(is_here)]
            if sheet.building_type:
                front.append(pl.repeat(sheet.building_type, len(indexes), eager=True))
            source = sheet.cells.table.drop(REFUSAL_COLUMNS[: len(front)], strict=False)[indexes]
            source = plain_table(source)
            if len(indexes) or not len(self):
                parts.append(pl.DataFrame(dict(zip(REFUSAL_COLUMNS, front, strict=False))).hstack(source))
        return pl.concat(parts, how="diagonal")
