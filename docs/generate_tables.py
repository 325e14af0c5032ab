"""Rewrite the manual's generated tables from the rule files, the catalogue and the program itself.

Run `python docs/generate_tables.py`. A table lies between `<!-- table: NAME -->` and `<!-- end -->`.
"""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from typer.main import get_command

from screening_rules.catalogue import BUILDING_TYPES, QUESTIONS, SCORED_TYPES, Question
from screening_rules.edition import EDITIONS, rule_file
from screening_rules.second_stage.quantities import Input, inputs_of
from screening_rules.wording import WORDING
from tarama.api.app import create_api
from tarama.api.errors import STATUS
from tarama.cli.main import app
from tarama.core.check_terms import CheckKind
from tarama.core.messages import MESSAGES
from tarama.core.short_names import SHORT_NAMES
from tarama.jobs.second_stage.assessing import METHODS

BLOCK = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end -->)", re.DOTALL)
Entry = Mapping[str, Any]


def table(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = [headings, ["---"] * len(headings), *rows]
    return "".join(f"| {' | '.join(map(str, cells))} |\n" for cells in lines)


def code(names: Iterable[str], joint: str = ", ") -> str:
    return joint.join(f"`{name}`" for name in names)


def hazard_zones(year: int) -> str:
    rule = rule_file(year)["hazard"]
    level = "{:.2f} or more" if rule["level"] == "sds" else "{}"
    bands = sorted(rule["bands"], key=lambda band: (band["soft"], -band["from"]))
    headings = [code([rule["level"]]), f"On {', '.join(rule['firm_ground'])}", "On other or unknown ground"]
    return table(headings, ([level.format(b["from"]), b["firm"], b["soft"]] for b in bands))


def site_factors() -> str:
    factors = rule_file(2019)["site_factors"]
    headings = ["Fs at Ss", *(f"{level:.2f}" for level in factors["ss"])]
    return table(headings, ([name, *row] for name, row in factors["fs"].items()))


def points(building_type: str) -> str:
    """A table that is the same in both editions is shown once, with its place in each."""
    places: dict[str, dict[int, str]] = {}
    for year in EDITIONS:
        for name, printed in rule_file(year)[building_type]["tables"].items():
            rows = zip(printed["columns"], *printed["rows"].values(), strict=True)
            text = table(["Storeys", *printed["rows"]], ([code([column]), *row] for column, *row in rows))
            places.setdefault(text, {})[year] = name
    return "\n".join(f"**{_cited(names)}**\n\n{text}" for text, names in places.items())


def terms(building_type: str) -> str:
    by_year = {year: rule_file(year)[building_type]["terms"] for year in EDITIONS}
    places: dict[tuple[str, str], dict[int, str]] = {}
    names = list(dict.fromkeys(name for listed in by_year.values() for name in listed))
    for name in names:
        for year, listed in by_year.items():
            if name in listed:
                places.setdefault((name, _rule(listed[name])), {})[year] = listed[name]["table"]
    rows = ([code([name]), rule, _cited(cited)] for (name, rule), cited in places.items())
    return table(["Term", "Oi, or how the points are chosen", "Points from"], rows)


def _cited(names: Mapping[int, str]) -> str:
    if len(names) == len(EDITIONS) and len({*names.values()}) == 1:
        return names[EDITIONS[0]]
    return ", ".join(f"{name} of {year}" for year, name in names.items())


def _rule(term: Entry) -> str:
    if "pick" in term:
        return f"The row named by `{term['pick']}`"
    if "oi" in term:
        return ", ".join(f"`{answer}` {oi}" for answer, oi in term["oi"].items())
    if "cases" in term:
        return "<br>".join(map(_case, term["cases"]))
    signs = [_condition(sign, " or ") for sign in term["signs"]]
    if len(signs) == 1:
        return f"1 if {signs[0]}"
    return "<br>".join([f"1 if at least {term['at_least']} of these hold:", *(f"• {sign}" for sign in signs)])


def _case(case: Entry) -> str:
    condition = f"if {_condition(case['when'], ' and ')}" if case["when"] else "otherwise"
    row = f", in row `{case['column']}`" if case["oi"] and "column" in case else ""
    return f"{case['oi']} {condition}{row}"


def _condition(answers: Mapping[str, list[str]], joint: str) -> str:
    return joint.join(f"`{column}` is {code(values, ' or ')}" for column, values in answers.items())


def columns(*groups: str) -> str:
    rows = (
        [
            code([q.column]),
            q.label["en"],
            _allowed(q),
            "all" if q.types == BUILDING_TYPES else ", ".join(q.types),
        ]
        for q in QUESTIONS.values()
        if q.group in groups
    )
    return table(["Column", "Meaning", "Values", "Applies to"], rows)


def _allowed(question: Question) -> str:
    if any(choice.types != BUILDING_TYPES for choice in question.choices):
        return "<br>".join(f"{name}: {code(question.values(name))}" for name in question.types)
    if question.choices:
        return code(question.values())
    if question.min is None:
        return question.kind
    whole = "whole number, " if question.kind == "integer" else ""
    unit = f" {question.unit}" if question.unit else ""
    within = f", at most `{question.within}`" if question.within else ""
    return f"{whole}{question.min} to {question.max}{unit}{within}"


def wording(section: str, heading: str) -> str:
    return table([heading, "Meaning"], ([code([key]), text["en"]] for key, text in WORDING[section].items()))


def commands() -> str:
    return table(["Command", "What it does", "Options"], _commands("tarama", get_command(app)))


def _commands(name: str, command: Any) -> Iterator[list[str]]:
    if hasattr(command, "commands"):
        for word, subcommand in command.commands.items():
            yield from _commands(f"{name} {word}", subcommand)
        return
    # The help is in the locale's language, and the manual is in English.
    summary = next(text["en"] for text in MESSAGES["help"].values() if command.help in text.values())
    options = [parameter.opts[0] for parameter in command.params if parameter.opts[0].startswith("-")]
    argument = "".join(f" {p.metavar}" for p in command.params if p.opts[0] not in options)
    yield [code([name + argument]), summary, code(options)]


def short_names() -> str:
    cells = [code([name]) for pair in SHORT_NAMES.items() for name in pair]
    rows = ([*cells[start : start + 4], "", ""][:4] for start in range(0, len(cells), 4))
    return table(["Column", "Field"] * 2, rows)


def routes() -> str:
    rows = (
        [f"`{method.upper()} {_short(path)}`", operation["description"].split("\n")[0]]
        for path, operations in create_api().openapi()["paths"].items()
        for method, operation in operations.items()
        if path.startswith("/api/v1/")
    )
    return table(["Route", "What it does"], rows)


def _short(path: str) -> str:
    return path.removeprefix("/api/v1").replace("/projects/{project_id}/", "…/")


def statuses() -> str:
    rows = ([status, code(c for c in STATUS if STATUS[c] == status)] for status in sorted({*STATUS.values()}))
    return table(["Status", "`code`"], rows)


def check_inputs(kind: CheckKind) -> str:
    def row(shown: str, expected: Input) -> list[str]:
        values = code(expected.choices) or {"flag": "`yes`, `no`", "text": "text"}.get(expected.kind)
        if within := expected.range:
            values = f"{within.low:,.10g} to {within.high:,.10g} {within.unit}".strip()
        default = "" if expected.default in (None, "") else f"; else {expected.default}"
        name, labels = code([shown]), MESSAGES["check_input"][expected.name]
        return [
            f"**{name}**" if expected.is_required else name,
            labels["en"],
            labels["tr"],
            f"{values}{default}",
        ]

    rows = [row(name, each) for name, each in inputs_of(METHODS[kind].row).items()]
    rows += [
        row(f"--{name.replace('_', '-')}", each) for name, each in inputs_of(METHODS[kind].settings).items()
    ]
    return table(["Column or option", "Meaning", "In Turkish", "Values"], rows)


TABLES: dict[str, Callable[[], str]] = {
    **{f"hazard_{year}": partial(hazard_zones, year) for year in EDITIONS},
    **{f"{name}_points": partial(points, name) for name in SCORED_TYPES},
    **{f"{name}_terms": partial(terms, name) for name in SCORED_TYPES},
    "site_factors": site_factors,
    "scored_columns": partial(columns, "scored", "facade"),
    "site_columns": partial(columns, "position", "hazard"),
    "recorded_columns": partial(columns, "identity", "detail"),
    "reasons": partial(wording, "reason", "`reason`"),
    "notes": partial(wording, "note", "In `score_notes`"),
    **{f"{kind}_inputs": partial(check_inputs, kind) for kind in METHODS},
    "commands": commands,
    "routes": routes,
    "short_names": short_names,
    "statuses": statuses,
}


def with_fresh_tables(page: str) -> str:
    return BLOCK.sub(lambda block: f"{block[1]}\n{TABLES[block[2]]()}\n{block[3]}", page)


if __name__ == "__main__":
    for file in Path(__file__).parent.glob("*.md"):
        written = file.read_text("utf-8")
        if (fresh := with_fresh_tables(written)) != written:
            file.write_text(fresh, "utf-8", newline="\n")
