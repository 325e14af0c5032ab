"""The one exception for faults that a user can mend. Its codes are the [error] keys in wording/."""

from tarama.core.messages import message


class TaramaError(Exception):
    def __init__(self, code: str, /, **values: object) -> None:
        self.code = code
        self.message = message(f"error.{code}", **values)
        super().__init__(self.message.text("en"))
