import errno
import sys

import pytest

from tarama.core.errors import TaramaError
from tarama.writers.output import output_format, write_output


def test_a_failure_halfway_leaves_the_old_file_and_nothing_else(tmp_path):
    def chunks():
        yield b"half"
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "out.csv").write_text("old")
    with pytest.raises(TaramaError, match="cannot be written: No space left"):
        write_output(tmp_path / "out.csv", chunks())
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"out.csv": "old"}


@pytest.mark.parametrize("name", ["absent/out.csv", "x" * 300 + ".csv"], ids=["no folder", "long name"])
def test_a_place_that_cannot_be_written_is_an_error_in_words(tmp_path, name):
    assert output_format(tmp_path / name, ["csv"], [tmp_path]) == "csv"
    with pytest.raises(TaramaError, match="cannot be written"):
        write_output(tmp_path / name, [b"x"])


def test_an_input_is_not_overwritten_under_another_spelling(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "in.csv").touch()
    with pytest.raises(TaramaError, match="is an input"):
        output_format(tmp_path / "in.csv", ["csv"], [(tmp_path / "in.csv").relative_to(tmp_path)])


@pytest.mark.parametrize(("is_terminal", "shown"), [(True, "Ş\\x1b[2J\\x9b\n"), (False, "Ş\x1b[2J\x9b\n")])
def test_control_characters_are_spelt_out_for_a_terminal_only(capsys, monkeypatch, is_terminal, shown):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: is_terminal)
    write_output(None, ["Ş\x1b[2J\x9b\n".encode()])
    assert capsys.readouterr().out == shown
