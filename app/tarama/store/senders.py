"""The names of the people behind revisions, reviews and checks."""

from collections.abc import Sequence

from sqlmodel import Session, col, func, select

from tarama.store.checks import CheckRow
from tarama.store.people import MemberRow
from tarama.store.reviews import ReviewRow
from tarama.store.tables import PhoneRow, RevisionRow, UserRow


class Names:
    """As the project's team knows them; an administrator outside it goes by the user name."""

    def __init__(
        self, session: Session, project_id: int, rows: Sequence[RevisionRow | ReviewRow | CheckRow]
    ) -> None:
        users = {row.user_id for row in rows}
        phones = {row.phone_id for row in rows if isinstance(row, RevisionRow)}
        accounts = select(UserRow.id, UserRow.username).where(col(UserRow.id).in_(users - {None}))
        members = select(MemberRow.user_id, MemberRow.name).where(
            MemberRow.project_id == project_id, col(MemberRow.user_id).in_(users - {None})
        )
        carriers = select(PhoneRow.id, func.coalesce(MemberRow.name, PhoneRow.name)).outerjoin(
            MemberRow, col(MemberRow.id) == PhoneRow.member_id
        )
        self._users = dict([*session.exec(accounts), *session.exec(members)])
        self._phones = dict(session.exec(carriers.where(col(PhoneRow.id).in_(phones - {None}))).all())

    def of(self, row: RevisionRow | ReviewRow | CheckRow) -> str | None:
        """None for the command line and the demo."""
        if isinstance(row, RevisionRow) and row.phone_id is not None:
            return self._phones.get(row.phone_id)
        return self._users.get(row.user_id)
