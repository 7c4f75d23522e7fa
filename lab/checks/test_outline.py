"""The outline of the OpenConfig models that the jar holds."""

import sys

from harness.programs import ROOT, run, shared

OUTLINE = ROOT / "mapping/src/main/resources/io/mibridge/mapping/schema/openconfig.model"


def test_is_what_pyang_makes_of_the_models() -> None:
    fresh = run(sys.executable, ROOT / "lab/tools/openconfig_model.py", shared("openconfig/yang"))

    assert fresh.splitlines() == OUTLINE.read_text().splitlines()
