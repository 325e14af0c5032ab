"""Keep users' text from becoming a spreadsheet formula (OWASP, CSV injection). Reading undoes it."""

import re

import polars as pl

# A spreadsheet may trim spaces before it looks for a formula.
_FORMULA = r"[' \n]*[=+\-@\t\r]"
_NUMBER = r"^[+-]?[0-9]+([.,][0-9]+)?$"


def guard_column(text: pl.Expr) -> pl.Expr:
    is_formula = text.str.contains(f"^{_FORMULA}") & ~text.str.contains(_NUMBER)
    return pl.when(is_formula).then("'" + text).otherwise(text).name.keep()


def unguard_column(text: pl.Expr) -> pl.Expr:
    return text.str.replace(f"^'({_FORMULA})", "$1")


def guard_name(name: str) -> str:
    return f"'{name}" if re.match(_FORMULA, name) else name


def unguard_name(name: str) -> str:
    return re.sub(f"^'({_FORMULA})", r"\1", name)
