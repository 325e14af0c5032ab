"""`backup` and `restore`."""

import os
import sys
from contextlib import closing
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from tarama.cli.home import has_home, open_home
from tarama.cli.progress import showing_progress
from tarama.cli.terminal import noticing, tell, text
from tarama.core.errors import TaramaError
from tarama.core.messages import Message, listing, message

if TYPE_CHECKING:
    from tarama.jobs.backup import NewBackup
    from tarama.store.backup_format import Manifest


def backup(out: Annotated[str, Argument(metavar="OUT", help=text("help.backup_out"))]) -> None:
    from tarama.core.settings import Settings
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.backup import NewBackup

    # A scheduled job that lacks the server's settings must not go on saving an empty database.
    if not has_home():
        raise TaramaError("nothing_to_back_up", folder=Settings().home)
    with open_home() as database:
        made = NewBackup(database, COMMAND_LINE)
        with showing_progress():
            place = _pipe(made) if out == "-" else _save(made, out)
        made.note_made()
    if made.missing:
        tell(
            "cli.notice",
            notice=message("notice.files_missing", count=len(made.missing), names=listing(made.missing, 3)),
        )
    tell("cli.backup_made", file=place, contents=_contents(made.manifest))


def restore(
    file: Annotated[Path, Argument(metavar="FILE", help=text("help.restore_file"))],
    replace: Annotated[bool, Option("--replace", help=text("help.restore_replace"))] = False,
    check: Annotated[bool, Option("--check", help=text("help.restore_check"))] = False,
) -> None:
    from tarama.core.settings import Settings
    from tarama.jobs import restore as job
    from tarama.jobs.access import COMMAND_LINE
    from tarama.jobs.installation import connect
    from tarama.store.backup_reader import open_backup
    from tarama.store.sqlite import FILE_NAME

    with open_backup(file) as saved, noticing() as notices, showing_progress():
        if not check and has_home():
            with closing(connect(Settings(), migrate=False)) as database:
                job.check_room(database, replace=replace)
        saved.check()
        if not check:
            with closing(connect(Settings(), migrate=False)) as database:
                job.restore(database, COMMAND_LINE, saved, notices, replace=replace)
            if Settings().database_url and (left := Settings().home / FILE_NAME).exists():
                notices.append(message("notice.sqlite_left", file=left))
    made_at = f"{saved.manifest.made_at:%Y-%m-%d %H:%M} UTC"
    tell("cli.backup_sound" if check else "cli.restored", time=made_at, contents=_contents(saved.manifest))


def _save(made: "NewBackup", out: str) -> Path:
    from tarama.core.durable_file import write_durably
    from tarama.store.backup_reader import open_backup

    try:
        # A Path forgets the closing slash, and each night's backup would then replace the last.
        is_folder = out.endswith(("/", os.sep)) or Path(out).is_dir()
        path = Path(out, made.file_name) if is_folder else Path(out)
        is_taken = path.exists() and (not path.is_file() or path.stat().st_size > 0)
    except OSError as error:
        raise TaramaError("cannot_write", file=out, cause=error.strerror) from error
    if is_taken:
        try:
            with open_backup(path):
                pass
        except TaramaError as error:
            raise TaramaError("backup_would_overwrite", file=path) from error
    # Not made here: a missing folder may be a disk that is not mounted.
    if not path.parent.is_dir():
        raise TaramaError("no_such_folder", folder=path.parent)
    write_durably(path.resolve(), made.chunks(), outside_home=True)
    return path


def _pipe(made: "NewBackup") -> Message:
    place = message("cli.standard_output")
    if sys.stdout.isatty():
        raise TaramaError("backup_to_terminal")
    try:
        sys.stdout.buffer.writelines(made.chunks())
        sys.stdout.buffer.flush()
    except OSError as error:
        raise TaramaError("cannot_write", file=place, cause=error.strerror) from error
    return place


def _contents(manifest: "Manifest") -> Message:
    projects, surveys = (manifest.tables[name].rows for name in ("projects", "surveys"))
    return message("cli.backup_contents", projects=projects, surveys=surveys, photos=manifest.photos or 0)
