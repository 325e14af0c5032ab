"""Read a PDF back."""

import io

from pypdf import PdfReader


def page_texts(document):
    pages = PdfReader(io.BytesIO(document), strict=True).pages
    return [" ".join(page.extract_text().split()) for page in pages]
