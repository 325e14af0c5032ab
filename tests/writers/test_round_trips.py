"""What Tarama writes, it reads again."""

import datetime as dt

import openpyxl
import pytest

from screening_rules.catalogue import QUESTIONS
from tests.samples import IN_A, SOUND_MASONRY, SOUND_RC
from tests.writers.exported import FORMATS, GIS_FORMATS, read_back


@pytest.mark.parametrize("choice", [*FORMATS, "zip --out-crs 5254", "gpkg --out-crs 2320"])
def test_exported_buildings_are_already_there(tarama, export, choice):
    outcome = tarama("import", "surveys", export("buildings", *choice.split())[0])
    assert "0 added, 0 updated, 4 already there" in outcome.err


@pytest.mark.parametrize("extension", GIS_FORMATS)
def test_exported_areas_import_without_changing_a_name_or_a_score(tarama, export, extension):
    before = tarama("export", "buildings").out
    assert tarama("import", "areas", export("areas", extension)[0]).code == 0
    assert tarama("export", "buildings").out == before


def test_a_point_that_is_moved_in_a_gis_is_a_change(tarama, export):
    path, _ = export("buildings", "gpkg", "--out-crs", 5254, "--type", "masonry")
    layer = read_back(path)
    layer.set_geometry(layer.translate(yoff=1.11)).to_file(path)  # 0.00001° of latitude
    assert "1 updated" in tarama("import", "surveys", path, "--changed", "update").err
    assert float(tarama("export", "buildings").rows[1]["lat"]) == pytest.approx(41.00501, abs=1e-6)


def drop_down(book, cell):
    sheet = cell.parent
    rule = next(r for r in sheet.data_validations.dataValidation if cell.coordinate in r.sqref)
    name, cells = rule.formula1.replace("$", "").split("!")
    return [entry.value for (entry,) in book[name][cells]]


@pytest.mark.parametrize("language", ["tr", "en"])
def test_the_template_imports_with_every_entry_of_its_lists(tarama, tmp_path, language):
    path = tmp_path / "template.xlsx"
    tarama("export", "template", "-o", path, "--language", language)
    book, expected = openpyxl.load_workbook(path), []
    for sheet, sound in zip(book.worksheets, (SOUND_RC, SOUND_MASONRY), strict=False):
        kind = sound["type"]
        questions = {q.label[language]: q for q in QUESTIONS.values() if kind in q.types}
        rows = [sound | IN_A | {"ref": f"{kind}{n}", "surveyed_on": dt.date(2026, 3, 4)} for n in range(11)]
        for heading in sheet[1]:
            question = questions[heading.value]
            values = () if question.column == "type" else question.values(kind)
            for number, row in enumerate(rows):
                cell = sheet.cell(number + 2, heading.column)
                if question.kind != "choice":
                    cell.value = row.setdefault(
                        question.column, "ş" if question.kind == "text" else question.min
                    )
                    continue
                if number and values:  # The first row stays sound.
                    row[question.column] = values[number % len(values)]
                if question.column in row:
                    place = values.index(row[question.column]) if values else 0
                    cell.value = drop_down(book, cell)[place]
        expected += rows
    book.save(path)

    outcome = tarama("score", path, "--edition", 2013)
    assert (outcome.code, "Note:" in outcome.err) == (0, False), outcome.err
    for read, row in zip(outcome.rows, expected, strict=True):
        given = {column: str(value) for column, value in row.items() if column != "hazard_zone"}
        assert {column: read[column] for column in given} == given
    assert (outcome.rows[0]["pp"], outcome.rows[11]["pp"]) == ("70", "90")  # Tables A.1 and A.5


def test_the_template_never_replaces_a_file(tarama, tmp_path):
    (tmp_path / "mine.xlsx").write_text("surveys")
    assert "may hold surveys" in tarama("export", "template", "-o", tmp_path / "mine.xlsx").err
    assert (tmp_path / "mine.xlsx").read_text() == "surveys"
