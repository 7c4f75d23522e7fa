"""The packaged archive and a fresh clone, each in a folder whose name has a space."""

import re
from pathlib import Path

import pytest

from harness.programs import ROOT, background, run, wait_for
from harness.routers import ADDRESSES

pytestmark = pytest.mark.slow


def test_a_clone_builds_an_archive_that_runs_elsewhere(tmp_path: Path) -> None:
    clone = tmp_path / "my clone"
    run("git", "clone", "--quiet", ROOT.as_uri(), clone)
    # The lab has no network. run.sh has had Maven fetch what a build needs.
    run("mvn", "-B", "-q", "-o", "-P", "!lint", "-Dmaven.test.skip=true", "-f", clone, "package")
    home = tmp_path / "else where"
    home.mkdir()
    (archive,) = (clone / "gateway" / "target").glob("mibridge-*.tar.gz")
    run("tar", "-xzf", archive, "-C", home, "--strip-components=1")

    for number, launcher in enumerate([home / "mibridge", clone / "mibridge"]):
        assert "oper-status = DOWN" in run(launcher, "demo", "--duration", "15s")
        assert serve_and_get(launcher, tmp_path / f"serve-{number}.log").endswith("= r1")


def serve_and_get(launcher: Path, log: Path) -> str:
    serve = ["serve", "--target", ADDRESSES["r1"], "--listen", "0"]
    with background(log, "env", "SNMP_COMMUNITY=public", launcher, *serve) as server:
        ready = wait_for(
            "the gateway to listen",
            lambda: re.search(r"gNMI listening on (\S+) ", server.output()),
        )
        return run(launcher, "get", "--address", ready[1], "/system/state/hostname")
