"""The survey record: what was seen, as it is stored. It holds no score and belongs to no edition."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from screening_rules.catalogue import QUESTIONS, Answers
from screening_rules.table_validation import column_type
from screening_rules.validation import UNSTORABLE, clean_survey
from tarama.core.errors import TaramaError
from tarama.core.turkish import fold_name

FORMAT = 1


@dataclass(frozen=True)
class Record:
    answers: Answers
    extra: Mapping[str, str] = field(default_factory=dict)
    """The user's own columns, which Tarama keeps and exports but does not read."""
    capture: Mapping[str, Any] = field(default_factory=dict)
    """How a phone took it: its own clock's times, and the position's source and accuracy."""
    photos: Sequence[str] = ()
    """The SHA-256 of each photo as it was sent. The photos travel apart, and may come later."""

    def to_json(self) -> str:
        """Equal records give equal text, which is how a replay is recognised."""
        document = {"format": FORMAT, "answers": self.answers, "extra": self.extra}
        document |= {
            key: value for key, value in (("capture", self.capture), ("photos", self.photos)) if value
        }
        return json.dumps(document, ensure_ascii=False, sort_keys=True, separators=(",", ":"))

    @classmethod
    def from_json(cls, text: str) -> "Record":
        document = json.loads(text)
        return cls(
            document["answers"],
            document["extra"],
            document.get("capture", {}),
            tuple(document.get("photos", ())),
        )


def checked_record(answers: Mapping[str, object], extra: Mapping[str, str]) -> Record:
    # A misspelt question would otherwise pass as an unknown answer.
    if strangers := [column for column in answers if column not in QUESTIONS]:
        raise TaramaError("unknown_question", column=strangers[0])
    for name, text in extra.items():
        if not name.strip() or fold_name(name) in QUESTIONS or UNSTORABLE.search(name + text):
            raise TaramaError("bad_extra", column=name)
    return Record(clean_survey(answers), {name: text for name, text in extra.items() if text})


def answer_table(records: pl.Series, columns: Iterable[str]) -> pl.DataFrame:
    """Chosen answers of many stored records, typed as `clean_table` types them."""
    types = {column: column_type(QUESTIONS[column]) for column in columns}
    in_json = {
        column: pl.String() if isinstance(dtype, pl.Enum) else dtype for column, dtype in types.items()
    }
    decoded = records.str.json_decode(pl.Struct({"answers": pl.Struct(in_json)}))
    return decoded.struct.field("answers").struct.unnest().cast(pl.Schema(types))
