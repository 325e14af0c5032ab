"""Records written column-wise must be the very text of one written alone: a replay is known by it."""

import json
import uuid

import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from screening_rules.table_validation import clean_table
from tarama.core.record_columns import content_texts, record_texts
from tarama.jobs.imports.rows import marks_of

TEXTS = st.none() | st.text(
    st.characters(exclude_categories=["Cs"]) | st.sampled_from('"\\\n\x7fİı'), min_size=1
)
ANSWERS = st.fixed_dictionaries(
    {
        "type": st.sampled_from([None, "rc", "masonry"]),
        "age": st.none() | st.integers(0, 1500),
        "lon": st.none() | st.floats(-180, 180) | st.sampled_from([1e-4, 9.9e-5, 29.0]),
        "street": TEXTS,
    }
)
TYPES = {
    "type": clean_table(pl.DataFrame({"type": ["rc"]}))["type"].dtype,
    "age": pl.Int16,
    "lon": pl.Float64,
}


def given_only(row):
    return {name: value for name, value in row.items() if value is not None}


@settings(max_examples=40)
@given(st.lists(st.tuples(ANSWERS, st.fixed_dictionaries({'Not "ç"': TEXTS, "a": TEXTS})), min_size=1))
def test_records_and_contents_are_what_the_json_module_writes(rows):
    answers = pl.DataFrame([answers for answers, _ in rows], TYPES | {"street": pl.String})
    extra = pl.DataFrame([extra for _, extra in rows], dict.fromkeys(rows[0][1], pl.String))
    plain = [(given_only(answers), given_only(extra)) for answers, extra in rows]
    assert content_texts(answers, extra).to_list() == [json.dumps(row, sort_keys=True) for row in plain]
    compact = {"sort_keys": True, "ensure_ascii": False, "separators": (",", ":")}
    assert record_texts(answers, extra).to_list() == [
        json.dumps({"format": 1, "answers": seen, "extra": own}, **compact) for seen, own in plain
    ]


def test_a_rows_mark_is_the_end_of_the_id_that_earlier_releases_gave_it():
    key, names = uuid.UUID(int=7), [f"{n} satır" for n in range(20)]
    assert marks_of(key, names).to_list() == [uuid.uuid5(key, name).bytes[4:] for name in names]
