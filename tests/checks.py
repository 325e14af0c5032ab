"""The shipped example of each second-stage check."""

from tarama.jobs.assessing import EXAMPLE_SETTINGS as EXAMPLES
from tests.samples import ROOT


def example(kind):
    return ROOT / "data" / "examples" / f"{kind}.csv"


def flags(kind, **changes):
    settings = EXAMPLES[kind] | changes
    return [
        example(kind),
        *(part for name, value in settings.items() for part in (f"--{name.replace('_', '-')}", value)),
    ]
