"""Work out what each column of a sheet is, and which type of building its rows are."""

import re
from collections import defaultdict
from dataclasses import dataclass

import polars as pl

from screening_rules.catalogue import QUESTIONS, SCORED_TYPES
from screening_rules.coded_text import alike, coded, per_text, rewritten, texts_of
from screening_rules.result_columns import holds_results, new_names
from screening_rules.threads import in_threads
from tarama.core.turkish import fold, fold_name
from tarama.readers.cells import Cells
from tarama.readers.meaning.aliases import POSITIONS, Match, Targets, key, match_heading
from tarama.readers.meaning.mapping import Mapping, entry_for
from tarama.readers.meaning.positions import split_position
from tarama.readers.meaning.values import Column, read_column, survey_columns

# A file of refused rows has these before the row's own columns. They are passed over when it comes back.
REFUSAL_COLUMNS = ("refused_row", "refused_reason", "refused_type")
_ODK_COLUMNS = {"submissiondate", "metainstanceid"}
_TYPE_WORDS = {"rc": r"betonarme|\bba\b|\brc\b|concrete", "masonry": r"yigma|masonry"}
_GEOPOINT = r"^-?\d+\.\d+ -?\d+\.\d+ -?[\d.]+ [\d.]+$"
_TYPE = pl.Enum(SCORED_TYPES)
_SYSTEM_TYPES = {choice.value: choice.types[0] for choice in QUESTIONS["system"].choices}


@dataclass(frozen=True)
class Sheet:
    cells: Cells
    columns: list[Column]
    building_type: str | None
    """What the mapping, the sheet's name or title, or its columns say of all its rows."""
    table: pl.DataFrame
    """Still text, under our names and in our words."""
    clashes: dict[str, pl.Series]
    """The rows in which two of its columns give different answers to one question."""

    def headings_of(self, column: str) -> list[str]:
        return [c.heading for c in self.columns if column in c.gives]


def read_sheet(cells: Cells, mapping: Mapping) -> Sheet:
    source = cells.table.drop(REFUSAL_COLUMNS, strict=False)
    targets = _targets(source, mapping)

    def understood(heading: str) -> Column:
        return read_column(
            heading, source[heading], targets[heading], entry_for(mapping.values, heading) or {}
        )

    columns = list(in_threads(understood, targets, source.height))
    named = (entry_for(mapping.sheets, cells.sheet) if cells.sheet else None) or _named_type(cells)
    types = _row_types(cells, columns, named)
    kept = [c.heading for c in columns if not c.targets or c.blurred]
    own_names = new_names(source.columns, [heading for heading in kept if fold_name(heading) in QUESTIONS])

    read: dict[str, pl.Series] = {}
    clashes: dict[str, pl.Series] = {}
    for column in columns:
        for target in column.gives:
            answers = _answers(column, target, types)
            if target in read:
                earlier, answers = alike([read[target], answers])
                clashes[target] = (earlier != answers).fill_null(False) | clashes.get(target, False)
                answers = earlier.fill_null(answers)
            read[target] = answers
        if column.heading in kept:
            own = column.cells
            if column.targets:
                own = _translated(own, {text: text for text in column.blurred})
            read[own_names.get(column.heading, column.heading)] = own
    if types is not None:
        read = read | {"type": types} if "type" in read else {"type": types} | read
    has_own_type = any(column.targets[:1] == ("type",) for column in columns)
    return Sheet(
        cells,
        columns,
        named or (None if has_own_type else _columns_type(columns)),
        pl.DataFrame(read),
        clashes,
    )


def _targets(table: pl.DataFrame, mapping: Mapping) -> dict[str, Targets]:
    by_hyphen = sum(not match_heading(h) and bool(match_heading(h, "-:")) for h in table.columns)
    # One hyphen proves nothing: "roof-type" is not the type of building.
    marks = "/:-" if by_hyphen > 2 or _ODK_COLUMNS & set(map(key, table.columns)) else "/"
    is_ours = holds_results(table.columns)
    matches: dict[str, Match] = {}
    for heading in table.columns:
        if (stated := entry_for(mapping.columns, heading)) is not None:
            matches[heading] = -1, tuple(stated)
        elif is_ours:  # Whatever else a scored file has was the user's own then, too.
            matches[heading] = 0, (heading,) if heading in QUESTIONS else ()
        elif match := _recognise(heading, table[heading], marks):
            matches[heading] = match

    chosen: dict[str, Targets] = dict.fromkeys(table.columns, ())
    givers: defaultdict[str, list[str]] = defaultdict(list)
    for heading in sorted(matches, key=lambda h: (_holds_position(matches[h]), matches[h][0])):
        rank, targets = matches[heading]
        gives = survey_columns(targets)
        for rival in givers[gives[0]] if gives and rank >= 0 else ():
            # A surer heading has answered already. Equals must agree, unless they are free text.
            may_clash = matches[rival] == matches[heading] and QUESTIONS[gives[0]].kind != "text"
            if not may_clash and (table[heading].is_not_null() & table[rival].is_not_null()).any():
                break
        else:
            chosen[heading] = targets
            for column in gives if _holds_position(matches[heading]) else gives[:1]:
                givers[column].append(heading)
    return chosen


def _holds_position(match: Match) -> bool:
    return match[0] >= 0 and any(target in POSITIONS for target in match[1])


def _recognise(heading: str, cells: pl.Series, marks: str) -> Match | None:
    match = match_heading(heading, marks)
    if match and not (_holds_position(match) and match[0]):
        return match
    sample = cells.drop_nulls().head(50).cast(pl.String)
    if match is None:
        return (1, ("lat_lon",)) if len(sample) and sample.str.contains(_GEOPOINT).all() else None
    # "Konum" may as well hold "köşe".
    return match if any(split_position(text, "lat_lon") for text in sample) else None


def _named_type(cells: Cells) -> str | None:
    for text in (cells.sheet or "", cells.title):
        plain = fold(text.replace("_", " "))
        if named := [name for name, words in _TYPE_WORDS.items() if re.search(words, plain)]:
            return named[0] if len(named) == 1 else None
    return None


def _asked_only_of(building_type: str, columns: list[Column]) -> list[Column]:
    questions = ((c, QUESTIONS[c.gives[0]]) for c in columns if len(c.gives) == 1)
    return [
        c for c, question in questions if question.types == (building_type,) and question.group != "detail"
    ]


def _columns_type(columns: list[Column]) -> str | None:
    """The type whose form this is, unless a row's system says otherwise."""
    rc, masonry = (len(_asked_only_of(name, columns)) for name in SCORED_TYPES)
    form = "rc" if rc > 1 and not masonry else "masonry" if masonry > 1 and not rc else None
    systems = {
        system for c in columns if "system" in c.gives for system in texts_of(c.answers("system")).unique()
    }
    return form if all(_SYSTEM_TYPES.get(system, form) == form for system in systems) else None


def _row_types(cells: Cells, columns: list[Column], named: str | None) -> pl.Series | None:
    """From the surest evidence that each row has. None if the sheet has no evidence of any kind."""
    evidence = [c.answers("type") for c in columns if "type" in c.gives]
    if "refused_type" in cells.table:
        evidence.append(cells.table["refused_type"])
    if named:
        evidence.append(_repeated(named, cells))
    # A blank under our own `type` says that the type is unknown.
    if not any(c.targets == ("type",) for c in columns):
        systems = (c.answers("system") for c in columns if "system" in c.gives)
        evidence += [_translated(s, _SYSTEM_TYPES) for s in systems]
    if not any(c.targets[:1] == ("type",) for c in columns):
        rc, masonry = ([c.cells.is_not_null() for c in _asked_only_of(t, columns)] for t in SCORED_TYPES)
        if whole := _columns_type(columns):
            evidence.append(_repeated(whole, cells))
        elif rc and masonry:
            is_rc, is_masonry = pl.any_horizontal(rc), pl.any_horizontal(masonry)
            told = (
                pl.when(is_rc & ~is_masonry)
                .then(pl.lit("rc", _TYPE))
                .when(is_masonry & ~is_rc)
                .then(pl.lit("masonry", _TYPE))
            )
            evidence.append(pl.select(told).to_series())
    return pl.select(type=pl.coalesce(alike(evidence))).to_series() if evidence else None


def _repeated(building_type: str, cells: Cells) -> pl.Series:
    return coded(pl.Series([building_type])).new_from_index(0, cells.table.height)


def _translated(cells: pl.Series, words: dict[str, str]) -> pl.Series:
    """Any other text becomes a blank."""
    return rewritten(cells, lambda texts: texts.replace_strict(words, default=None, return_dtype=pl.String))


def _answers(column: Column, target: str, types: pl.Series | None) -> pl.Series:
    """Of a heading that both forms have, each type of building takes its own question."""
    answers = column.answers(target)
    asked_of = QUESTIONS[target].types
    others = {t for other in column.gives for t in QUESTIONS[other].types} - set(asked_of)
    if types is None or len(asked_of) > 1 or not others:
        return answers
    is_other = per_text(types, lambda texts: texts.is_in(list(others))).fill_null(False)
    return pl.select(pl.when(~is_other).then(answers)).to_series()
