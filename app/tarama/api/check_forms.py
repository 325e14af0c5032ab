"""What each second-stage check takes, for the office's forms."""

from fastapi import APIRouter
from pydantic import BaseModel

from screening_rules.second_stage.quantities import Input, inputs_of
from tarama.api.dependencies import Caller, Language
from tarama.core.check_terms import CheckKind
from tarama.core.messages import message
from tarama.core.shipped import data_folder
from tarama.jobs.access import require_person
from tarama.jobs.second_stage.assessing import EXAMPLE_SETTINGS, METHODS
from tarama.writers.second_stage.calculation import Words

office_router = APIRouter()


class CheckField(BaseModel):
    name: str
    label: str
    hint: str
    unit: str
    is_required: bool
    choices: dict[str, str]


class CheckForm(BaseModel):
    kind: CheckKind
    purpose: str
    settings: list[CheckField]
    columns: list[CheckField]
    example_table: str
    example_settings: dict[str, str]


@office_router.get("/check-forms")
def list_check_forms(actor: Caller, language: Language) -> list[CheckForm]:
    """List the second-stage checks, each with its settings, its columns and a made-up example."""
    require_person(actor)
    words = Words(language)

    def field(expected: Input, hint: str = "") -> CheckField:
        return CheckField(
            name=expected.name,
            label=words.input(expected.name),
            hint=hint and message(hint).text(language),
            unit=expected.unit,
            is_required=expected.is_required,
            choices={choice: words.choice(expected.name, choice) for choice in expected.choices},
        )

    return [
        CheckForm(
            kind=kind,
            purpose=message(f"help.assess_{kind}").text(language),
            settings=[field(each, f"check_hint.{name}") for name, each in inputs_of(method.settings).items()],
            columns=[field(each) for each in inputs_of(method.row).values()],
            example_table=(data_folder() / "examples" / f"{kind}.csv").read_text("utf-8"),
            example_settings=EXAMPLE_SETTINGS[kind],
        )
        for kind, method in METHODS.items()
    ]
