import io
import json

import pytest
from PIL import Image
from pypdf import PdfReader

from tests.samples import NO_HAZARD, SOUND_MASONRY, SOUND_RC, real_file

# Table A.1 gives 90 for two storeys, 70 for four and 60 for five; a soft storey costs four storeys 30.
LOW, SOFT, TALL = SOUND_RC | {"storeys": 2}, SOUND_RC | {"soft_storey": "yes"}, SOUND_RC | {"storeys": 5}
# Of the six pairs, PP orders four rightly and ties one; storeys order two rightly and tie two.
GRADED = [(SOFT, "Ağır"), (SOUND_RC, "AGIR"), (SOUND_RC, "az"), (TALL, "az"), (LOW, "yok")]


@pytest.fixture
def validate(tarama, surveys):
    def run(*options, rows=GRADED, field="gözlem", damaged="ağır"):
        file = surveys(*(answers | {field: grade} for answers, grade in rows))
        return tarama("validate", file, "--damage-field", field, "--damaged", damaged, *options)

    return run


def test_the_2023_survey_gives_the_published_figures_and_their_caveat(tarama):
    grades = ("--damage-field", "observed_damage", "--damaged", "severe,partial_collapse,collapse")
    result = json.loads(
        tarama("validate", real_file("survey_2023.csv"), *grades, "--type", "rc", "--json").out
    )
    assert (round(result["auc"], 3), round(result["auc_storeys"], 3), result["buildings"]) == (
        0.619,
        0.64,
        320,
    )
    assert result["buildings"] + sum(result["left_out"].values()) == 559
    assert "the tool works, not that the method does" in " ".join(result["notes"])


def test_pp_stands_beside_storey_count(validate):
    outcome = validate()
    lines = [line.split()[:4] for line in outcome.out.splitlines()]
    assert ["PP", "0.750"] in [line[:2] for line in lines]
    assert ["Storey", "count", "alone", "0.500"] in lines
    assert "Damaged, 2: Ağır (2)." in outcome.out
    assert "PP only ranks areas" in outcome.out
    assert outcome.err == ""


def test_every_row_left_out_is_counted_under_one_reason(validate):
    others = [
        (SOUND_RC | {"storeys": "many"}, "az"),
        (SOUND_MASONRY, "az"),
        (SOUND_RC | {"storeys": 9}, ""),
        (SOUND_RC | NO_HAZARD, "ağır"),
        *((SOUND_RC, grade) for grade in ("", "Bilinmiyor", "N/A", "girilemedi")),
    ]
    outcome = validate("--json", "--type", "rc", "--good-rows", "--undamaged", "az,yok", rows=GRADED + others)
    result = json.loads(outcome.out)
    assert (result["auc"], result["auc_storeys"], result["difference"]) == pytest.approx((0.75, 0.5, 0.25))
    once = dict.fromkeys(("refused", "other_type", "out_of_scope", "unscored", "other_grade"), 1)
    assert result["left_out"] == once | {"no_grade": 3}


@pytest.mark.parametrize("field", ["damage", "Hasar", "status"])
def test_a_damage_column_named_like_one_of_ours_is_read_as_grades(validate, field):
    assert json.loads(validate("--json", field=field).out)["auc"] == 0.75


def test_observed_damage_never_enters_the_score_that_it_tests(validate):
    rows = [(SOUND_MASONRY, "yes"), (SOUND_MASONRY, "no")]
    assert json.loads(validate("--json", rows=rows, field="damage", damaged="yes").out)["auc"] == 0.5


def test_numbered_grades_match_however_a_spreadsheet_wrote_them(validate):
    rows = [(SOFT, "3.0"), (SOFT, "3"), (LOW, "-3")]
    grades = json.loads(validate("--json", rows=rows, damaged="3").out)["grades"]
    assert grades == {"damaged": {"3.0": 2}, "undamaged": {"-3": 1}}


def test_a_grade_that_looks_like_damage_is_not_passed_as_undamaged_in_silence(validate):
    outcome = validate(rows=[*GRADED, (SOFT, "çok ağır")])
    assert "look like a grade of --damaged: çok ağır." in outcome.err


def test_a_misspelt_grade_is_pointed_out(validate):
    assert (
        "No row has the grade yıkk. The column “gözlem” holds: Ağır, az, yok."
        in validate(damaged="ağır,yıkk").err
    )


@pytest.mark.parametrize(
    ("options", "changes", "words"),
    [
        (("--damage-field", "hasarı"), {}, "has no column “hasarı”"),
        ((), {"damaged": "severe"}, "holds: Ağır, az, yok"),
        ((), {"damaged": "ağır,az,yok"}, "5 damaged and 0 undamaged"),
        ((), {"rows": [(LOW, "")]}, "holds no grade"),
        (("--type", "masonry"), {}, "0 damaged and 0 undamaged"),
        (("--undamaged", "Ağır"), {}, "cannot be in both"),
        (("-o", "plot.csv"), {}, ".png, .svg, .pdf"),
    ],
)
def test_what_cannot_be_compared_is_refused_with_its_cause(validate, options, changes, words):
    outcome = validate(*options, **changes)
    assert (outcome.code, outcome.out) == (1, "")
    assert words in outcome.err


def test_the_plot_holds_both_figures_in_any_format(validate, tmp_path):
    for name in ("roc.pdf", "roc.png", "roc.svg"):
        assert validate("-o", tmp_path / name).code == 0
    (page,) = PdfReader(tmp_path / "roc.pdf").pages
    assert all(words in page.extract_text() for words in ("0.750", "0.500", "RYTEİE 2013", "PP only ranks"))
    assert Image.open(io.BytesIO((tmp_path / "roc.png").read_bytes())).format == "PNG"
    assert (tmp_path / "roc.svg").read_text().startswith("<svg")
