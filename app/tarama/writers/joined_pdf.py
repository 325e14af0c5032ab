"""Join PDFs into one while they are still being made.

pypdf's own writer holds every page until the end. This holds one part, and sends it on at once, so thousands
of pages take no more memory than a hundred and no proxy waits minutes for a first byte.
"""

import io
from collections.abc import Iterable, Iterator

from pypdf import PdfReader
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    PdfObject,
    TextStringObject,
)

_CATALOGUE, _PAGE_TREE, _ABOUT = 1, 2, 3


def joined_pdf(parts: Iterable[bytes], title: str, language: str) -> Iterator[bytes]:
    """The parts are Typst's, untagged: each page holds its own size and resources, and links to no other."""
    file = _File()
    pages: list[int] = []
    for part in parts:
        reader = PdfReader(io.BytesIO(part))
        numbers: dict[int, int] = {}
        for page in reader.pages:
            del page["/Parent"]
            _copy_references(page, file, numbers)
            page[NameObject("/Parent")] = IndirectObject(_PAGE_TREE, 0, None)
            pages.append(file.new_number())
            file.add(pages[-1], page)
        yield file.take()
    kids = " ".join(f"{number} 0 R" for number in pages)
    file.add(_PAGE_TREE, f"<</Type/Pages/Count {len(pages)}/Kids[{kids}]>>")
    file.add(_CATALOGUE, f"<</Type/Catalog/Pages {_PAGE_TREE} 0 R/Lang({language})>>")
    file.add(_ABOUT, DictionaryObject({NameObject("/Title"): TextStringObject(title)}))
    file.end()
    yield file.take()


class _File:
    """Numbered objects, and the table of where each starts (ISO 32000-1, 7.5)."""

    def __init__(self) -> None:
        self._unsent, self._sent = io.BytesIO(), 0
        self._starts = dict.fromkeys((_CATALOGUE, _PAGE_TREE, _ABOUT), 0)
        self._unsent.write(b"%PDF-1.7\n%\x80\x80\x80\x80\n")

    def new_number(self) -> int:
        self._starts[len(self._starts) + 1] = 0
        return len(self._starts)

    def add(self, number: int, content: PdfObject | str) -> None:
        self._starts[number] = self._sent + self._unsent.tell()
        self._unsent.write(b"%d 0 obj\n" % number)
        if isinstance(content, PdfObject):
            content.write_to_stream(self._unsent)
        else:
            self._unsent.write(content.encode())
        self._unsent.write(b"\nendobj\n")

    def end(self) -> None:
        size, start = len(self._starts) + 1, self._sent + self._unsent.tell()
        table = "".join(f"{place:010} 00000 n \n" for place in self._starts.values())
        trailer = f"<</Size {size}/Root {_CATALOGUE} 0 R/Info {_ABOUT} 0 R>>"
        text = f"xref\n0 {size}\n0000000000 65535 f \n{table}trailer\n{trailer}\nstartxref\n{start}\n%%EOF\n"
        self._unsent.write(text.encode())

    def take(self) -> bytes:
        chunk, self._unsent = self._unsent.getvalue(), io.BytesIO()
        self._sent += len(chunk)
        return chunk


def _copy_references(holder: object, file: _File, numbers: dict[int, int]) -> None:
    """Write each object that `holder` leads to, once, and make `holder` name them by their new numbers."""
    if not isinstance(holder, DictionaryObject | ArrayObject):
        return
    for place, item in list(holder.items()):
        if not isinstance(item, IndirectObject):
            _copy_references(item, file, numbers)
        elif item.pdf is not None:  # Else it has its new number already.
            if item.idnum not in numbers:
                numbers[item.idnum] = file.new_number()
                target = item.get_object()
                _copy_references(target, file, numbers)
                file.add(numbers[item.idnum], "null" if target is None else target)
            holder[place] = IndirectObject(numbers[item.idnum], 0, None)
