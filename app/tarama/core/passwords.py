"""Judge, hash and check passwords."""

import threading
import unicodedata
from functools import cache

from pwdlib import PasswordHash

from tarama.core.errors import TaramaError
from tarama.core.tokens import new_token

MIN_LENGTH = 12
# Of zxcvbn's 0 to 4, this is 10^8 guesses or more.
MIN_STRENGTH = 3
JUDGED_LENGTH = 72

_argon2 = PasswordHash.recommended()
# Each hash takes 64 MiB, so a flood of sign-ins must queue.
_hashing = threading.BoundedSemaphore(4)


def hash_new_password(password: str, username: str) -> str:
    from zxcvbn import zxcvbn

    password = _composed(password)
    if len(password) < MIN_LENGTH:
        raise TaramaError("password_too_short", length=MIN_LENGTH)
    if zxcvbn(password[:JUDGED_LENGTH], [username, "tarama", "deprem", "parola"])["score"] < MIN_STRENGTH:
        raise TaramaError("password_too_common")
    with _hashing:
        return _argon2.hash(password)


def password_matches(password: str, hashed: str | None) -> bool:
    """An unknown name takes as long as a wrong password, so the time tells nothing."""
    with _hashing:
        return _argon2.verify(_composed(password), hashed or _decoy_hash())


def _composed(password: str) -> str:
    """Keyboards differ on whether ş is one character or two."""
    return unicodedata.normalize("NFKC", password)


@cache
def _decoy_hash() -> str:
    return _argon2.hash(new_token())
