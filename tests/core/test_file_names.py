import pytest

from tarama.core.file_names import plain_file_name


@pytest.mark.parametrize(
    ("given", "plain"),
    [
        ("Saha, Işıklı (2).xlsx", "Saha, Işıklı (2).xlsx"),
        ("../a\\b.csv", "_a_b.csv"),
        ("..", "file"),
        ("町" * 200 + ".csv", "町" * 78 + ".csv"),
    ],
    ids=["usual", "a path", "no name", "three bytes a letter"],
)
def test_an_uploads_name_fits_a_file_system_and_keeps_its_format(given, plain):
    assert plain_file_name(given) == plain
