"""The examples of docs/clients.md, pointed at the gateway under test."""

import re

from harness.gateway import Gateway
from harness.programs import ROOT


def example(name: str, gateway: Gateway) -> str:
    page = (ROOT / "docs" / "clients.md").read_text()
    found = re.search(rf"<!-- example: {name} -->\n```\w+\n(.*?)```", page, re.DOTALL)
    assert found, f"docs/clients.md has no example {name}"
    return found[1].replace("9339", str(gateway.port))
