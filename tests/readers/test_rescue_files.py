import io
import zipfile

import pytest

from tarama.core.errors import TaramaError
from tarama.readers.rescue import open_rescue
from tests.photos.pictures import sha256
from tests.readers.made_up import write_rescue

KEY = "7d444840-9dc0-11d1-b245-5ffdce74fad2"
REVISIONS, PHOTO = [{"answers": {"street": "Çağlayan"}}], b"pixels"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "rescue.zip"


def read(source):
    with open_rescue(source, "rescue.zip") as saved:
        return saved.contents.revisions, {h: saved.read_photo(name, 99) for h, name in saved.photos().items()}


@pytest.mark.parametrize("folder", ["", "tarama-kurtarma/", "Masaüstü\\kurtarma\\"])
def test_a_file_that_was_unpacked_and_zipped_again_is_read(file, folder):
    with zipfile.ZipFile(write_rescue(file, KEY, REVISIONS, [PHOTO], folder), "a") as archive:
        for litter in (
            "__MACOSX/._rescue.json",
            f"__MACOSX/photos/._{sha256(PHOTO)}.jpg",
            "photos/Thumbs.db",
        ):
            archive.writestr(litter, "litter")
    assert read(file) == (REVISIONS, {sha256(PHOTO): PHOTO})


@pytest.mark.parametrize("lists", [[], ["ayse/rescue.json", "can/rescue.json"]], ids=["none", "two"])
def test_a_zip_without_exactly_one_list_is_refused(file, lists):
    with (
        zipfile.ZipFile(write_rescue(io.BytesIO(), KEY, REVISIONS)) as one,
        zipfile.ZipFile(file, "w") as archive,
    ):
        for name in lists:
            archive.writestr(name, one.read("rescue.json"))
    with pytest.raises(TaramaError, match="not a whole Tarama rescue file"):
        read(file)


def test_a_file_from_a_newer_release_is_refused_by_name(file):
    with pytest.raises(TaramaError, match="newer Tarama"):
        read(write_rescue(file, "another kind of key", None, format=2))


def test_damage_to_any_byte_gives_a_message_or_the_same_surveys(file):
    whole = write_rescue(file, KEY, REVISIONS, [PHOTO]).read_bytes()
    outcomes = set()
    for place in range(len(whole)):
        file.write_bytes(whole[:place] + b"\xff" + whole[place + 1 :])
        try:
            outcomes.add("the same" if read(file)[0] == REVISIONS else "misread")
        except TaramaError as refusal:
            outcomes.add(refusal.code)
    assert outcomes == {"the same", "not_a_rescue_file", "photo_damaged"}
