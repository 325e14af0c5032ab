"""Count guesses in the database, so that a limit holds across workers and restarts."""

import datetime as dt
import ipaddress
import math
from collections.abc import Sequence
from dataclasses import dataclass

from sqlmodel import Session, col, delete, select

from tarama.core.errors import TaramaError
from tarama.core.tokens import token_hash
from tarama.store.credentials import AttemptRow
from tarama.store.tables import now


@dataclass(frozen=True)
class Limit:
    key: str
    attempts: int
    minutes: int

    @property
    def key_hash(self) -> str:
        # A password is sometimes typed as the user name.
        return token_hash(self.key)


def network_of(address: str) -> str:
    """One IPv6 subscriber holds a whole /64."""
    try:
        parsed = ipaddress.IPv6Address(address)
    except ValueError:
        return address
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))


def check(session: Session, limits: Sequence[Limit]) -> None:
    for limit in limits:
        standing = select(AttemptRow.expires_at).where(
            AttemptRow.key_hash == limit.key_hash, AttemptRow.expires_at > now()
        )
        latest_first = standing.order_by(col(AttemptRow.expires_at).desc())
        if free_at := session.exec(latest_first.offset(limit.attempts - 1).limit(1)).first():
            minutes = max(1, math.ceil((free_at - now()).total_seconds() / 60))
            raise TaramaError("too_many_attempts", minutes=minutes)


def count(session: Session, limits: Sequence[Limit]) -> list[int]:
    """Refuse the attempt, or hold it against each limit. Returns what `forgive` needs."""
    check(session, limits)
    session.exec(delete(AttemptRow).where(col(AttemptRow.expires_at) < now()))
    rows = [
        AttemptRow(key_hash=limit.key_hash, expires_at=now() + dt.timedelta(minutes=limit.minutes))
        for limit in limits
    ]
    session.add_all(rows)
    session.flush()
    return [row.id for row in rows]


def forgive(session: Session, counted: Sequence[int]) -> None:
    session.exec(delete(AttemptRow).where(col(AttemptRow.id).in_(counted)))
