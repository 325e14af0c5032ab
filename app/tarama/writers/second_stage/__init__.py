"""A check's calculation, laid out once for the terminal, the office and the PDF."""
