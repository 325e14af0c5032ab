"""Tell which rows of a file are new, which change a stored survey, and which are stored already.

Each row is one building, so a stored survey answers for one row at most.
"""

import uuid
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from screening_rules.hazard import LEVEL_COLUMNS
from screening_rules.result_columns import new_names
from tarama.core.errors import TaramaError
from tarama.core.export_columns import ADDED_COLUMNS
from tarama.core.messages import listing
from tarama.core.progress import counted
from tarama.core.record import Record
from tarama.jobs.imports.rows import MARK_BYTES, Row, mark_of

OnChange = Literal["update", "add"]


@dataclass(frozen=True)
class Stored:
    id: uuid.UUID
    revision_id: uuid.UUID
    record: str
    origin: str
    ref: str | None
    number: int


_Change = tuple[Row, list[Stored]]
_Observed = frozenset[tuple[str, object]]


def match_rows(
    rows: Sequence[Row],
    stored: Mapping[str, Stored],
    claimed: Collection[int],
    project_key: uuid.UUID,
    file: str,
    on_change: OnChange | None,
) -> tuple[dict[bytes, Row], list[tuple[Row, Stored]]]:
    """The new rows by their marks, and the changed rows with their surveys. The surest matches come first.

    `claimed` has the numbers of the surveys that other rows of the file answer for.
    """
    unclaimed = {key: survey for key, survey in stored.items() if survey.number not in claimed}
    rows = [row for row in rows if not _claim_if_same(row, row.exported_id, unclaimed)]
    unmatched, changed = _match_by_content(rows, stored, unclaimed, project_key, on_change)
    unmatched = _without_stored_copies(unmatched, unclaimed)

    by_ref: defaultdict[object, list[Stored]] = defaultdict(list)
    for survey in unclaimed.values():
        if survey.ref:
            by_ref[survey.ref].append(survey)
    new = {}
    for mark, row in unmatched.items():
        if row.exported_id in stored:
            matches = [unclaimed[row.exported_id]] if row.exported_id in unclaimed else []
        else:
            matches = by_ref[row.record.answers.get("ref")]
        if matches and on_change != "add":
            changed.append((row, matches))
        else:
            new[mark] = row
    return new, _updates(sorted(changed, key=lambda change: change[0].number), file, on_change)


def _match_by_content(
    rows: Sequence[Row],
    stored: Mapping[str, Stored],
    unclaimed: dict[str, Stored],
    project_key: uuid.UUID,
    on_change: OnChange | None,
) -> tuple[dict[bytes, Row], list[_Change]]:
    by_mark = {survey.id.bytes[-MARK_BYTES:]: key for key, survey in stored.items()}
    unmatched: dict[bytes, Row] = {}
    changed: list[_Change] = []
    seen: Counter[str] = Counter()
    for row in counted(rows, "matching", len(rows)):
        while True:
            seen[row.content] += 1
            mark = mark_of(project_key, seen[row.content], row.content)
            if (key := by_mark.get(mark)) is None:
                unmatched[mark] = row
                break
            if _claim_if_same(row, key, unclaimed):
                break
            if key in unclaimed and (on_change == "add" or row.exported_id not in unclaimed):
                earlier = unclaimed.pop(key)
                # An edit made in the app since this row came stands.
                if earlier.origin == "import" and on_change != "add":
                    changed.append((row, [earlier]))
                break
    return unmatched, changed


def _without_stored_copies(rows: dict[bytes, Row], unclaimed: dict[str, Stored]) -> dict[bytes, Row]:
    """Leave out the rows that a survey with the same ref already says, however it came."""
    refs = {row.record.answers.get("ref") for row in rows.values()}
    copies: defaultdict[_Observed, list[str]] = defaultdict(list)
    for key, survey in unclaimed.items():
        if survey.ref and survey.ref in refs:
            copies[_observed(Record.from_json(survey.record))].append(key)
    left = {}
    for mark, row in rows.items():
        if copies and row.exported_id not in unclaimed and (keys := copies.get(_observed(row.record))):
            del unclaimed[keys.pop()]
        else:
            left[mark] = row
    return left


def _claim_if_same(row: Row, key: str | None, unclaimed: dict[str, Stored]) -> bool:
    if key not in unclaimed or _observed(Record.from_json(unclaimed[key].record)) != _observed(row.record):
        return False
    del unclaimed[key]
    return True


def _observed(record: Record) -> _Observed:
    """What a record says, without the differences that a trip through a file makes."""
    renamed = new_names(list(record.extra), ADDED_COLUMNS)
    cells = {renamed.get(name, name).strip(): text for name, text in record.extra.items()} | dict(
        record.answers
    )
    if any(column in cells for column in LEVEL_COLUMNS):
        cells.pop("hazard_zone", None)
    plain = {c: " ".join(value.split()) if isinstance(value, str) else value for c, value in cells.items()}
    return frozenset(cell for cell in plain.items() if cell[1] != "")


def _updates(changed: list[_Change], file: str, on_change: OnChange | None) -> list[tuple[Row, Stored]]:
    if changed and on_change is None:
        numbers = listing([str(row.number) for row, _ in changed])
        raise TaramaError("rows_already_stored", file=file, count=len(changed), rows=numbers)
    claims = Counter(survey.id for _, matches in changed for survey in matches)
    for row, matches in changed:
        if len(matches) > 1 or claims[matches[0].id] > 1:
            raise TaramaError("ref_ambiguous", file=file, row=row.number)
    return [(row, matches[0]) for row, matches in changed]
