"""The one exception for faults that a user can mend. Its codes are the [error] keys in wording/."""

from tarama.core.messages import message


class TaramaError(Exception):
    def __init__(self, code: str, /, **values: object) -> None:
        self.code = code
        self.message = message(f"error.{code}", **values)
        super().__init__(self.message.text("en"))


def unreadable_file(file: object, error: OSError) -> TaramaError:
    code = "file_not_found" if isinstance(error, FileNotFoundError) else "file_unreadable"
    return TaramaError(code, file=file, cause=error.strerror or error)
