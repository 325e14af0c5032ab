"""The shipped example of each second-stage check."""

import base64

from tarama.jobs.second_stage.assessing import EXAMPLE_SETTINGS as EXAMPLES
from tests.samples import ROOT


def example(kind):
    return ROOT / "data" / "examples" / f"{kind}.csv"


def request_body(kind):
    content = base64.b64encode(example(kind).read_bytes()).decode()
    return {"kind": kind, "settings": EXAMPLES[kind], "file": f"{kind}.csv", "content": content}


def flags(kind, **changes):
    settings = EXAMPLES[kind] | changes
    return [
        example(kind),
        *(part for name, value in settings.items() for part in (f"--{name.replace('_', '-')}", value)),
    ]
