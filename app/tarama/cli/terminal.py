"""What the commands say. Results go to standard output, and remarks on them to standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from tarama.core.messages import Message, locale_language, message

LANGUAGE = locale_language()


def text(key: str, /, **values: object) -> str:
    return message(key, **values).text(LANGUAGE)


def tell(key: str, /, **values: object) -> None:
    print(text(key, **values), file=sys.stderr)


def tell_problems(lines: str) -> None:
    print(*(f"  {line}" for line in lines.split("\n")), sep="\n", file=sys.stderr)


def announce(key: str, /, **values: object) -> None:
    """A server's result is its address."""
    print(text(key, **values), flush=True)


@contextmanager
def noticing() -> Iterator[list[Message]]:
    """Collects a reader's notices, and shows them even if it then fails: they often explain why."""
    notices: list[Message] = []
    try:
        yield notices
    finally:
        for notice in notices:
            tell("cli.notice", notice=notice)
