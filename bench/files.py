"""The file commands' targets: `rank` on a city and on ten, beside the analyst's script; and starting up.

Run it with `python -m bench.files`. It needs 2.5 GB of temporary disk.
"""

import tempfile
from pathlib import Path

import polars as pl

from bench.city import ROWS_AT_ONCE, boundaries_file, city_areas, write_surveys
from bench.measuring import ANALYST, TARAMA, Cost, measure, median_cost, print_head, print_row
from screening_rules.catalogue import QUESTIONS

CITY, COUNTRY, RUNS, SHORT_RUNS = 1_200_000, 12_000_000, 3, 9


def rank(surveys: Path, boundaries: Path, out: Path) -> Cost:
    fields = ("--id-field", "id", "--name-field", "name")
    return measure(*TARAMA, "rank", surveys, "--areas", boundaries, *fields, "-o", out)


def same_means(*rankings: Path) -> bool:
    """Of every area, to the six decimals that Tarama writes, and from the same number of buildings."""
    first, second = (pl.read_csv(path).drop_nulls("mean_pp").sort("area_id") for path in rankings)
    keys = [table.select("area_id", pl.col("buildings").cast(pl.Int64)) for table in (first, second)]
    return keys[0].equals(keys[1]) and ((first["mean_pp"] - second["mean_pp"]).abs() < 1e-6).all()


def write_turkish(surveys: Path, path: Path) -> None:
    """As Excel saves it in Turkey: cp1254, semicolons, decimal commas, Turkish words, and a quoted cell."""
    table = pl.read_csv(surveys, infer_schema=False)
    questions = [QUESTIONS[column] for column in table.columns]
    table = table.with_columns(
        *(
            pl.col(q.column).replace({c.value: c.label["tr"] for c in q.choices})
            for q in questions
            if q.choices
        ),
        pl.col("lon", "lat", "sds").str.replace(".", ",", literal=True),
        pl.col("surveyed_on").str.to_date().dt.strftime("%d.%m.%Y"),
        address=pl.format("{}, No: {}; İstanbul", "street", "door_number"),
    ).rename(lambda column: QUESTIONS[column].label["tr"])
    with path.open("wb") as file:
        for number, part in enumerate(table.iter_slices(ROWS_AT_ONCE)):
            text = part.write_csv(include_header=not number, separator=";", line_terminator="\r\n")
            file.write(text.encode("cp1254"))


def measure_city(folder: Path, boundaries: Path) -> Cost:
    surveys, ours, theirs = folder / "city.csv", folder / "ours.csv", folder / "theirs.csv"
    write_surveys(surveys, city_areas(boundaries), CITY)
    pairs = [
        (measure(*ANALYST, surveys, boundaries, theirs), rank(surveys, boundaries, ours)) for _ in range(RUNS)
    ]
    script, tarama = (median_cost(list(costs)) for costs in zip(*pairs, strict=True))
    speed, memory = script.seconds / tarama.seconds, tarama.megabytes / script.megabytes
    print_row("The analyst's script, 1.2 million rows", script)
    print_row("`rank`, the same file", tarama)
    print_row("Its speed beside the script's", f"{speed:.1f} times", "3 times", speed >= 3)
    print_row("Its memory beside the script's", f"{memory:.0%}", "60%", memory <= 0.6)
    agree = same_means(ours, theirs)
    print_row("Its means", "the same" if agree else "different", "the same", agree)

    write_turkish(surveys, folder / "turkish.csv")
    print_row(
        "`rank`, those rows as Turkish Excel saves them", rank(folder / "turkish.csv", boundaries, theirs)
    )
    agree = ours.read_bytes() == theirs.read_bytes()
    print_row("Its ranking", "the same" if agree else "different", "the same", agree)
    for path in (surveys, folder / "turkish.csv"):
        path.unlink()
    return tarama


def measure_country(folder: Path, boundaries: Path, city: Cost) -> None:
    write_surveys(folder / "country.csv", city_areas(boundaries), COUNTRY)
    cost = rank(folder / "country.csv", boundaries, folder / "ours.csv")
    growth = cost.seconds / city.seconds
    print_row("`rank`, 12 million rows", cost, "4 GB", cost.megabytes < 4000)
    print_row("Its time beside 1.2 million's", f"{growth:.1f} times", "12 times", growth <= 12)


def measure_starting(folder: Path, boundaries: Path) -> None:
    write_surveys(folder / "few.csv", city_areas(boundaries), 100)
    for name, arguments, target in (
        ("`tarama --help`", ["--help"], 0.3),
        ("`score`, 100 rows", ["score", str(folder / "few.csv")], 1),
    ):
        seconds = median_cost([measure(*TARAMA, *arguments) for _ in range(SHORT_RUNS)]).seconds
        print_row(name, f"{seconds:.2f} s", f"{target} s", seconds <= target)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        boundaries = boundaries_file(folder)
        print_head()
        measure_starting(folder, boundaries)
        measure_country(folder, boundaries, measure_city(folder, boundaries))


if __name__ == "__main__":
    main()
