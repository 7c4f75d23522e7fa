"""The launcher, away from the checkout."""

import shutil
from pathlib import Path

from harness.programs import MIBRIDGE, ROOT, attempt, run


def test_runs_beside_a_bare_jar_through_a_link(tmp_path: Path) -> None:
    home = tmp_path / "with space"
    home.mkdir()
    shutil.copy(MIBRIDGE, home)
    shutil.copy(ROOT / "gateway" / "target" / "mibridge.jar", home)
    link = tmp_path / "link"
    link.symlink_to("with space/mibridge")

    output = run(link, "--version", env={"JAVA_OPTS": "-Xmx64m -XX:+PrintCommandLineFlags"})

    assert f"-XX:MaxHeapSize={64 << 20}" in output
    assert output.splitlines()[-1].startswith("mibridge 0.")


def test_names_a_wrong_java_home(tmp_path: Path) -> None:
    done = attempt(MIBRIDGE, "--version", env={"JAVA_HOME": str(tmp_path)})

    assert done.returncode == 1
    assert f"cannot find {tmp_path}/bin/java" in done.stderr
