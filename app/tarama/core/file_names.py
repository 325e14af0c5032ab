"""A user's name for an uploaded file, made safe to store it under."""

import re

LONGEST_NAME = 100
_MOST_BYTES = 240  # File systems take 255.


def plain_file_name(name: str) -> str:
    """A long one keeps its end, which gives the format."""
    plain = re.sub(r"[^\w .()+,-]", "_", name)[-LONGEST_NAME:]
    return plain.encode()[-_MOST_BYTES:].decode(errors="ignore").strip(" .") or "file"
