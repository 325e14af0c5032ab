"""SDS = Ss·Fs (2019, equation 2.2 and Table 2.3), for one site or a column of them."""

import numpy as np
import polars as pl
from numpy.typing import ArrayLike, NDArray

from screening_rules.edition import rule_file
from screening_rules.validation import clean_survey

# Binary fractions must not push a product that is exactly on a zone boundary below it.
SDS_DECIMALS = 9


def sds_from_ss(ss: float, site_class: str) -> float:
    """SDS in g, from the hazard map's Ss at DD-2 and a site class from ZA to ZF."""
    site = clean_survey({"ss": ss, "site_class": site_class})
    if len(site) < 2:
        raise ValueError("SDS needs both ss and site_class")
    return float(_sds(site["ss"], str(site["site_class"])))


def sds_column(ss: pl.Series, site_class: pl.Series) -> pl.Series:
    sds = np.full(len(ss), np.nan)
    for name in site_class.filter(ss.is_not_null()).drop_nulls().unique():
        rows = (site_class == name).fill_null(False).to_numpy()
        sds[rows] = _sds(ss.to_numpy()[rows], name)
    return pl.Series(sds, nan_to_null=True)


def _sds(ss: ArrayLike, site_class: str) -> NDArray[np.float64]:
    table = rule_file(2019)["site_factors"]
    levels = np.asarray(ss, dtype=np.float64)
    # np.interp holds the end values, as the table's "≤ 0.25" and "≥ 1.50" ask.
    factors = np.interp(levels, table["ss"], table["fs"][site_class])
    return np.asarray(np.round(levels * factors, SDS_DECIMALS))
