"""The second stage's refusals and warnings, as messages like any other."""

from dataclasses import dataclass

from screening_rules.second_stage.remarks import Remark
from tarama.core.messages import Message


@dataclass(frozen=True, kw_only=True)
class _RemarkMessage(Message):
    remark: Remark

    def text(self, language: str) -> str:
        return self.remark.text(language)


def as_message(remark: Remark) -> Message:
    return _RemarkMessage(f"{remark.section}.{remark.code}", remark=remark)
